package org.substringcomplexity.server.aggregation;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.substringcomplexity.sketch.SketchSettings;

/** Sketches the values of each bucket, on one shard or one slice of it. */
public record ShardSketcher(TextSource source, BucketHasher hasher, Pace pace) {

    /** Takes the documents of one segment. */
    public interface Collector {
        void collect(int doc, long bucket) throws IOException;
    }

    public ShardSketcher(TextSource source, SketchSettings settings, BucketSketches sketches, Pace pace) {
        this(source, new BucketHasher(settings, sketches, pace), pace);
    }

    public Collector open(LeafReaderContext segment) throws IOException {
        TextSource.Segment values = source.open(segment);
        return (doc, bucket) -> {
            if (!pace.timedOut()) {
                values.read(doc, value -> hasher.add(bucket, value));
            }
        };
    }
}
