package org.substringcomplexity;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import org.apache.lucene.tests.util.RamUsageTester;
import org.junit.Test;
import org.substringcomplexity.internal.Meter;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.offline.Gaps;
import org.substringcomplexity.offline.GramNaming;
import org.substringcomplexity.offline.Text;
import org.substringcomplexity.testing.Words;

/** Compares the bytes charged with the bytes that Lucene finds by walking the objects. */
public class MemoryAccountTest {
    private static final class Tally implements MemoryAccount {
        private long held;
        private long peak;
        private long charged;

        @Override
        public void adjust(long bytes) {
            held += bytes;
            charged += Math.max(bytes, 0);
            peak = Math.max(peak, held);
            assertTrue(held >= 0);
        }
    }

    private static void assertCovers(String name, Tally tally, Object structure) {
        long real = RamUsageTester.ramUsed(structure);
        assertTrue(name + ": charged " + tally.held + " for " + real, tally.held >= real);
        assertTrue(name + ": charged " + tally.held + " for " + real, tally.held <= 2 * real + 16_384);
    }

    @Test
    public void onlineEnginesChargeWhatTheyHold() {
        for (Options.Algorithm algorithm : Options.Algorithm.values()) {
            Words.families(new Random(10), 20_000).forEach((name, word) -> {
                Tally tally = new Tally();
                OnlineDelta online = OnlineDelta.using(algorithm, tally);
                for (int symbol : word) {
                    online.append(symbol);
                    if (Integer.bitCount(online.length()) == 1 || online.length() == word.length) {
                        assertCovers(algorithm + " on " + name, tally, online);
                    }
                }
            });
        }
    }

    @Test
    public void namingChargesWhatItHoldsAndItsThreadKeepsLittle() {
        Heap uncounted = new Heap(bytes -> {});
        Tally tally = new Tally();
        Text text = Text.compact(Words.random(new Random(11), 50_000, 300), 50_000, uncounted);
        assertCovers("naming", tally, new GramNaming(text, Gaps.NONE, new Heap(tally::adjust)));
        GramNaming next = new GramNaming(Text.compact(new int[1], 1, uncounted), Gaps.NONE, uncounted);
        assertTrue(RamUsageTester.ramUsed(next) < 500_000);
    }

    @Test
    public void termsAreCharged() {
        Tally tally = new Tally();
        Sequence sequence = new Sequence(Options.DEFAULT.withUnit(Options.Unit.TOKEN), "text", tally);
        for (int i = 0; i < 30_000; i++) {
            byte[] term = ("term" + i).getBytes(StandardCharsets.UTF_8);
            sequence.appendTerm(term, 0, term.length);
        }
        assertCovers("terms", tally, sequence);
    }

    /** Catches any array that a route allocates without a charge, however briefly it lives. */
    @Test
    public void wholeMeasurementsChargeAllThatTheyAllocate() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Options.Algorithm algorithm : Options.Algorithm.values()) {
            Options options = Options.DEFAULT.withAlgorithm(algorithm).withLoop(algorithm == Options.Algorithm.AUTO);
            // Long enough for auto to take each of its routes.
            Words.families(new Random(12), algorithm == Options.Algorithm.AUTO ? 300_000 : 30_000)
                    .forEach((name, word) -> {
                        // Loads the classes.
                        measure(word, options, new Tally());
                        Tally tally = new Tally();
                        long before = threads.getCurrentThreadAllocatedBytes();
                        measure(word, options, tally);
                        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
                        assertTrue(
                                name + ": charged " + tally.charged + " of " + allocated, tally.charged >= allocated);
                    });
        }
    }

    @Test
    public void peakIsWithinTheDocumentedBytesPerSymbol() {
        int length = 1 << 18 | 1;
        Words.families(new Random(13), length).forEach((name, word) -> {
            for (Options.Algorithm algorithm : Arrays.asList(Options.Algorithm.AUTO, Options.Algorithm.AMORTIZED)) {
                Tally tally = new Tally();
                measure(word, Options.DEFAULT.withAlgorithm(algorithm).withLoop(true), tally);
                int bound = algorithm == Options.Algorithm.AUTO ? 34 : 64;
                assertTrue(algorithm + " on " + name + ": " + tally.peak / length, tally.peak <= (long) bound * length);
            }
        });
    }

    @Test
    public void longInputTakesTenBytesASymbolOrTwentyOverMoreThan256() {
        int length = 1_000_000;
        Words.families(new Random(14), length).forEach((name, word) -> {
            Tally tally = new Tally();
            Sequence sequence = new Sequence(Options.DEFAULT, "text", tally);
            for (int start = 0; start < length; start += 1000) {
                sequence.appendSymbols(Arrays.copyOfRange(word, start, start + 1000));
            }
            Meter.measure(sequence);
            long bound = Arrays.stream(word).distinct().limit(257).count() <= 256 ? 10 : 20;
            assertTrue(name + ": " + tally.peak, tally.peak <= bound * length);
        });
    }

    @Test
    public void overlongTextIsRefusedBeforeItIsCopied() {
        for (Options.Unit unit : Arrays.asList(Options.Unit.CHAR, Options.Unit.BYTE)) {
            Tally tally = new Tally();
            Sequence sequence = new Sequence(Options.DEFAULT.withUnit(unit).withMaxLength(100_000), "text", tally);
            long before = tally.peak;
            assertThrows(IllegalArgumentException.class, () -> sequence.appendText("a".repeat(100_001)));
            assertEquals(before, tally.peak);
        }
    }

    private static void measure(int[] word, Options options, Tally tally) {
        Sequence sequence = new Sequence(options, "text", tally);
        sequence.appendSymbols(word);
        assertEquals(word.length, Meter.measure(sequence).length());
    }
}
