package org.substringcomplexity.online;

/** Gives α after each symbol of a stream of fewer than 2³⁰ symbols. */
public interface AlphaSource {
    /** Appends a non-negative symbol and returns the length of the shortest suffix that occurs nowhere earlier. */
    int append(int symbol);

    /** Returns the number of constant-time steps taken so far, by which tests check the bounds. */
    long steps();
}
