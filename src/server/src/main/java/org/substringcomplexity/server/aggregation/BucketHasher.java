package org.substringcomplexity.server.aggregation;

import java.util.function.IntPredicate;
import java.util.function.LongConsumer;
import org.apache.lucene.util.BytesRef;
import org.substringcomplexity.sketch.SketchSettings;
import org.substringcomplexity.sketch.WindowHasher;

/** Hashes values into their buckets' sketches, for one aggregator. */
public final class BucketHasher {
    private static final int RECENT_VALUES = 8192;

    private final BucketSketches sketches;
    private final WindowHasher windows;
    private final FilteredCollector collector;

    /** Fingerprints of (bucket, value) pairs that were hashed lately. A repeat cannot change a sketch. */
    private final long[] recent;

    /** @param breaker hears of each allocation beforehand */
    public BucketHasher(SketchSettings settings, BucketSketches sketches, LongConsumer breaker) {
        this.sketches = sketches;
        windows = new WindowHasher(settings, breaker);
        collector = new FilteredCollector(settings, sketches, windows.chunk(), breaker);
        sketches.flushWith(collector::flush);
        breaker.accept((long) Long.BYTES * RECENT_VALUES);
        recent = new long[RECENT_VALUES];
    }

    /** Adds one value, given in UTF-8. The pace hears of each piece of work, and says whether to do it. */
    public void add(long bucket, BytesRef value, IntPredicate pace) {
        if (!pace.test(value.length)) {
            return;
        }
        long fingerprint = WindowHasher.mix(bucket + 1, value.length);
        int symbols = 0;
        long word = 0;
        for (int i = 0; i < value.length; i++) {
            byte unit = value.bytes[value.offset + i];
            symbols += windows.startsSymbol(unit) ? 1 : 0;
            word = word << Byte.SIZE | Byte.toUnsignedInt(unit);
            if (i % Long.BYTES == 0) {
                fingerprint = WindowHasher.mix(fingerprint, word);
            }
        }
        fingerprint = WindowHasher.mix(fingerprint, word);
        sketches.addTotals(bucket, 1, symbols);
        int slot = (int) fingerprint & (RECENT_VALUES - 1);
        if (recent[slot] != fingerprint) {
            recent[slot] = fingerprint;
            int start = value.offset;
            int end = start + value.length;
            while (start < end && pace.test(Math.min(windows.chunk(), end - start))) {
                collector.select(bucket);
                start = windows.hashChunk(value.bytes, start, end, end, collector);
            }
        }
    }
}
