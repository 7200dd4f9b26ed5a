package org.substringcomplexity.cli.console;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.Terminal;

/** One line on a terminal that shows a slow input's progress, and is erased afterwards. */
public final class Progress implements AutoCloseable {
    private static final long PERIOD_MILLIS = 1000;
    private static final String ERASE_LINE = "\r\u001B[K";

    private final PrintWriter terminal;
    private final String name;
    private final long startNanos = System.nanoTime();
    private volatile long bytesRead;
    private volatile long records;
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

    /** Only the reading thread calls this. */
    void addBytes(int count) {
        bytesRead += count;
    }

    public void startMeasuring() {
        measuring = true;
    }

    /** Only the reading thread calls this. */
    public void setRecords(long count) {
        records = count;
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
                    bytesRead / 1e6,
                    records == 0 ? "" : String.format(Locale.ROOT, "%,d records, ", records),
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
