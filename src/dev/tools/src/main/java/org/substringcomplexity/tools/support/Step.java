package org.substringcomplexity.tools.support;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Shows that a slow step is under way: its name, then a dot each second. */
public final class Step {
    private Step() {}

    public static <T> T run(PrintWriter progress, String name, Callable<T> work) throws Exception {
        progress.print(name + " ");
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        timer.scheduleAtFixedRate(() -> progress.append('.').flush(), 0, 1, TimeUnit.SECONDS);
        try {
            return work.call();
        } finally {
            timer.shutdownNow();
            progress.println();
        }
    }
}
