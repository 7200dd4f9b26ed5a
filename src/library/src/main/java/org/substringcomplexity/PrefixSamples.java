package org.substringcomplexity;

import java.util.Arrays;
import java.util.List;
import org.substringcomplexity.hull.AlphaHistogram;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.suffix.Gaps;
import org.substringcomplexity.suffix.LongRepeats;

/** The prefixes of one input at which δ is sampled, and the values that a route has found for them. */
final class PrefixSamples {
    private final int length;
    private final List<Prefix> prefixes;

    /** Each prefix within the input as (its length, its index in prefixes), packed and in ascending order. */
    private final long[] stops;

    private final double[] deltas;

    /** The best c[k] and its k at each end, as of the last scan. */
    private final long[] bests;

    PrefixSamples(Options options, int length, MemoryAccount account) {
        this.length = length;
        prefixes = options.properties().contains(Options.Property.PREFIX) ? options.prefixes() : List.of();
        account.adjust(4 * Heap.sizeOfArray(prefixes.size() + 1L, Long.BYTES));
        deltas = new double[prefixes.size()];
        long[] within = new long[prefixes.size()];
        int count = 0;
        for (int i = 0; i < prefixes.size(); i++) {
            int stop = prefixes.get(i).lengthIn(length);
            if (stop <= length) {
                within[count++] = (long) stop << Integer.SIZE | i;
            }
        }
        stops = Arrays.copyOf(within, count);
        Arrays.sort(stops);
        bests = new long[count + 1];
    }

    List<Prefix> prefixes() {
        return prefixes;
    }

    double[] deltas() {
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
    Peak follow(OnlineDelta online, int[] symbols) {
        for (int i = 0; i < endCount(); i++) {
            for (int position = online.length(); position < end(i); position++) {
                online.append(symbols[position]);
            }
            record(i, online.delta());
        }
        return online.peak();
    }

    /** Takes the values from the α of each position outside the gaps, over k up to maxK. */
    Peak scan(int[] alphas, Gaps gaps, int maxK, Heap heap) {
        AlphaHistogram histogram = new AlphaHistogram(alphas, maxK, heap);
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
