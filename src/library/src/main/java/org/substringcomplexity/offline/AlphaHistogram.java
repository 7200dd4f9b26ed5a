package org.substringcomplexity.offline;

import org.substringcomplexity.arithmetic.Fractions;
import org.substringcomplexity.memory.Heap;

/** Reads δ at a few ascending prefixes from the α of every position. Each costs one scan, and no hull is needed. */
public final class AlphaHistogram {
    private final int[] alphas;

    /** For each k up to maxK, the positions so far whose α is k. The last entry counts those with a larger α. */
    private final int[] positionsWithAlpha;

    private final int maxK;
    private final int joint;
    private int counted;
    private int bestCount;
    private int smallestBestK;
    private int largestBestK;

    /**
     * @param alphas min(α, maxK + 1) for each position, though any with a larger α than maxK may be left out
     * @param maxK the largest k to consider
     * @param joint as {@link #overJoint} takes it
     */
    public AlphaHistogram(int[] alphas, int maxK, int joint, Heap heap) {
        this.joint = joint;
        this.alphas = alphas;
        this.maxK = maxK;
        positionsWithAlpha = heap.newInts(maxK + 2);
    }

    /** Moves to a non-empty prefix that is no shorter than the last, and has so many of the alphas. */
    public void advanceTo(int length, int alphaCount) {
        assert length > 0 && alphaCount >= counted;
        for (int position = counted; position < alphaCount; position++) {
            positionsWithAlpha[alphas[position]]++;
        }
        counted = alphaCount;
        int distinct = positionsWithAlpha[1];
        bestCount = distinct - overJoint(joint, length, 1);
        smallestBestK = 1;
        largestBestK = 1;
        for (int k = 2; k <= maxK && !Fractions.exceeds(bestCount, largestBestK, length - k + 1, k); k++) {
            distinct += positionsWithAlpha[k] - 1;
            int count = distinct - overJoint(joint, length, k);
            if (!Fractions.exceeds(bestCount, largestBestK, count, k)) {
                if (Fractions.exceeds(count, k, bestCount, largestBestK)) {
                    smallestBestK = k;
                }
                bestCount = count;
                largestBestK = k;
            }
        }
    }

    /**
     * Returns how many windows of a length hold the one symbol that joins two texts. They are all distinct, and belong
     * to neither text.
     *
     * @param joint the shorter text's length plus one, or 0 for a single text
     */
    public static int overJoint(int joint, int length, int k) {
        return Math.min(joint, Math.min(k, length - k + 1));
    }

    /** Returns the largest k whose n − k + 1 windows could reach the ratio count/bestK, were they all distinct. */
    public static int lastCandidate(int length, int count, int bestK) {
        return (int) ((length + 1L) * bestK / ((long) count + bestK));
    }

    /** Returns k̃, if no k above maxK reaches δ. */
    public int k() {
        return largestBestK;
    }

    /** Returns c[k̃]. */
    public int count() {
        return bestCount;
    }

    /**
     * Returns how many alphas the shortest prefix with the present δ has. Every k that reaches δ does so when its last
     * new substring arrives, and the smallest such k is the first to.
     */
    public int settledAt() {
        int position = counted;
        while (alphas[position - 1] > smallestBestK) {
            position--;
        }
        return position;
    }
}
