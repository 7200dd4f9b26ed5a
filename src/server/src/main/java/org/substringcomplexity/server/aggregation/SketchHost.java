package org.substringcomplexity.server.aggregation;

/** What sketches need from the server. */
public interface SketchHost {
    /** Charges the request breaker, which may throw, or gives bytes back if they are negative. */
    void charge(long bytes);

    /** Returns the estimate of the stock {@code cardinality} aggregation, which has the tables to correct its bias. */
    long cardinality(byte[] registers);
}
