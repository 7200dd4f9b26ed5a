package org.substringcomplexity.loop;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.util.BitSet;
import java.util.Random;
import org.junit.Test;
import org.substringcomplexity.loop.JsonSyntax.Validity;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.testing.Json;

/** The check of JSON against an independent parser. */
public class JsonSyntaxTest {
    private static final String SAMPLE =
            " {\"a\" : [true,false, null,-0.5e+10,12E3,[ ],{}],\r\n\t\"\\u00eF\\n\\\\\":{\"b\":\"é \\\"\\/\"}} ";

    private static Validity verdictOf(String text, BitSet skipped) {
        int[] symbols = text.chars().map(code -> code + 1).toArray();
        return JsonSyntax.of(symbols, 0, symbols.length, skipped, new Heap(bytes -> {}));
    }

    @Test
    public void everyStartOfJsonCanBeFinished() {
        for (int end = 0; end <= SAMPLE.length(); end++) {
            assertNotEquals(Validity.INVALID, verdictOf(SAMPLE.substring(0, end), new BitSet()));
        }
        assertEquals(Validity.INVALID, verdictOf("[1,]", new BitSet()));
    }

    @Test
    public void agreesWithJacksonOnChangedAndCutTexts() {
        Random random = new Random(5);
        int valid = 0;
        for (int round = 0; round < 20_000; round++) {
            StringBuilder text = new StringBuilder(SAMPLE);
            text.setCharAt(random.nextInt(text.length()), SAMPLE.charAt(random.nextInt(SAMPLE.length())));
            String given = text.toString();
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(1 << random.nextInt(7)));
            BitSet skipped = new BitSet();
            skipped.set(from, to);
            String rest = text.delete(from, to).toString();
            boolean expected = Json.isValid(rest);
            assertEquals(rest, expected, verdictOf(given, skipped) == Validity.VALID);
            valid += expected ? 1 : 0;
        }
        assertTrue(valid + " were valid", valid > 500);
    }
}
