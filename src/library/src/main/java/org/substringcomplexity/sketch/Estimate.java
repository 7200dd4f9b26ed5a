package org.substringcomplexity.sketch;

import java.util.function.IntToLongFunction;

/**
 * What one set of sketches says.
 *
 * @param values how many values they have seen
 * @param length the symbols in those
 * @param k the largest sampled length with the best ratio, or 0 if there are no symbols
 * @param count the estimated number of distinct substrings of that length
 * @param compressedBytes about what a strong compressor makes of them. A symbol whose shortest new suffix has the
 *     length k costs log₂(length) / k bits, and the counts rise from k − 1 to k by the number of such symbols.
 */
public record Estimate(long values, long length, int k, long count, long compressedBytes) {
    public static final Estimate EMPTY = new Estimate(0, 0, 0, 0, 0);

    /** From here on, three terms of the harmonic number's series are right to nine digits. */
    private static final int SERIES_FROM = 64;

    /** @param counts gives the number of distinct substrings for the index of a sampled length */
    public static Estimate of(long values, long length, int[] lengths, IntToLongFunction counts) {
        int bestK = 0;
        long bestCount = 0;
        long most = 0;
        double cost = 0;
        for (int i = 0; i < lengths.length; i++) {
            long count = counts.applyAsLong(i);
            if (count > 0 && count * bestK >= bestCount * lengths[i]) {
                bestK = lengths[i];
                bestCount = count;
            }
            // Counts fall where values end, which saves nothing. Between two sampled lengths they rise evenly.
            if (count > most) {
                cost += (count - most) * meanReciprocal(i == 0 ? 0 : lengths[i - 1], lengths[i]);
                most = count;
            }
        }
        double bits = StrictMath.log(Math.max(length, 1)) / StrictMath.log(2);
        return new Estimate(values, length, bestK, bestCount, Math.round(bits * cost / Byte.SIZE));
    }

    /** Returns the mean of 1/k for k above one length and up to another, the same on every node. */
    private static double meanReciprocal(int above, int upTo) {
        double sum = 0;
        if (above >= SERIES_FROM) {
            sum = harmonic(upTo) - harmonic(above);
        } else {
            for (int k = above + 1; k <= upTo; k++) {
                sum += 1.0 / k;
            }
        }
        return sum / (upTo - above);
    }

    /** Leaves out the constant term, which a difference does not need. */
    private static double harmonic(double n) {
        return StrictMath.log(n) + 1 / (2 * n) - 1 / (12 * n * n);
    }

    public double delta() {
        return k == 0 ? 0 : (double) count / k;
    }

    public double ratio() {
        return length == 0 ? 0 : delta() / length;
    }

    /** Returns whether a longer k than the sampled ones might give more. */
    public boolean isLowerBound(SketchSettings settings) {
        return k == settings.maxK();
    }
}
