package org.substringcomplexity.route;

/** Where c[k]/k is largest: c[k̃], k̃, and the length at which δ stopped rising. All are 0 for empty input. */
public record Peak(int count, int k, int settledAt) {
    public static final Peak EMPTY = new Peak(0, 0, 0);
}
