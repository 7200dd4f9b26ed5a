package org.substringcomplexity.memory;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import org.junit.Test;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Meter;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.loop.Alphabet;
import org.substringcomplexity.loop.Loops;
import org.substringcomplexity.offline.Gaps;
import org.substringcomplexity.offline.GramNaming;
import org.substringcomplexity.offline.Text;

/** Two users of one array trip an assertion, where they would give wrong values. So these need assertions on. */
public class ScratchTest {
    private static final Heap HEAP = new Heap(bytes -> {});

    private static Sequence borrowing(String text) {
        Sequence sequence = Sequence.borrowing(Options.DEFAULT, "text", MemoryAccount.UNLIMITED);
        sequence.startValue();
        sequence.appendText(text);
        sequence.endValue();
        return sequence;
    }

    @Test
    public void stepInsideAnotherIsNoticed() {
        int[] word = {1, 2, 1, 2};
        GramNaming naming = new GramNaming(Text.compact(word, word.length, HEAP), Gaps.NONE, HEAP);
        assertEquals(2, naming.cappedAlphas()[3]);
        new Loops(word, word.length, true, Alphabet.OPAQUE, HEAP).worst();
        assertThrows(AssertionError.class, naming::cappedAlphas);
    }

    @Test
    public void secondBorrowerOfTheSymbolsIsNoticed() {
        Sequence first = borrowing("mississippi");
        Sequence second = borrowing("abab");
        assertThrows(AssertionError.class, () -> Meter.measure(first));
        assertThrows(IllegalStateException.class, () -> first.loops().worst());
        assertEquals(2, Meter.measure(second).delta(), 0);
    }
}
