package org.substringcomplexity;

import org.substringcomplexity.suffix.Text;

/** Chooses the route from a buffered sequence to its {@link Measurement}. Every route gives the same values. */
final class Measurer {
    /** From about here on, the arrays of {@link NamingRoute} outgrow the processor's caches. */
    private static final int LONG_INPUT = 1 << 18;

    /** From here on, no route may take more than 20 bytes a symbol. */
    private static final int TOO_LONG_FOR_NAMING = 1_000_000;

    private Measurer() {}

    /**
     * Returns about what the leanest route needs for text that seldom repeats at length, the symbols included. It never
     * falls as the length grows.
     */
    static long leastBytes(int length, Options.Algorithm algorithm) {
        int withoutBytes = algorithm == Options.Algorithm.AUTO ? Math.min(length, LONG_INPUT) : length;
        return Math.max(17L * withoutBytes, 6L * length);
    }

    /** May overwrite the symbols. */
    static Peak measure(
            int[] symbols,
            int length,
            Options.Algorithm algorithm,
            PrefixSamples samples,
            int threads,
            MemoryAccount account) {
        if (length == 0) {
            return Peak.EMPTY;
        }
        return algorithm == Options.Algorithm.AUTO
                ? byFastestRoute(symbols, length, samples, threads, new RouteMemory(account))
                : samples.follow(OnlineDelta.using(algorithm, account), symbols);
    }

    /** Only small k can reach δ, except in the most repetitive input. That falls through to the suffix array. */
    private static Peak byFastestRoute(
            int[] symbols, int length, PrefixSamples samples, int threads, RouteMemory memory) {
        Peak peak = length < LONG_INPUT
                ? null
                : memory.during(heap -> ByteRoute.run(symbols, length, samples, threads, heap));
        if (peak != null) {
            return peak;
        }
        Text text = memory.during(heap -> Text.compact(symbols, length, heap));
        peak = length >= TOO_LONG_FOR_NAMING ? null : memory.during(heap -> NamingRoute.run(text, samples, heap));
        return peak != null
                ? peak
                : memory.during(heap -> SuffixArrayRoute.run(text, heap.newInts(length), samples, heap));
    }
}
