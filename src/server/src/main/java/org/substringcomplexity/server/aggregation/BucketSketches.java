package org.substringcomplexity.server.aggregation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.ArrayUtil;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.sketch.Estimate;
import org.substringcomplexity.sketch.SketchSettings;

/**
 * For each bucket, one distinct-count sketch for each sampled length. A sketch depends only on the set of hashes that
 * it has seen, so neither order, repetition nor sharding changes an estimate.
 */
public final class BucketSketches implements AutoCloseable {
    /** The breaker is charged ahead by up to this much, so that it is asked seldom. */
    private static final int LARGEST_STEP = 1 << 16;

    /** Covers a bucket's objects beside its sketches. */
    private static final int BYTES_PER_BUCKET = 128;

    private final SketchSettings settings;
    private final int[] lengths;
    private final SketchHost host;
    private final HyperLogLogs counting;
    private @Nullable Bucket[] buckets = {};
    private LongConsumer flusher = bucket -> {};
    private long held;
    private long charged;

    private final class Bucket {
        private final HyperLogLogs.Sketch[] sketches = new HyperLogLogs.Sketch[lengths.length];
        private long values;
        private long length;

        /** Null if the bucket has changed since. Ordering buckets asks for it many times. */
        private @Nullable Estimate estimate;

        Bucket() {
            Arrays.setAll(sketches, i -> new HyperLogLogs.Sketch());
        }
    }

    public BucketSketches(SketchSettings settings, SketchHost host) {
        this.settings = settings;
        this.host = host;
        lengths = settings.lengths();
        counting = new HyperLogLogs(settings.precision(), this::charge, host::cardinality);
    }

    /** Counts bytes that are about to be allocated, or negative ones that are dropped. Closing gives all back. */
    void charge(long bytes) {
        if (held + bytes > charged) {
            long total = held + bytes + Math.min(held / 8, LARGEST_STEP);
            host.charge(total - charged);
            charged = total;
        }
        held += bytes;
    }

    /** Takes what hands over the values that still wait for a bucket, before that bucket is read. */
    void flushWith(LongConsumer newFlusher) {
        flusher = newFlusher;
    }

    private Bucket toChange(long number) {
        int index = Math.toIntExact(number);
        if (index >= buckets.length) {
            int size = ArrayUtil.oversize(index + 1, Heap.REFERENCE);
            charge((long) Heap.REFERENCE * (size - buckets.length));
            buckets = Arrays.copyOf(buckets, size);
        }
        Bucket bucket = buckets[index];
        if (bucket == null) {
            charge(BYTES_PER_BUCKET + (long) HyperLogLogs.BYTES_OF_NEW_SKETCH * lengths.length);
            bucket = new Bucket();
            buckets[index] = bucket;
        }
        bucket.estimate = null;
        return bucket;
    }

    /** Adds the hashes of substrings whose length is the sampled one with the given index. */
    void addHashes(long bucket, int lengthIndex, long[] hashes, int count) {
        HyperLogLogs.Sketch[] sketches = toChange(bucket).sketches;
        // Longer substrings are seldom fewer.
        counting.add(sketches[lengthIndex], hashes, count, lengthIndex > 0 && sketches[lengthIndex - 1].hasRegisters());
    }

    void addTotals(long number, long values, long length) {
        Bucket bucket = toChange(number);
        bucket.values += values;
        bucket.length += length;
    }

    public Estimate estimate(long number) {
        flusher.accept(number);
        Bucket bucket = number < buckets.length ? buckets[(int) number] : null;
        if (bucket == null) {
            return Estimate.EMPTY;
        }
        if (bucket.estimate == null) {
            bucket.estimate =
                    Estimate.of(bucket.values, bucket.length, lengths, i -> counting.cardinality(bucket.sketches[i]));
        }
        return bucket.estimate;
    }

    public BucketResult result(long number) {
        Estimate estimate = estimate(number);
        Bucket bucket = estimate.values() == 0 ? null : buckets[(int) number];
        if (bucket == null) {
            return BucketResult.empty(settings);
        }
        int size = Arrays.stream(bucket.sketches).mapToInt(counting::sizeOnWire).sum();
        byte[] wire = new byte[size];
        ByteArrayDataOutput out = new ByteArrayDataOutput(wire);
        try {
            for (HyperLogLogs.Sketch sketch : bucket.sketches) {
                counting.write(sketch, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new BucketResult(settings, estimate, wire);
    }

    /** Returns the whole estimate of a result that was read from the wire, and closes these empty sketches. */
    public Estimate recount(BucketResult read) {
        try (this) {
            merge(0, read);
            return estimate(0);
        }
    }

    /** Adds the result of another shard or slice to a bucket. */
    public void merge(long number, BucketResult other) {
        addTotals(number, other.sent.values(), other.sent.length());
        ByteArrayDataInput in = new ByteArrayDataInput(other.sketches);
        try {
            for (int i = 0; !in.eof(); i++) {
                counting.merge(toChange(number).sketches[i], in);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        host.charge(-charged);
        charged = 0;
    }
}
