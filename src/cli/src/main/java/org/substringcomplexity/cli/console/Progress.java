package org.substringcomplexity.cli.console;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.terminal.Terminal;

/** One line on a terminal that shows a slow input's progress, and is erased afterwards. */
public final class Progress implements AutoCloseable {
    private static final long PERIOD_MILLIS = 1000;
    private static final String ERASE_LINE = "\r\u001B[K";

    private final PrintWriter terminal;
    private final String name;
    private final long startNanos = System.nanoTime();
    private final AtomicLong bytesRead = new AtomicLong();
    private final AtomicLong records = new AtomicLong();
    private volatile boolean measuring;
    private @Nullable Timer timer;
    private boolean drawn;
    private boolean closed;

    Progress(PrintWriter terminal, String name) {
        this.terminal = terminal;
        this.name = Terminal.inert(name);
    }

    /** Starts to draw after a second, so that quick inputs show nothing. */
    synchronized void show() {
        timer = new Timer("progress", true);
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        draw();
                    }
                },
                PERIOD_MILLIS,
                PERIOD_MILLIS);
    }

    void addBytes(int count) {
        bytesRead.addAndGet(count);
    }

    public void startMeasuring() {
        measuring = true;
    }

    public void addRecord() {
        records.incrementAndGet();
    }

    synchronized void printAbove(String line) {
        erase();
        terminal.println(line);
    }

    /** Makes room for other output. The line comes back at the next tick. */
    synchronized void erase() {
        if (drawn) {
            terminal.print(ERASE_LINE);
            terminal.flush();
            drawn = false;
        }
    }

    synchronized void draw() {
        if (!closed) {
            long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - startNanos);
            terminal.printf(
                    Locale.ROOT,
                    "%s%s: %s %.1f MB, %s%d s",
                    ERASE_LINE,
                    name,
                    measuring ? "measuring" : "read",
                    bytesRead.get() / 1e6,
                    records.get() == 0 ? "" : String.format(Locale.ROOT, "%,d records, ", records.get()),
                    seconds);
            terminal.flush();
            drawn = true;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (timer != null) {
            timer.cancel();
        }
        erase();
    }
}
