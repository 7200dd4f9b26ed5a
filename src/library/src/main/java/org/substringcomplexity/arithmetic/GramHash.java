package org.substringcomplexity.arithmetic;

/** A rolling hash of a <em>gram</em>, the last few symbols. It is quick and has no secret, so a hit proves nothing. */
public final class GramHash {
    private static final int SHIFT = 4;

    /** The state shifts for each symbol, and so forgets all but this many. */
    public static final int LONGEST_GRAM = Long.SIZE / SHIFT;

    private GramHash() {}

    /** Returns the state after one more symbol. It starts at 0. */
    public static long roll(long state, int symbol) {
        return (state << SHIFT) + symbol;
    }

    /** Returns the factor whose product with a state drops the bits of every symbol before the gram. */
    public static long multiplier(int gramLength) {
        return 0x9E3779B97F4A7C15L << Long.SIZE - SHIFT * gramLength;
    }

    /** Returns 32 bits. */
    public static long hash(long state, long multiplier) {
        return state * multiplier >>> Integer.SIZE;
    }

    /** Returns a hash's place in a table of any size, from its high bits. */
    public static int slot(long hash, int tableSize) {
        return (int) (hash * tableSize >>> Integer.SIZE);
    }
}
