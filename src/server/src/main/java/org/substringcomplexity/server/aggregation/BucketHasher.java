package org.substringcomplexity.server.aggregation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.apache.lucene.util.BitUtil;
import org.apache.lucene.util.BytesRef;
import org.substringcomplexity.sketch.SketchSettings;
import org.substringcomplexity.sketch.WindowHasher;

/**
 * Hashes values into their buckets' sketches, for one aggregator. A short value waits for others of its bucket, as the
 * sketches of many buckets do not fit the processor's caches. It counts once it is hashed, so a timeout leaves it out.
 */
public final class BucketHasher {
    private static final int RECENT_VALUES = 8192;
    private static final int MOST_WAITING_BYTES = 8 << 20;

    /** Covers a batch's objects, and its share of the map. */
    private static final int BYTES_PER_BATCH = 192;

    private final BucketSketches sketches;
    private final IntPredicate pace;
    private final WindowHasher windows;

    /** Fingerprints of (bucket, value) pairs that came lately. A repeat cannot change a sketch. */
    private final long[] recent;

    private Map<Long, Batch> waiting = new HashMap<>();
    private long waitingBytes;

    /** The values that wait for one bucket. The totals include repeats, which are not stored. */
    private static final class Batch {
        private byte[] packed = {};
        private int size;
        private long values;
        private long symbols;
    }

    /** @param pace hears of each piece of work, and says whether to do it */
    public BucketHasher(SketchSettings settings, BucketSketches sketches, IntPredicate pace) {
        this.sketches = sketches;
        this.pace = pace;
        windows = new WindowHasher(settings, sketches::charge);
        sketches.flushWith(this::flush);
        sketches.charge((long) Long.BYTES * RECENT_VALUES);
        recent = new long[RECENT_VALUES];
    }

    /** Adds one value, given in UTF-8. */
    public void add(long bucket, BytesRef value) {
        if (!pace.test(value.length)) {
            return;
        }
        long fingerprint = WindowHasher.mix(bucket + 1, value.length);
        int symbols = value.length;
        for (int i = 0; i < value.length; i += Long.BYTES) {
            long word = wordAt(value, i);
            fingerprint = WindowHasher.mix(fingerprint, word);
            symbols -= windows.continuations(word);
        }
        int slot = (int) fingerprint & (RECENT_VALUES - 1);
        boolean isNew = recent[slot] != fingerprint;
        recent[slot] = fingerprint;
        if (WindowHasher.packedSize(value.length) <= WindowHasher.MOST_PACKED) {
            enqueue(bucket, isNew ? value : new BytesRef(), symbols);
            return;
        }
        sketches.addTotals(bucket, 1, symbols);
        int start = value.offset;
        int end = start + value.length;
        while (isNew && start < end && pace.test(Math.min(windows.chunk(), end - start))) {
            start = windows.hashChunk(value.bytes, start, end, end, sinkOf(bucket));
        }
    }

    /** Returns eight bytes, or at the end fewer and zeros. */
    private static long wordAt(BytesRef value, int start) {
        if (start + Long.BYTES <= value.length) {
            return (long) BitUtil.VH_LE_LONG.get(value.bytes, value.offset + start);
        }
        long word = 0;
        for (int i = start; i < value.length; i++) {
            word = word << Byte.SIZE | Byte.toUnsignedInt(value.bytes[value.offset + i]);
        }
        return word;
    }

    private WindowHasher.Sink sinkOf(long bucket) {
        return (lengthIndex, hashes, count) -> sketches.addHashes(bucket, lengthIndex, hashes, count);
    }

    private void enqueue(long bucket, BytesRef value, int symbols) {
        Batch batch = waiting.computeIfAbsent(bucket, key -> {
            reserve(BYTES_PER_BATCH);
            return new Batch();
        });
        int more = WindowHasher.packedSize(value.length);
        if (batch.size + more > WindowHasher.MOST_PACKED) {
            hash(bucket, batch);
        }
        if (batch.size + more > batch.packed.length) {
            int room = Math.min(WindowHasher.MOST_PACKED, 2 * batch.size + more);
            reserve(room - batch.packed.length);
            batch.packed = Arrays.copyOf(batch.packed, room);
        }
        batch.size = WindowHasher.pack(value.bytes, value.offset, value.length, batch.packed, batch.size);
        batch.values++;
        batch.symbols += symbols;
        if (waitingBytes > MOST_WAITING_BYTES) {
            waiting.forEach(this::hash);
            waiting = new HashMap<>();
            reserve(-waitingBytes);
        }
    }

    private void reserve(long bytes) {
        sketches.charge(bytes);
        waitingBytes += bytes;
    }

    private void flush(long bucket) {
        Batch batch = waiting.remove(bucket);
        if (batch != null) {
            hash(bucket, batch);
            reserve(-BYTES_PER_BATCH - batch.packed.length);
        }
    }

    private void hash(long bucket, Batch batch) {
        if (pace.test(batch.size)) {
            sketches.addTotals(bucket, batch.values, batch.symbols);
            windows.hashPacked(batch.packed, batch.size, sinkOf(bucket));
        }
        batch.size = 0;
        batch.values = 0;
        batch.symbols = 0;
    }
}
