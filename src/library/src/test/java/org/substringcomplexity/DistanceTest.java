package org.substringcomplexity;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.Test;
import org.substringcomplexity.testing.BruteForce;
import org.substringcomplexity.testing.Words;

/** The distance against a count of both texts' substrings. */
public class DistanceTest {
    private static double deltaOf(String... texts) {
        return BruteForce.ofUnion(List.of(texts), 80).delta();
    }

    @Test
    public void equalsTheBruteForceCountAndIsADistance() {
        Random random = new Random(43);
        for (int round = 0; round < 600; round++) {
            int alphabet = 1 + random.nextInt(round % 3 == 0 ? 30 : 3);
            String a = Words.spell(Words.random(random, 1 + random.nextInt(40), alphabet), 'a');
            String b = a.substring(random.nextInt(a.length() + 1))
                    + Words.spell(Words.random(random, random.nextInt(40), alphabet), 'a');
            double distance = SubstringComplexity.distance(a, b);
            double expected = (deltaOf(a, b) - Math.min(deltaOf(a), deltaOf(b))) / Math.max(deltaOf(a), deltaOf(b));
            assertEquals(a + " " + b, expected, distance, 1e-12);
            assertEquals(distance, SubstringComplexity.distance(b, a), 0);
            assertEquals(0, SubstringComplexity.distance(b, b), 0);
            assertTrue(distance >= 0 && distance <= 1);
        }
    }

    /** A text and a part of it have the whole's substrings, and the part's δ is known without any joint. */
    @Test
    public void toAPartOfItselfOnEveryRoute() {
        Random random = new Random(44);
        for (int length : new int[] {50, 5000, 200_000}) {
            Words.families(random, length).forEach((name, word) -> {
                int[] letters =
                        Arrays.stream(word).map(symbol -> symbol % 0xF0000).toArray();
                String whole = Words.spell(letters, 0x10000);
                String part = whole.substring(2 * random.nextInt(length / 2), 2 * (length - random.nextInt(9)));
                double larger = SubstringComplexity.of(whole).delta();
                double expected = (larger - SubstringComplexity.of(part).delta()) / larger;
                assertEquals(name, expected, SubstringComplexity.distance(part, whole), 0);
            });
        }
        assertEquals(1, SubstringComplexity.distance("", "abab"), 0);
        assertEquals(0, SubstringComplexity.distance("", ""), 0);
    }

    @Test
    public void optionsApplyToBothTexts() {
        assertEquals(1, SubstringComplexity.distance("abc", "ABC"), 0);
        assertEquals(
                0,
                SubstringComplexity.distance(
                        "abc", "ABC", Options.DEFAULT.withNormalize(Set.of(Options.Normalization.LOWERCASE))),
                0);
        // The two letters share the first of their two bytes.
        assertEquals(0.5, SubstringComplexity.distance("é", "è", Options.DEFAULT.withUnit(Options.Unit.BYTE)), 0);
    }
}
