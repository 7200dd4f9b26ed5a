package org.substringcomplexity.server.ingest;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Logs failures that no document should cause, at most one a minute. Thread-safe. */
public final class FailureLog {
    private static final long PAUSE = TimeUnit.MINUTES.toNanos(1);
    private static final int MOST_CAUSES = 8;

    private final Consumer<String> logger;
    private long next = System.nanoTime();
    private long failures;

    public FailureLog(Consumer<String> logger) {
        this.logger = logger;
    }

    /** Leaves out the messages, as any of them may quote the document. */
    synchronized void add(Throwable failure) {
        failures++;
        if (System.nanoTime() - next >= 0) {
            next = System.nanoTime() + PAUSE;
            logger.accept("[" + failures + "] documents were stored as [failed] since the node started; the last by "
                    + Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                            .limit(MOST_CAUSES)
                            .map(cause -> Stream.of(cause.getStackTrace())
                                    .map(frame -> "\n\tat " + frame)
                                    .collect(Collectors.joining(
                                            "", cause.getClass().getName(), "")))
                            .collect(Collectors.joining("\nCaused by: ")));
        }
    }
}
