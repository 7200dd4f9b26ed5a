package org.substringcomplexity.server.aggregation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.LongConsumer;
import org.substringcomplexity.sketch.Estimate;
import org.substringcomplexity.sketch.SketchSettings;

/**
 * For each bucket, one distinct-count sketch for each sampled length. A sketch depends only on the set of hashes that
 * it has seen, so neither order, repetition nor sharding changes an estimate.
 */
public final class BucketSketches implements AutoCloseable {
    // Columns of a bucket's totals.
    private static final int VALUES = 0;
    private static final int LENGTH = 1;

    /** The best k and its count, or 0 if the bucket has changed. Ordering buckets asks for them many times. */
    private static final int BEST_K = 2;

    private static final int BEST_COUNT = 3;

    /** A bit for each sketch that is known to have registers. */
    private static final int WITH_REGISTERS = 4;

    private static final int COLUMNS = 5;

    private final SketchSettings settings;
    private final int[] lengths;

    /** Sketch i of bucket b has the number {@code b * lengths.length + i}. */
    private final SketchStore store;

    private LongConsumer flusher = bucket -> {};

    public BucketSketches(SketchSettings settings, SketchStore store) {
        this.settings = settings;
        this.store = store;
        lengths = settings.lengths();
    }

    /** Takes what hands over the hashes that a collector still holds for a bucket, before that bucket is read. */
    void flushWith(LongConsumer newFlusher) {
        flusher = newFlusher;
    }

    /** Adds the hashes of substrings whose length is the sampled one with the given index. */
    void addHashes(long bucket, int lengthIndex, long[] hashes, int count) {
        store.collect(bucket * lengths.length + lengthIndex, hashes, count);
    }

    /** Returns true only if a sketch has turned from a set of hashes, which is never larger, to one-byte registers. */
    boolean hasRegisters(long bucket, int lengthIndex) {
        long known = store.getLong(bucket * COLUMNS + WITH_REGISTERS);
        boolean has = (known >>> lengthIndex & 1) != 0
                || store.cardinality(bucket * lengths.length + lengthIndex)
                        > (1 << settings.precision()) / Integer.BYTES;
        if (has) {
            store.setLong(bucket * COLUMNS + WITH_REGISTERS, known | 1L << lengthIndex);
        }
        return has;
    }

    /** Counts values and their symbols. Call it for every change to a bucket. */
    void addTotals(long bucket, long values, long length) {
        long row = bucket * COLUMNS;
        store.setLong(row + VALUES, store.getLong(row + VALUES) + values);
        store.setLong(row + LENGTH, store.getLong(row + LENGTH) + length);
        store.setLong(row + BEST_K, 0);
    }

    public Estimate estimate(long bucket) {
        long row = bucket * COLUMNS;
        long values = store.getLong(row + VALUES);
        long length = store.getLong(row + LENGTH);
        if (values > 0 && store.getLong(row + BEST_K) == 0) {
            flusher.accept(bucket);
            Estimate best = Estimate.of(values, length, lengths, i -> store.cardinality(bucket * lengths.length + i));
            store.setLong(row + BEST_K, best.k());
            store.setLong(row + BEST_COUNT, best.count());
        }
        return new Estimate(values, length, (int) store.getLong(row + BEST_K), store.getLong(row + BEST_COUNT));
    }

    public BucketResult result(long bucket) {
        Estimate estimate = estimate(bucket);
        try {
            return estimate.values() == 0
                    ? BucketResult.empty(settings)
                    : new BucketResult(settings, estimate, store.serialize(bucket * lengths.length, lengths.length));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Adds the result of another shard or slice to a bucket. */
    public void merge(long bucket, BucketResult other) {
        addTotals(bucket, other.estimate().values(), other.estimate().length());
        try {
            store.merge(bucket * lengths.length, other.sketches());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        store.close();
    }
}
