package org.substringcomplexity.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Families of strings that are hard in different ways. */
public final class Words {
    private Words() {}

    /** Returns one string of each family, by name. */
    public static Map<String, int[]> families(Random random, int length) {
        Map<String, int[]> words = new LinkedHashMap<>();
        words.put("unary", new int[length]);
        words.put("random binary", random(random, length, 2));
        words.put("random over 26", random(random, length, 26));
        words.put("40,000 letters", random(random, length, 40_000));
        words.put("any int", random(random, length, Integer.MAX_VALUE));
        words.put("mutated repeat", mutatedRepeat(random, length, 3));
        words.put("mutated repeat over 1,000", mutatedRepeat(random, length, 1000));
        words.put("Fibonacci", fibonacci(length));
        words.put("Thue-Morse", thueMorse(length));
        words.put("de Bruijn", deBruijn(length));
        words.put("two runs", twoRuns(length));
        words.put("two runs of a late letter", twoRunsOfLateLetter(length));
        words.put("growing runs", growingRuns(length));
        return words;
    }

    public static int[] random(Random random, int length, int alphabet) {
        // Not Random.ints, which for a power of two takes low bits that repeat every 131,072 draws.
        return IntStream.generate(() -> random.nextInt(alphabet)).limit(length).toArray();
    }

    /** Copies from earlier places, with a random symbol between the copies. */
    public static int[] mutatedRepeat(Random random, int length, int alphabet) {
        int[] word = random(random, length, alphabet);
        int position = 1 + length / 10;
        while (position < length) {
            int distance = 1 + random.nextInt(position);
            for (int end = Math.min(length, position + random.nextInt(40)); position < end; position++) {
                word[position] = word[position - distance];
            }
            position++;
        }
        return word;
    }

    public static int[] fibonacci(int length) {
        int[] word = new int[length + 2];
        int written = 0;
        for (int read = 0; written < length; read++) {
            written++;
            if (word[read] == 0) {
                word[written++] = 1;
            }
        }
        return Arrays.copyOf(word, length);
    }

    public static int[] thueMorse(int length) {
        return IntStream.range(0, length).map(i -> Integer.bitCount(i) & 1).toArray();
    }

    /** A prefix of the binary de Bruijn sequence that writes a one whenever that makes a new window. */
    public static int[] deBruijn(int length) {
        int order = Integer.SIZE - Integer.numberOfLeadingZeros(length - 1);
        int[] word = new int[length];
        Set<Integer> seen = new HashSet<>(List.of(0));
        int window = 0;
        for (int i = order; i < length; i++) {
            window = window << 1 & ((1 << order) - 1);
            word[i] = seen.contains(window | 1) ? 0 : 1;
            window |= word[i];
            seen.add(window);
        }
        return word;
    }

    /** Returns aⁿbaⁿc, whose b and c each cost an amortized algorithm Θ(n). */
    public static int[] twoRuns(int length) {
        int[] word = new int[length];
        word[length / 2 - 1] = 1;
        word[length - 1] = 2;
        return word;
    }

    /** Returns aⁿbaⁿc after up to 300 other letters, so that a, b and c come too late to have codes. */
    public static int[] twoRunsOfLateLetter(int length) {
        int others = Math.min(300, length / 2);
        return IntStream.concat(IntStream.range(3, 3 + others), Arrays.stream(twoRuns(length - others)))
                .toArray();
    }

    /** Returns abaabaaab…. */
    public static int[] growingRuns(int length) {
        int[] word = new int[length];
        for (int run = 1, position = 1; position < length; position += ++run + 1) {
            word[position] = 1;
        }
        return word;
    }

    public static List<String> logLines(Random random, int count) {
        List<String> paths = List.of("/cart", "/search", "/orders/recent", "/health", "/account/settings");
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            lines.add("at=" + (1_700_000_000 + i / 3) + " method=GET path=" + paths.get(random.nextInt(paths.size()))
                    + " status=" + (random.nextInt(20) == 0 ? 500 : 200) + " took=" + random.nextInt(900)
                    + "ms request=" + Integer.toHexString(random.nextInt()));
        }
        return lines;
    }

    /** Spells symbols as consecutive code points from the given one. */
    public static String spell(int[] word, int firstCodePoint) {
        return new String(
                Arrays.stream(word).map(symbol -> symbol + firstCodePoint).toArray(), 0, word.length);
    }

    /** Returns random symbols, of a random alphabet, in which stretches of many lengths repeat earlier ones. */
    public static int[] withCopies(Random random, int length) {
        int[] word = random(random, length, 2 + random.nextInt(1 << random.nextInt(7)));
        for (int copies = random.nextInt(30 + length / 40); copies > 0; copies--) {
            int to = 1 + random.nextInt(length - 1);
            int distance = 1 + random.nextInt(to);
            for (int end = Math.min(length, to + random.nextInt(1 << random.nextInt(11))); to < end; to++) {
                word[to] = word[to - distance];
            }
        }
        return word;
    }
}
