package org.substringcomplexity.route;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.offline.AlphaHistogram;
import org.substringcomplexity.offline.Gaps;
import org.substringcomplexity.offline.LongRepeats;

/** The prefixes of one input at which δ is sampled, and the values that a route has found for them. */
public final class PrefixSamples {
    private final int length;

    /** As {@link AlphaHistogram#overJoint} takes it. */
    private final int joint;

    /** Each prefix within the input as (its length, its index in deltas), packed and in ascending order. */
    private final long[] stops;

    private final double[] deltas;

    /** The best c[k] and its k at each end, as of the last scan. */
    private final long[] bests;

    /** @param prefixLengths in any order; one that is longer than the input keeps the value 0 */
    public PrefixSamples(int[] prefixLengths, int length, Heap heap) {
        this(prefixLengths, length, 0, heap);
    }

    private PrefixSamples(int[] prefixLengths, int length, int joint, Heap heap) {
        this.joint = joint;
        this.length = length;
        heap.charge(5 * Heap.sizeOfArray(prefixLengths.length + 1L, Long.BYTES));
        deltas = new double[prefixLengths.length];
        long[] within = new long[prefixLengths.length];
        int count = 0;
        for (int i = 0; i < prefixLengths.length; i++) {
            int stop = prefixLengths[i];
            if (stop <= length) {
                within[count++] = (long) stop << Integer.SIZE | i;
            }
        }
        stops = Arrays.copyOf(within, count);
        Arrays.sort(stops);
        bests = new long[count + 1];
    }

    /** Asks only for δ of two texts together, which are not empty, and are joined by a symbol that neither has. */
    public static PrefixSamples ofPair(int first, int second, Heap heap) {
        return new PrefixSamples(new int[0], first + 1 + second, Math.min(first, second) + 1, heap);
    }

    /** Returns how many of the whole's distinct windows of a length do not count. */
    int uncounted(int k) {
        return AlphaHistogram.overJoint(joint, length, k);
    }

    public double[] deltas() {
        return deltas;
    }

    /** Returns how many lengths need a δ: the prefixes within the input, and then the whole. */
    private int endCount() {
        return stops.length + 1;
    }

    private int end(int index) {
        return index < stops.length ? (int) (stops[index] >>> Integer.SIZE) : length;
    }

    /** Takes the values from an online engine. */
    public void follow(int[] symbols, IntConsumer engine, DoubleSupplier delta) {
        int position = 0;
        for (int i = 0; i < endCount(); i++) {
            while (position < end(i)) {
                engine.accept(symbols[position++]);
            }
            record(i, delta.getAsDouble());
        }
    }

    /** Takes the values from the α of each position outside the gaps, over k up to maxK. */
    Peak scan(int[] alphas, Gaps gaps, int maxK, Heap heap) {
        AlphaHistogram histogram = new AlphaHistogram(alphas, maxK, joint, heap);
        for (int i = 0; i < endCount(); i++) {
            histogram.advanceTo(end(i), gaps.keptIn(end(i)));
            bests[i] = (long) histogram.count() << Integer.SIZE | histogram.k();
            record(i, (double) histogram.count() / histogram.k());
        }
        return new Peak(histogram.count(), histogram.k(), gaps.prefixWith(histogram.settledAt()));
    }

    /** Returns a bound, of at least lowEnough, on the k that could still change a value of the last scan. */
    int lastCandidate(LongRepeats repeats, int lowEnough) {
        return lastCandidateOfPrefixes(repeats, lastCandidateAt(stops.length, repeats, lowEnough));
    }

    /** The same, for a caller who knows that the values of the whole are final. */
    int lastCandidateOfPrefixes(LongRepeats repeats, int lowEnough) {
        int largest = lowEnough;
        for (int i = stops.length - 1; i >= 0; i--) {
            largest = lastCandidateAt(i, repeats, largest);
        }
        return largest;
    }

    private int lastCandidateAt(int index, LongRepeats repeats, int lowEnough) {
        int count = (int) (bests[index] >>> Integer.SIZE);
        int k = (int) bests[index];
        int bound = AlphaHistogram.lastCandidate(end(index), count, k);
        return Math.max(lowEnough, repeats.tighten(bound, lowEnough, end(index), count, k));
    }

    private void record(int index, double delta) {
        if (index < stops.length) {
            deltas[(int) stops[index]] = delta;
        }
    }
}
