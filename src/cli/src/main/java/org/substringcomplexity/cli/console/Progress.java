package org.substringcomplexity.cli.console;

import static org.substringcomplexity.terminal.Terminal.format;

import java.io.PrintWriter;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.terminal.Terminal;

/** One line on a terminal that shows a slow input's progress, and is erased afterwards. */
public final class Progress implements AutoCloseable {

    private static final String ERASE_LINE = "\r\u001B[K";

    private final PrintWriter terminal;
    private final String name;
    private final long startNanos = System.nanoTime();
    private final AtomicLong bytesRead = new AtomicLong();
    private final AtomicLong records = new AtomicLong();
    private volatile boolean measuring;
    private @Nullable ScheduledExecutorService timer;
    private boolean drawn;
    private boolean closed;

    Progress(PrintWriter terminal, String name) {
        this.terminal = terminal;
        this.name = Terminal.inert(name);
    }

    /** Starts to draw after a second, so that quick inputs show nothing. */
    synchronized void show() {
        timer = Executors.newSingleThreadScheduledExecutor();
        timer.scheduleWithFixedDelay(this::draw, 1, 1, TimeUnit.SECONDS);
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
            String read = format("%s %.1f MB", measuring ? "measuring" : "read", bytesRead.get() / 1e6);
            String count = records.get() == 0 ? "" : format("%,d records, ", records.get());
            terminal.append(ERASE_LINE + name + ": " + read + ", " + count + seconds + " s")
                    .flush();
            drawn = true;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (timer != null) {
            timer.shutdown();
        }
        erase();
    }
}
