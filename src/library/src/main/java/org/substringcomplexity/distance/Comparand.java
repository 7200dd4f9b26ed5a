package org.substringcomplexity.distance;

import java.util.Arrays;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.route.Measurer;
import org.substringcomplexity.route.Peak;
import org.substringcomplexity.route.PrefixSamples;

/** A text with its δ, ready to be compared with many others. Thread-safe. */
public final class Comparand {
    private static final int LONGEST_PAIR = 1_000_000_000;
    private static final Heap UNCOUNTED = new Heap(bytes -> {});

    private final int[] symbols;
    private final int largest;
    private final double delta;

    /** Keeps the array, which must not change. */
    public Comparand(int[] symbols) {
        this.symbols = symbols;
        largest = Arrays.stream(symbols).max().orElse(0);
        delta = symbols.length == 0
                ? 0
                : deltaOf(symbols.clone(), new PrefixSamples(new int[0], symbols.length, UNCOUNTED));
    }

    public double distanceTo(Comparand other) {
        return distance(together(other), delta, other.delta);
    }

    /** Returns (together − min) / max. That lies in [0, 1], but for rounding and for the error of estimates. */
    public static double distance(double together, double first, double second) {
        double larger = Math.max(first, second);
        return larger == 0 ? 0 : Math.max(0, Math.min(1, (together - Math.min(first, second)) / larger));
    }

    /** Returns δ of the substrings of either text. */
    private double together(Comparand other) {
        int first = symbols.length;
        int second = other.symbols.length;
        if ((long) first + second >= LONGEST_PAIR) {
            throw TooLarge.of("two texts together must have fewer than [" + LONGEST_PAIR + "] symbols");
        }
        if (first == 0 || second == 0) {
            return Math.max(delta, other.delta);
        }
        int[] joined = Arrays.copyOf(symbols, first + 1 + second);
        joined[first] = Math.max(largest, other.largest) + 1;
        System.arraycopy(other.symbols, 0, joined, first + 1, second);
        return deltaOf(joined, PrefixSamples.ofPair(first, second, UNCOUNTED));
    }

    private static double deltaOf(int[] overwritten, PrefixSamples samples) {
        Peak peak = Measurer.measure(overwritten, overwritten.length, samples, 1, UNCOUNTED);
        return (double) peak.count() / peak.k();
    }
}
