package org.substringcomplexity;

import org.substringcomplexity.arithmetic.Fractions;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.online.ActiveHull;
import org.substringcomplexity.online.AlphaSource;
import org.substringcomplexity.online.BridgeTree;
import org.substringcomplexity.online.DeltaTracker;
import org.substringcomplexity.online.PrefixArray;
import org.substringcomplexity.online.SuffixTree;
import org.substringcomplexity.route.Peak;

/**
 * The exact δ of a stream, after every symbol. These are the two algorithms of Kucherov and Nekrich, <i>Online
 * computation of normalized substring complexity</i>, arXiv 2510.16454.
 *
 * <p>δ never falls as symbols arrive, and 1 ≤ δ ≤ n for n ≥ 1 symbols. k̃ can fall. In the memory bounds below, R is
 * one more than the length of the longest repeated substring, so R ≤ n. Instances are not thread-safe.
 */
public final class OnlineDelta {
    private final AlphaSource alphas;
    private final DeltaTracker tracker;
    private int length;
    private int repeatLength;

    /** c[k̃] and k̃, or 0/1 for the empty stream. */
    private int count;

    private int divisor = 1;
    private int settledAt;

    private OnlineDelta(AlphaSource alphas, DeltaTracker tracker) {
        this.alphas = alphas;
        this.tracker = tracker;
    }

    /** Takes amortized O(log n) time a symbol, and at most about 28n + 31R bytes. One symbol can take Θ(n). */
    public static OnlineDelta amortized() {
        return using(Options.Algorithm.AMORTIZED, MemoryAccount.UNLIMITED);
    }

    /** Takes O(log² n) time for every single symbol, and at most about 60n + 56R bytes. */
    public static OnlineDelta worstCase() {
        return using(Options.Algorithm.WORST_CASE, MemoryAccount.UNLIMITED);
    }

    /** Starts a stream that charges its memory to an account. {@code AUTO} means {@code AMORTIZED} here. */
    public static OnlineDelta using(Options.Algorithm algorithm, MemoryAccount account) {
        Heap heap = new Heap(account::adjust);
        return algorithm == Options.Algorithm.WORST_CASE
                ? new OnlineDelta(new PrefixArray(heap), new BridgeTree(heap))
                : new OnlineDelta(new SuffixTree(heap), new ActiveHull(heap));
    }

    /**
     * Appends a symbol.
     *
     * @throws IllegalArgumentException if it is negative
     * @throws IllegalStateException if the stream already has {@link Options#LONGEST_INPUT} symbols
     */
    public void append(int symbol) {
        requireSymbol(symbol);
        if (length == Options.LONGEST_INPUT) {
            throw new IllegalStateException("a stream can hold at most [" + Options.LONGEST_INPUT + "] symbols");
        }
        int alpha = alphas.append(symbol);
        tracker.add(alpha);
        length++;
        repeatLength = alpha - 1;
        if (Fractions.exceeds(tracker.count(), tracker.k(), count, divisor)) {
            settledAt = length;
        }
        count = tracker.count();
        divisor = tracker.k();
    }

    static void requireSymbol(int symbol) {
        if (symbol < 0) {
            throw new IllegalArgumentException("a symbol must not be negative, but got [" + symbol + "]");
        }
    }

    /** Returns δ, the largest number of distinct substrings of a length k divided by k, or 0 for an empty stream. */
    public double delta() {
        return (double) count / divisor;
    }

    /** Returns k̃, the largest k that reaches δ, or 0 for an empty stream. */
    public int k() {
        return tracker.k();
    }

    /** Returns the number of symbols so far. */
    public int length() {
        return length;
    }

    /** Returns the length of the longest suffix that also occurs earlier. The two occurrences may overlap. */
    public int repeatLength() {
        return repeatLength;
    }

    Peak peak() {
        return new Peak(count, k(), settledAt);
    }

    long steps() {
        return alphas.steps() + tracker.steps();
    }
}
