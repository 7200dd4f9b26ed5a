package org.substringcomplexity.online;

/** Keeps the largest c[k]/k up to date as the α of each symbol arrives. */
public interface DeltaTracker {
    /** Takes the α of the next symbol, which is at most one more than the last. */
    void add(int alpha);

    /** Returns k̃, the largest k that reaches δ, or 0 before the first symbol. */
    int k();

    /** Returns c[k̃], or 0 before the first symbol. */
    int count();

    /** Returns the number of constant-time steps taken so far, by which tests check the bounds. */
    long steps();
}
