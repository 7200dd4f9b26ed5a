package org.substringcomplexity.text;

import static org.junit.Assert.assertEquals;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.Test;
import org.substringcomplexity.arithmetic.Mersenne61;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.testing.Words;

/** The dictionary against a map, and its arithmetic against big integers. */
public class TermDictionaryTest {
    @Test
    public void numbersTermsInOrderOfFirstAppearance() {
        Random random = new Random(18);
        TermDictionary dictionary = new TermDictionary(new Heap(bytes -> {}));
        Map<String, Integer> expected = new HashMap<>();
        for (int round = 0; round < 50_000; round++) {
            String term = Words.spell(Words.random(random, round == 7 ? 100_000 : random.nextInt(17), 2), 0);
            byte[] padded = ("x" + term + "y").getBytes(StandardCharsets.UTF_8);
            expected.putIfAbsent(term, expected.size() + 1);
            assertEquals((int) expected.get(term), dictionary.numberOf(padded, 1, term.length()));
        }
    }

    @Test
    public void modularArithmeticIsExact() {
        Random random = new Random(19);
        long[] edges = {0, 1, Mersenne61.PRIME - 1, Mersenne61.PRIME};
        for (int round = 0; round < 20_000; round++) {
            long[] x = new long[3];
            for (int i = 0; i < x.length; i++) {
                x[i] = random.nextBoolean() ? edges[random.nextInt(edges.length)] : random.nextLong(Mersenne61.PRIME);
            }
            BigInteger exact =
                    BigInteger.valueOf(x[0]).multiply(BigInteger.valueOf(x[1])).add(BigInteger.valueOf(x[2]));
            assertEquals(
                    exact.mod(BigInteger.valueOf(Mersenne61.PRIME)).longValue(),
                    Mersenne61.multiplyAdd(x[0], x[1], x[2]));
        }
    }
}
