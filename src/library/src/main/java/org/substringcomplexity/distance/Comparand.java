package org.substringcomplexity.distance;

import org.substringcomplexity.arithmetic.Fractions;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.PagedInts;
import org.substringcomplexity.online.SuffixTree;

/** A text with its δ, ready to be compared with many others. Thread-safe. */
public final class Comparand {
    /** Stands between two texts, and is in neither: no unit has symbols this large. */
    private static final int BETWEEN = Integer.MAX_VALUE;

    /** As many symbols as a suffix tree can number. */
    private static final int LONGEST_PAIR = 1_000_000_000;

    private final int[] symbols;
    private final double delta;

    /** Keeps the array, which must not change. */
    public Comparand(int[] symbols) {
        this.symbols = symbols;
        delta = together(symbols, new int[0]);
    }

    public double distanceTo(Comparand other) {
        return distance(together(symbols, other.symbols), delta, other.delta);
    }

    /** Returns (together − min) / max. That lies in [0, 1], but for rounding and for the error of estimates. */
    public static double distance(double together, double first, double second) {
        double larger = Math.max(first, second);
        return larger == 0 ? 0 : Math.max(0, Math.min(1, (together - Math.min(first, second)) / larger));
    }

    /**
     * Counts the substrings of both texts, joined, and takes off the windows over the joint, which are all distinct.
     */
    private static double together(int[] first, int[] second) {
        if ((long) first.length + second.length >= LONGEST_PAIR) {
            throw new IllegalArgumentException(
                    "two texts together must have fewer than [" + LONGEST_PAIR + "] symbols");
        }
        int length = first.length + 1 + second.length;
        Heap heap = new Heap(bytes -> {});
        SuffixTree tree = new SuffixTree(heap);
        PagedInts positionsWithAlpha = new PagedInts(heap);
        int largestAlpha = 0;
        for (int i = 0; i < length; i++) {
            int alpha = tree.append(
                    i < first.length ? first[i] : i == first.length ? BETWEEN : second[i - first.length - 1]);
            positionsWithAlpha.ensureIndex(alpha);
            positionsWithAlpha.set(alpha, positionsWithAlpha.get(alpha) + 1);
            largestAlpha = Math.max(largestAlpha, alpha);
        }
        // From the largest α on every window is distinct, so the counts only fall.
        int joined = 1;
        int bestCount = 0;
        int bestK = 1;
        for (int k = 1; k <= largestAlpha; k++) {
            joined += positionsWithAlpha.get(k) - 1;
            int overTheJoint = Math.min(Math.min(k, length - k + 1), Math.min(first.length, second.length) + 1);
            if (Fractions.exceeds(joined - overTheJoint, k, bestCount, bestK)) {
                bestCount = joined - overTheJoint;
                bestK = k;
            }
        }
        return (double) bestCount / bestK;
    }
}
