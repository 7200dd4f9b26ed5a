package org.substringcomplexity.server.aggregation;

import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;

/**
 * Decides, between pieces of work, whether a search goes on. The servers check only between thousands of
 * documents, which can be gigabytes of text, and not at all while they replay documents for a breadth-first parent.
 */
public final class Pace implements IntPredicate {
    /** Work, counted in bytes of values, between checks: a few milliseconds. */
    private static final int CHECK_INTERVAL = 1 << 15;

    private final Runnable cancellation;
    private final BooleanSupplier timeout;
    private int uncheckedWork;
    private boolean timedOut;

    /**
     * @param cancellation throws if the search has been cancelled
     * @param timeout returns whether the time is up, and then marks the search as timed out
     */
    public Pace(Runnable cancellation, BooleanSupplier timeout) {
        this.cancellation = cancellation;
        this.timeout = timeout;
    }

    public boolean timedOut() {
        return timedOut;
    }

    @Override
    public boolean test(int work) {
        uncheckedWork += work;
        if (uncheckedWork >= CHECK_INTERVAL && !timedOut) {
            uncheckedWork = 0;
            cancellation.run();
            timedOut = timeout.getAsBoolean();
        }
        return !timedOut;
    }
}
