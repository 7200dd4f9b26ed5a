package org.substringcomplexity.offline;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.testing.Words;

/** The three ways to α up to a cap, against its definition, on input too short for them to be chosen. */
public class CappedAlphaTest {
    private static final Heap HEAP = new Heap(bytes -> {});
    private static final int[] CAPS = {1, 2, 7, 8, 9, 16, 30, SuffixPartition.CAP};

    private static int[] byDefinition(int[] word, int cap) {
        int[] alphas = new int[word.length];
        for (int end = 0; end < word.length; end++) {
            int longest = 0;
            for (int earlier = 0; earlier < end; earlier++) {
                int common = 0;
                while (common < cap && common <= earlier && word[earlier - common] == word[end - common]) {
                    common++;
                }
                longest = Math.max(longest, common);
            }
            alphas[end] = longest + 1;
        }
        return alphas;
    }

    private static Text inBytes(int[] word) {
        return Objects.requireNonNull(
                Text.compact(word.clone(), word.length, HEAP).inBytes(HEAP));
    }

    private static void assertEveryWay(String name, int[] word) {
        int length = word.length;
        int[] alphas = new int[length];
        // First, as numbering and naming share the thread's scratch arrays.
        Text bytes = inBytes(word);
        GramNaming naming = new GramNaming(Text.compact(word.clone(), length, HEAP), Gaps.NONE, HEAP);
        for (int cap : CAPS) {
            while (naming.level() < cap) {
                naming.refine();
            }
            int[] expected = byDefinition(word, cap);
            assertArrayEquals(name, expected, Arrays.copyOf(naming.cappedAlphas(), length));
            assertTrue(name, SuffixPartition.findAlphas(bytes, cap, alphas, 1 + cap % 3, HEAP));
            assertArrayEquals(name, expected, alphas);
        }
        EarlierMatches.findAlphas(bytes, alphas, HEAP);
        assertArrayEquals(name, byDefinition(word, length), alphas);
        EarlierMatches.findAlphas(Text.compact(word.clone(), length, HEAP), alphas, HEAP);
        assertArrayEquals(name, byDefinition(word, length), alphas);
    }

    @Test
    public void everyWayOnEveryFamily() {
        Random random = new Random(26);
        for (int length : new int[] {4, 9, 25, 120, 400}) {
            Words.families(random, length).forEach(CappedAlphaTest::assertEveryWay);
        }
    }

    @Test
    public void everyWayOnShortRandomWords() {
        Random random = new Random(28);
        for (int round = 0; round < 200; round++) {
            int[] word = Words.random(random, 1 + random.nextInt(40), 1 + random.nextInt(4));
            assertEveryWay(Arrays.toString(word), word);
        }
    }

    @Test
    public void namingSkipsOnlyPositionsAboveTheCap() {
        Random random = new Random(30);
        int skipped = 0;
        for (int round = 0; round < 150; round++) {
            int[] word = Words.withCopies(random, 20 + random.nextInt(400));
            int cap = CAPS[round % CAPS.length];
            Text text = Text.compact(word.clone(), word.length, HEAP);
            Gaps gaps = new Gaps(RepeatSearch.find(text, HEAP), cap, HEAP);
            GramNaming naming = new GramNaming(text, gaps, HEAP);
            while (naming.level() < cap) {
                naming.refine();
            }
            int[] kept = naming.cappedAlphas();
            int[] alphas = new int[word.length];
            Arrays.fill(alphas, cap + 1);
            for (int count = 1; count <= gaps.keptIn(word.length); count++) {
                int end = gaps.prefixWith(count);
                assertEquals(List.of(count - 1, count), List.of(gaps.keptIn(end - 1), gaps.keptIn(end)));
                alphas[end - 1] = kept[count - 1];
            }
            assertArrayEquals(byDefinition(word, cap), alphas);
            skipped += word.length - gaps.keptIn(word.length);
        }
        assertTrue("skipped " + skipped, skipped > 5000);
    }

    @Test
    public void partitionRefusesAGroupThatWouldTakeTooMuchMemory() {
        assertFalse(SuffixPartition.findAlphas(inBytes(Words.twoRuns(30_000)), 9, new int[30_000], 1, HEAP));
    }

    @Test
    public void bytesTakeAtMost65536Symbols() {
        int[] word = IntStream.range(0, 65_537).map(i -> 1000 * i).toArray();
        assertNull(Text.compact(word.clone(), word.length, HEAP).inBytes(HEAP));
        for (int count : new int[] {256, 257, 65_536}) {
            Text text = inBytes(Arrays.copyOf(word, count));
            assertEquals(List.of(count - 1, count > 256 ? 1 : 0), List.of(text.at(count - 1), text.sizeShift()));
        }
    }

    /** After 600 other symbols come a few that share their high byte, their low byte, or one's high and one's low. */
    @Test
    public void everyWayOnSymbolsOfTwoBytes() {
        Random random = new Random(31);
        int[] letters = {0, 1, 256, 257, 2, 512};
        for (int round = 0; round < 30; round++) {
            IntStream copies =
                    Arrays.stream(Words.withCopies(random, 300)).map(symbol -> letters[symbol % letters.length]);
            assertEveryWay(
                    "round " + round,
                    IntStream.concat(IntStream.range(0, 600), copies).toArray());
        }
    }

    @Test
    public void longRepeatsBoundTheCounts() {
        Words.families(new Random(27), 600).forEach((name, word) -> {
            LongRepeats repeats = RepeatSearch.find(Text.compact(word, word.length, HEAP), HEAP);
            int[] alphas = byDefinition(word, word.length);
            for (int end = 1; end <= word.length; end += 37) {
                for (int k = 1; k < 100; k++) {
                    int longest = k;
                    long fresh = Arrays.stream(alphas, 0, end)
                            .filter(alpha -> alpha <= longest)
                            .count();
                    assertTrue(name, repeats.mostDistinct(end, k) >= fresh);
                }
            }
        });
        int[] periodic = IntStream.range(0, 1000).map(i -> i % 50).toArray();
        assertEquals(50 + 19, RepeatSearch.find(inBytes(periodic), HEAP).mostDistinct(1000, 20));
    }
}
