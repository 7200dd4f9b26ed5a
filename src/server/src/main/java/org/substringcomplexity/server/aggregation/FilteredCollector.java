package org.substringcomplexity.server.aggregation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.sketch.SketchSettings;
import org.substringcomplexity.sketch.WindowHasher;

/**
 * Keeps most hashes from the sketches, as a sketch takes several times longer to collect a hash than it takes to make
 * one. What a sketch holds when it is read is the same as without this class.
 *
 * <p>The last few large buckets have a {@link RegisterBuffer} for each sketch that has turned to registers. Any other
 * sketch is spared recent repeats.
 */
final class FilteredCollector implements WindowHasher.Sink {
    private static final int RECENT_HASHES = 8192;
    private static final int MOST_BUFFERED_BYTES = 8 << 20;

    /**
     * After a flush, checks pause for this many turns, so that more buckets than fit do not keep displacing each other.
     */
    private static final int PAUSE_AFTER_FLUSH = 16;

    /** Covers the objects around a buffer's registers, and its share of the map. */
    private static final int BUFFER_OVERHEAD = 256;

    private final BucketSketches sketches;
    private final int precision;
    private final int sketchesPerBucket;
    private final LongConsumer breaker;
    private final long[] recent = new long[RECENT_HASHES];
    private final long[] passed;

    /** By bucket, with the one that was used longest ago first. A sketch that is still a set of hashes has null. */
    private final Map<Long, @Nullable RegisterBuffer[]> buffers = new LinkedHashMap<>(16, 0.75f, true);

    /** Hashes since a bucket's sketches were last checked for registers. */
    private long unchecked;

    private long bucket;
    private @Nullable RegisterBuffer @Nullable [] bucketBuffers;

    /** @param breaker hears of each allocation beforehand */
    FilteredCollector(SketchSettings settings, BucketSketches sketches, int mostHashes, LongConsumer breaker) {
        this.sketches = sketches;
        this.breaker = breaker;
        precision = settings.precision();
        sketchesPerBucket = settings.lengths().length;
        breaker.accept((long) Long.BYTES * (RECENT_HASHES + mostHashes));
        passed = new long[mostHashes];
    }

    /** Chooses the bucket of the following hashes. */
    void select(long newBucket) {
        bucket = newBucket;
        bucketBuffers = buffers.get(bucket);
        // A check and a flush each read all registers, so they are done seldom. Large buckets come up most often.
        if (unchecked > (long) sketchesPerBucket << precision) {
            unchecked = 0;
            for (int i = 0; i < sketchesPerBucket; i++) {
                if ((bucketBuffers == null || bucketBuffers[i] == null) && sketches.hasRegisters(bucket, i)) {
                    bucketBuffers = bucketBuffers == null ? admit() : bucketBuffers;
                    bucketBuffers[i] = new RegisterBuffer(precision);
                }
            }
        }
    }

    /** Makes room for the selected bucket's buffers. Those of another bucket give way once all the room is taken. */
    private @Nullable RegisterBuffer[] admit() {
        long bytesPerBucket = sketchesPerBucket * ((1L << precision) + BUFFER_OVERHEAD);
        if (buffers.isEmpty() || (buffers.size() + 1) * bytesPerBucket <= MOST_BUFFERED_BYTES) {
            breaker.accept(bytesPerBucket);
        } else {
            long stalest = buffers.keySet().iterator().next();
            flush(stalest);
            buffers.remove(stalest);
            unchecked = -PAUSE_AFTER_FLUSH * ((long) sketchesPerBucket << precision);
        }
        return buffers.computeIfAbsent(bucket, key -> new RegisterBuffer[sketchesPerBucket]);
    }

    /** Brings a bucket's sketches up to date. */
    void flush(long flushed) {
        @Nullable RegisterBuffer[] pending = buffers.get(flushed);
        for (int i = 0; pending != null && i < sketchesPerBucket; i++) {
            for (int from = 0; pending[i] != null && from < 1 << precision; from += passed.length) {
                int count = pending[i].toHashes(from, Math.min(from + passed.length, 1 << precision), passed);
                sketches.addHashes(flushed, i, passed, count);
            }
        }
    }

    @Override
    public void collect(int lengthIndex, long[] hashes, int count) {
        RegisterBuffer buffer = bucketBuffers == null ? null : bucketBuffers[lengthIndex];
        if (buffer != null) {
            buffer.collect(hashes, count);
        } else {
            sketches.addHashes(bucket, lengthIndex, passed, dropRecent(lengthIndex, hashes, count));
        }
        unchecked += count;
    }

    private int dropRecent(int lengthIndex, long[] hashes, int count) {
        long sketch = (bucket * sketchesPerBucket + lengthIndex + 1) * 0x9E3779B97F4A7C15L;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            long key = hashes[i] + sketch;
            int slot = (int) key & (RECENT_HASHES - 1);
            long difference = recent[slot] ^ key;
            recent[slot] = key;
            passed[kept] = hashes[i];
            kept += (int) ((difference | -difference) >>> 63);
        }
        return kept;
    }
}
