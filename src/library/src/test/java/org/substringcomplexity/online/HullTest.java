package org.substringcomplexity.online;

import static org.junit.Assert.assertEquals;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.Test;
import org.substringcomplexity.arithmetic.Fractions;
import org.substringcomplexity.memory.Heap;

/** The hulls on sequences of α that make large hulls, and the arithmetic at the largest sizes. */
public class HullTest {
    @Test
    public void trackersMatchAScanOnRandomWalksOfAlpha() {
        Random random = new Random(14);
        for (int round = 0; round < 60; round++) {
            Heap heap = new Heap(bytes -> {});
            List<DeltaTracker> trackers = List.of(new ActiveHull(heap), new BridgeTree(heap));
            int[] counts = new int[3001];
            int alpha = 0;
            int largest = 0;
            for (int length = 1; length < counts.length; length++) {
                int fall = random.nextInt(20) < 12 + round % 7 ? 0 : 1 + random.nextInt(1 + round % 12);
                alpha = Math.max(1, alpha + 1 - fall);
                largest = Math.max(largest, alpha);
                int best = 1;
                for (int k = 1; k <= length; k++) {
                    counts[k] += k >= alpha ? 1 : 0;
                    best = k <= largest && counts[k] * best >= counts[best] * k ? k : best;
                }
                for (DeltaTracker tracker : trackers) {
                    tracker.add(alpha);
                    assertEquals(List.of(best, counts[best]), List.of(tracker.k(), tracker.count()));
                }
            }
        }
    }

    @Test
    public void wideComparisonIsExactWhereLongsOverflow() {
        Random random = new Random(15);
        for (int round = 0; round < 20_000; round++) {
            long b = 1 + random.nextInt(1 << 30);
            long d = 1 + random.nextInt(1 << 30);
            long quotient = random.nextInt();
            // Nearly equal fractions, so that the low words decide.
            long a = quotient * b + random.nextInt(3) - 1;
            long c = round % 2 == 0 ? quotient * d + random.nextInt(3) - 1 : random.nextLong() >> 2;
            BigInteger left = BigInteger.valueOf(a).multiply(BigInteger.valueOf(d));
            BigInteger right = BigInteger.valueOf(c).multiply(BigInteger.valueOf(b));
            assertEquals(left.compareTo(right) > 0, Fractions.exceedsWide(a, b, c, d));
        }
    }
}
