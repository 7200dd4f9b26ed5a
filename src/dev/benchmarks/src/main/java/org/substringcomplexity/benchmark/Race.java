package org.substringcomplexity.benchmark;

import static org.substringcomplexity.terminal.Terminal.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/** Times rivals in turns, so that a slow spell of the machine falls on both. */
final class Race {
    private static final int ROUNDS = 31;
    private static final double WIDEST_SPREAD = 0.15;
    private static final long WARM_UP_NANOS = 400_000_000;

    /** Takes each result, so that the compiler cannot drop the work. */
    private static volatile long sink;

    private Race() {}

    /** Work that gives some number. */
    interface Rival {
        long run() throws Exception;
    }

    /** The median of some figures, and how far from it the farther end of its 95% confidence interval lies. */
    record Figure(double median, double spread) {
        static Figure of(double[] values, int count) {
            double[] sorted = Arrays.stream(values, 0, count).sorted().toArray();
            double median = sorted[sorted.length / 2];
            // The number of figures below the true median is binomial. Of fewer than 9, all lie in the interval.
            int outside = (int) Math.max(0, (sorted.length - 1.96 * Math.sqrt(sorted.length) - 1) / 2);
            double lower = sorted[outside];
            double upper = sorted[sorted.length - 1 - outside];
            return new Figure(median, Math.max(median - lower, upper - median) / median);
        }

        @Override
        public String toString() {
            return format("%.2f ±%.0f%%", median, 100 * spread);
        }
    }

    /** The first rival's time over the second's, round by round, and the median seconds of each. */
    record Outcome(Figure ratio, double first, double second) {}

    static <T> Rival each(List<T> inputs, ToLongFunction<T> work) {
        return () -> inputs.stream().mapToLong(work).sum();
    }

    /** Returns the ratio, after a warm-up. */
    static Figure warmedUp(Rival first, Rival second) throws Exception {
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
            sink = first.run() + second.run();
        }
        return of(ROUNDS, first, second).ratio();
    }

    /** Runs so many rounds, and up to twice as many more while the ratio's spread is too wide. */
    static Outcome of(int rounds, Rival first, Rival second) throws Exception {
        double[] firsts = new double[3 * rounds];
        double[] seconds = new double[firsts.length];
        double[] ratios = new double[firsts.length];
        int done = 0;
        do {
            firsts[done] = time(first);
            seconds[done] = time(second);
            ratios[done] = firsts[done] / seconds[done];
            done++;
        } while (done < rounds
                || done < ratios.length && Figure.of(ratios, done).spread() > WIDEST_SPREAD);
        return new Outcome(Figure.of(ratios, done), Figure.of(firsts, done).median, Figure.of(seconds, done).median);
    }

    /** Returns seconds. */
    private static double time(Rival rival) throws Exception {
        long start = System.nanoTime();
        sink = rival.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
