package org.substringcomplexity.tools.support;

import java.io.PrintWriter;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Callable;

/** Shows that a slow step is under way: its name, then a dot each second. */
public final class Step {
    private static final long PERIOD_MILLIS = 1000;

    private Step() {}

    public static <T> T run(PrintWriter progress, String name, Callable<T> work) throws Exception {
        progress.print(name + " ");
        progress.flush();
        Timer timer = new Timer("progress", true);
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        progress.print('.');
                        progress.flush();
                    }
                },
                0,
                PERIOD_MILLIS);
        try {
            return work.call();
        } finally {
            timer.cancel();
            progress.println();
        }
    }
}
