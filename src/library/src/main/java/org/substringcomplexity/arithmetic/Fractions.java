package org.substringcomplexity.arithmetic;

/** Exact comparisons, in place of division. */
public final class Fractions {
    private Fractions() {}

    /** Returns whether a/b &gt; c/d, for positive b and d. */
    public static boolean exceeds(int a, int b, int c, int d) {
        return (long) a * d > (long) c * b;
    }

    /** Returns whether a/b &gt; c/d, for positive b and d, through 128-bit products. */
    public static boolean exceedsWide(long a, long b, long c, long d) {
        long leftHigh = Math.multiplyHigh(a, d);
        long rightHigh = Math.multiplyHigh(c, b);
        return leftHigh == rightHigh ? Long.compareUnsigned(a * d, c * b) > 0 : leftHigh > rightHigh;
    }
}
