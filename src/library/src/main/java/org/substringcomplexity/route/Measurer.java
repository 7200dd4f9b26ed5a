package org.substringcomplexity.route;

import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.Scratch;
import org.substringcomplexity.offline.Text;

/** Chooses the route from a buffered sequence to its values. Every route gives the same values. */
public final class Measurer {
    /** From about here on, the arrays of {@link NamingRoute} outgrow the processor's caches. */
    private static final int LONG_INPUT = 1 << 18;

    /** From here on, no route may take more than 20 bytes a symbol. */
    private static final int TOO_LONG_FOR_NAMING = 1_000_000;

    private Measurer() {}

    /**
     * Returns about what the leanest route needs for text that seldom repeats at length, the symbols included. It never
     * falls as the length grows.
     */
    public static long leastBytes(int length, boolean online) {
        int withoutBytes = online ? length : Math.min(length, LONG_INPUT);
        return Math.max(17L * withoutBytes, 6L * length);
    }

    /**
     * May overwrite the symbols, of which there is at least one. Only small k can reach δ, except in the most
     * repetitive input. That falls through to the suffix array.
     */
    public static Peak measure(int[] symbols, int length, PrefixSamples samples, int threads, Heap parent) {
        assert Scratch.holds(parent, symbols);
        RouteMemory memory = new RouteMemory(parent);
        Text text = memory.during(heap -> Text.compact(symbols, length, heap));
        Peak peak = length < LONG_INPUT
                ? null
                : memory.during(heap -> ByteRoute.run(text, symbols, samples, threads, heap));
        if (peak != null) {
            return peak;
        }
        peak = length >= TOO_LONG_FOR_NAMING ? null : memory.during(heap -> NamingRoute.run(text, samples, heap));
        return peak != null
                ? peak
                : memory.during(heap -> SuffixArrayRoute.run(text, heap.newInts(length), samples, heap));
    }
}
