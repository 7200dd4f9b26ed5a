package org.substringcomplexity;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.substringcomplexity.testing.BruteForce;
import org.substringcomplexity.testing.Words;

/** Whole inputs, by every route. */
public class SubstringComplexityTest {
    private static final Options EVERY_PERCENT = Options.DEFAULT.withPrefixes(
            IntStream.rangeClosed(1, 100).mapToObj(Prefix::percent).toList());

    private static void assertMatchesBruteForce(String name, int[] word) {
        List<BruteForce> expected = BruteForce.ofPrefixes(word);
        int n = word.length;
        BruteForce whole = expected.get(n);
        int settledAt = IntStream.rangeClosed(0, n)
                .filter(length -> expected.get(length).delta() == whole.delta())
                .findFirst()
                .orElseThrow();
        for (Options.Algorithm algorithm : Options.Algorithm.values()) {
            // Without prefixes, auto stays on its first route more often.
            for (Options options : List.of(EVERY_PERCENT, Options.DEFAULT.withPrefixes(List.of()))) {
                Measurement m = SubstringComplexity.ofSymbols(word, options.withAlgorithm(algorithm));
                assertEquals(name, whole.delta(), m.delta(), 0);
                assertEquals(name, List.of(whole.k(), n, settledAt), List.of(m.k(), m.length(), m.settledAt()));
                assertEquals(name, whole.delta() / n, m.ratio(), 1e-15);
                assertEquals(name, 1 - whole.count() / (n - whole.k() + 1.0), m.repetition(), 1e-15);
                assertEquals(options.prefixes().size(), m.prefixes().size());
                m.prefixes().forEach((key, delta) -> {
                    int length = (int) Math.ceil(Integer.parseInt(key.substring("pct_".length())) * n / 100.0);
                    assertEquals(name + " " + key, expected.get(length).delta(), delta, 0);
                });
            }
        }
    }

    @Test
    public void mississippi() {
        Measurement m = SubstringComplexity.of("mississippi");
        assertEquals(4.0, m.delta(), 0);
        assertEquals(1, m.k());
        assertEquals(Map.of("pct_25", 3.0, "pct_50", 3.0, "pct_75", 4.0), m.prefixes());
    }

    @Test
    public void everyBinaryStringUpToTwelve() {
        for (int marked = 2; marked < 1 << 13; marked++) {
            int[] word = Integer.toBinaryString(marked).substring(1).chars().toArray();
            BruteForce expected = BruteForce.ofPrefixes(word).get(word.length);
            Measurement m = SubstringComplexity.ofSymbols(word, Options.DEFAULT);
            assertEquals(expected.delta(), m.delta(), 0);
            assertEquals(expected.k(), m.k());
        }
    }

    @Test
    public void everyFamilyMatchesBruteForce() {
        Random random = new Random(4);
        for (int length : new int[] {8, 9, 20, 64, 130, 300}) {
            Words.families(random, length).forEach(SubstringComplexityTest::assertMatchesBruteForce);
        }
    }

    @Test
    public void prefixThatIsMoreRepetitiveThanTheWhole() {
        Random random = new Random(5);
        for (int head = 5; head < 90; head += 3) {
            int[] word = IntStream.concat(Arrays.stream(Words.thueMorse(head)), random.ints(60, 0, 50))
                    .toArray();
            assertMatchesBruteForce("head " + head, word);
        }
    }

    @Test
    public void routesAgreeOnLongInput() {
        Words.families(new Random(6), 300_000)
                .forEach((name, word) -> assertEquals(
                        name,
                        SubstringComplexity.ofSymbols(word, Options.DEFAULT.withAlgorithm(Options.Algorithm.AMORTIZED)),
                        SubstringComplexity.ofSymbols(word, Options.DEFAULT)));
    }

    @Test
    public void routesAgreeAroundTheirLimits() {
        Random random = new Random(32);
        int longInput = 1 << 18;
        int[][] lengthsAndAlphabets = {
            {2047, 5},
            {2048, 5},
            {20_000, 70},
            {20_001, 70},
            {longInput - 1, 257},
            {longInput, 256},
            {longInput, 257},
            {longInput, 65_536},
            {longInput, 65_537},
            {999_999, 65_537},
            {1_000_000, 65_537}
        };
        for (int[] limit : lengthsAndAlphabets) {
            // Copies of this many symbols put the last k that matters below the partition's cap, near it and above.
            for (int copied : limit[0] > longInput ? new int[] {9} : new int[] {9, 60, 3000}) {
                int[] word = IntStream.range(0, limit[0]).toArray();
                for (int at = limit[1]; at < word.length; ) {
                    int distance = 1 + random.nextInt(at);
                    for (int end = Math.min(word.length, at + copied); at < end; at++) {
                        word[at] = word[at - distance];
                    }
                }
                assertEquals(
                        Arrays.toString(limit) + " " + copied,
                        SubstringComplexity.ofSymbols(word, Options.DEFAULT.withAlgorithm(Options.Algorithm.AMORTIZED)),
                        SubstringComplexity.ofSymbols(word, Options.DEFAULT));
            }
        }
    }

