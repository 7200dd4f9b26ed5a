package org.substringcomplexity.server.memory;

import java.util.Map;

/** The server's circuit breaker for measurements. */
public interface Breaker {
    String NAME = "substring_complexity";
    String LIMIT_SETTING = "breaker." + NAME + ".limit";

    /**
     * Settings that every node gets, unless its own file has others. A cluster setting that is reset falls back to
     * these, where the servers' defaults would be the whole heap. The charges are upper bounds, and need no overhead.
     */
    Map<String, String> DEFAULTS = Map.of(LIMIT_SETTING, "20%", "breaker." + NAME + ".overhead", "1");

    /** Returns the limit in bytes, which is the largest number if there is none. */
    long limit();

    double overhead();

    /** Charges, or charges nothing and throws the server's exception for a 429. */
    void charge(long bytes, String label);

    /** Returns whether an exception is of the kind that {@link #charge} throws. */
    boolean isShortage(RuntimeException failure);

    /** Charges whatever the limit is. A negative number releases. */
    void force(long bytes);

    /** Writes a size as the server's settings take it. */
    String format(long bytes);
}
