package org.substringcomplexity.arithmetic;

/** Arithmetic modulo the prime 2⁶¹ − 1, for polynomial hashes. */
public final class Mersenne61 {
    public static final long PRIME = (1L << 61) - 1;

    private Mersenne61() {}

    /** Returns (a·b + c) mod PRIME, for a, b and c in [0, PRIME]. */
    public static long multiplyAdd(long a, long b, long c) {
        long low = a * b;
        long folded = (low & PRIME) + (low >>> 61 | Math.multiplyHigh(a, b) << 3) + c;
        long reduced = (folded & PRIME) + (folded >>> 61) - PRIME;
        return reduced + ((reduced >> 63) & PRIME);
    }
}