    @Test
    public void routesAgreeOnDocumentsThatRepeatThemselves() {
        Random random = new Random(29);
        Options options =
                Options.DEFAULT.withPrefixes(List.of(Prefix.parse("7%"), Prefix.parse("60%"), Prefix.parse("90")));
        for (int round = 0; round < 1500; round++) {
            int[] word = Words.withCopies(random, 20 + random.nextInt(round % 3 == 0 ? 8000 : 2000));
            assertEquals(
                    SubstringComplexity.ofSymbols(word, options.withAlgorithm(Options.Algorithm.AMORTIZED)),
                    SubstringComplexity.ofSymbols(word, options));
        }
    }

    @Test
    public void reversalKeepsDeltaAndRenamingKeepsEverything() {
        Words.families(new Random(7), 5000).forEach((name, word) -> {
            Measurement m = SubstringComplexity.ofSymbols(word, Options.DEFAULT);
            int[] reversed = IntStream.range(0, word.length)
                    .map(i -> word[word.length - 1 - i])
                    .toArray();
            Measurement backwards = SubstringComplexity.ofSymbols(reversed, Options.DEFAULT);
            assertEquals(name, m.delta(), backwards.delta(), 0);
            assertEquals(name, m.k(), backwards.k());
            int[] renamed = Arrays.stream(word)
                    .map(symbol -> symbol * 0x2545F491 & Integer.MAX_VALUE)
                    .toArray();
            assertEquals(name, m, SubstringComplexity.ofSymbols(renamed, Options.DEFAULT));
        });
    }

    @Test
    public void scriptDoesNotMatter() {
        int[] word = Words.mutatedRepeat(new Random(8), 500, 20);
        Measurement ascii = SubstringComplexity.of(Words.spell(word, 'a'));
        assertEquals(ascii, SubstringComplexity.of(Words.spell(word, 'あ')));
        assertEquals(ascii, SubstringComplexity.of(Words.spell(word, 0x1F600)));
        assertEquals(ascii, SubstringComplexity.of(Words.spell(word, 0xD800)));
    }

    @Test
    public void millionSymbolsOfOneLetterAndOfFibonacci() {
        Measurement unary = SubstringComplexity.of("a".repeat(1_000_000));
        assertEquals(1, unary.delta(), 0);
        assertEquals(1, unary.settledAt());
        // A Sturmian word has k + 1 substrings of length k.
        Measurement fibonacci = SubstringComplexity.ofSymbols(Words.fibonacci(1_000_000), Options.DEFAULT);
        assertEquals(2, fibonacci.delta(), 0);
        assertEquals(1, fibonacci.k());
    }

    @Test
    public void bytesAreThoseOfUtf8() {
        Options bytes = Options.DEFAULT.withUnit(Options.Unit.BYTE);
        int[] edges = {0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF, 0xE9, 0x3042, 0x1F600};
        Random random = new Random(9);
        for (int round = 0; round < 100; round++) {
            String text = Words.spell(
                    random.ints(60, 0, edges.length).map(i -> edges[i]).toArray(), 0);
            int[] utf8 = new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1)
                    .chars()
                    .toArray();
            assertEquals(SubstringComplexity.ofSymbols(utf8, bytes), SubstringComplexity.of(text, bytes));
        }
        assertEquals(SubstringComplexity.of("\uFFFD\uFFFDa", bytes), SubstringComplexity.of("\uFFFD\uD800a", bytes));
    }

    @Test
    public void separatorIsInNoAlphabet() {
        assertEquals(
                SubstringComplexity.of("a|a|a"), SubstringComplexity.of(List.of("\0", "\0", "\0"), Options.DEFAULT));
        assertEquals(SubstringComplexity.of("|"), SubstringComplexity.of(List.of("", ""), Options.DEFAULT));
    }

    @Test
    public void limitCountsSymbolsOfAllValues() {
        Options five = Options.DEFAULT.withMaxLength(5);
        assertFalse(SubstringComplexity.of("😀😀😀😀😀", five).truncated());
        assertEquals(5, SubstringComplexity.of(List.of("ab", "cd"), five).length());
        assertEquals(
                "the input is longer than the [max_length] of [5] symbols; raise [max_length], or set [on_overflow] to"
                        + " [truncate]",
                assertThrows(IllegalArgumentException.class, () -> SubstringComplexity.of(List.of("ab", "cde"), five))
                        .getMessage());
    }

    @Test
    public void truncationMeasuresTheStartAndSaysSo() {
        for (Options.Unit unit : List.of(Options.Unit.CHAR, Options.Unit.BYTE)) {
            Options options = Options.DEFAULT.withUnit(unit).withMaxLength(8).withOnOverflow(Options.Overflow.TRUNCATE);
            Measurement cut = SubstringComplexity.of("mississippi", options);
            Measurement start = SubstringComplexity.of("mississi", options);
            assertTrue(cut.truncated());
            assertFalse(start.truncated());
            assertEquals(start.toString().replace("false", "true"), cut.toString());
        }
    }

    @Test
    public void tokensPointToLucene() {
        Options tokens = Options.DEFAULT.withUnit(Options.Unit.TOKEN);
        assertTrue(assertThrows(IllegalArgumentException.class, () -> SubstringComplexity.of("a b", tokens))
                .getMessage()
                .contains("SubstringComplexityFields"));
    }
}
