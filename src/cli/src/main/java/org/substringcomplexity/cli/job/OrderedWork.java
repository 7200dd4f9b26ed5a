package org.substringcomplexity.cli.job;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.Input;

/**
 * Runs tasks on several threads, and their last steps on the calling thread in the order in which they were given. So
 * the output does not depend on the number of threads. Memory is bounded by a budget for the tasks under way.
 */
final class OrderedWork implements AutoCloseable, Input.Idler {
    /** Measuring takes some 34 bytes for each byte of a task, so this is about half the heap. */
    private static final long BUDGET = Runtime.getRuntime().maxMemory() / 64;

    /** Small tasks go to a thread in batches of about this many bytes. */
    private static final int BATCH_BYTES = 1 << 17;

    private static final int BYTES_PER_TASK = 128;
    private static final int BATCHES_PER_THREAD = 4;

    private final int threads;
    private final @Nullable ExecutorService pool;
    private final boolean ownsPool;
    private final long budget;
    private final Deque<Batch> running = new ArrayDeque<>();
    private long runningBytes;
    private List<Task> waiting = new ArrayList<>();
    private long waitingBytes;

    /** Does the slow work on any thread, and returns what is left to do in order. */
    interface Task {
        Runnable run();
    }

    private record Batch(Future<List<Runnable>> lastSteps, long bytes) {}

    OrderedWork(int threads) {
        this(threads, threads == 1 ? null : Executors.newFixedThreadPool(threads), true, BUDGET);
    }

    private OrderedWork(int threads, @Nullable ExecutorService pool, boolean ownsPool, long budget) {
        this.threads = threads;
        this.pool = pool;
        this.ownsPool = ownsPool;
        this.budget = budget;
    }

    /** Returns an order of its own on the same threads, with one of so many shares of the memory. */
    OrderedWork branch(int shares) {
        return new OrderedWork(threads, pool, false, budget / shares);
    }

    /** @param bytes the size of the task's input */
    void add(long bytes, Task task) {
        if (pool == null) {
            task.run().run();
            return;
        }
        waiting.add(task);
        waitingBytes += bytes + BYTES_PER_TASK;
        if (waitingBytes >= BATCH_BYTES) {
            submit();
        }
    }

    private void submit() {
        // A batch that is over the budget by itself runs alone.
        while (!running.isEmpty()
                && (runningBytes + waitingBytes > budget || running.size() >= BATCHES_PER_THREAD * threads)) {
            finishFirst(Long.MAX_VALUE);
        }
        List<Task> tasks = waiting;
        Callable<List<Runnable>> batch = () -> tasks.stream().map(Task::run).toList();
        running.add(new Batch(Objects.requireNonNull(pool).submit(batch), waitingBytes));
        runningBytes += waitingBytes;
        waiting = new ArrayList<>();
        waitingBytes = 0;
    }

    /** Waits only briefly, so that a pipe which fills again is soon read. */
    @Override
    public boolean step() {
        if (running.isEmpty() && waiting.isEmpty()) {
            return false;
        }
        if (running.size() < threads && !waiting.isEmpty()) {
            submit();
        }
        finishFirst(1);
        return true;
    }

    /** Returns once every task's last step has run. */
    void finish() {
        if (!waiting.isEmpty()) {
            submit();
        }
        while (!running.isEmpty()) {
            finishFirst(Long.MAX_VALUE);
        }
    }

    private void finishFirst(long mostMillis) {
        Batch first = running.getFirst();
        List<Runnable> lastSteps;
        try {
            lastSteps = first.lastSteps.get(mostMillis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } catch (ExecutionException e) {
            running.removeFirst();
            runningBytes -= first.bytes;
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
        running.removeFirst();
        runningBytes -= first.bytes;
        lastSteps.forEach(Runnable::run);
    }

    @Override
    public void close() {
        if (pool != null && ownsPool) {
            pool.shutdownNow();
        }
    }
}
