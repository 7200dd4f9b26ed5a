package org.substringcomplexity.benchmark;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.ClusterSettings;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.common.util.PageCacheRecycler;
import org.elasticsearch.indices.breaker.CircuitBreakerMetrics;
import org.elasticsearch.indices.breaker.CircuitBreakerService;
import org.elasticsearch.indices.breaker.HierarchyCircuitBreakerService;
import org.substringcomplexity.Options;
import org.substringcomplexity.elasticsearch.aggregation.NodeSketchHost;
import org.substringcomplexity.server.aggregation.BucketHasher;
import org.substringcomplexity.server.aggregation.BucketSketches;
import org.substringcomplexity.sketch.SketchSettings;

/** Opens the aggregation's sketches to the benchmarks, with the arrays and the breaker that a node gives them. */
final class SketchProbe {
    static {
        LogConfigurator.configureESLogging();
    }

    private static final CircuitBreakerService BREAKERS = new HierarchyCircuitBreakerService(
            CircuitBreakerMetrics.NOOP,
            Settings.EMPTY,
            List.of(),
            new ClusterSettings(Settings.EMPTY, ClusterSettings.BUILT_IN_CLUSTER_SETTINGS));
    private static final BigArrays ARRAYS = new BigArrays(
                    new PageCacheRecycler(Settings.EMPTY), BREAKERS, CircuitBreaker.REQUEST)
            .withCircuitBreaking();

    private SketchProbe() {}

    /** Returns the sum of the estimates of δ for some buckets, which take UTF-8 values in turn. */
    static double estimate(List<byte[]> values, int buckets) {
        try (BucketSketches sketches = NodeSketchHost.open(SketchSettings.DEFAULT, ARRAYS)) {
            BucketHasher hasher = new BucketHasher(SketchSettings.DEFAULT, sketches, work -> true);
            for (int i = 0; i < values.size(); i++) {
                hasher.add(i % buckets, new BytesRef(values.get(i)));
            }
            return IntStream.range(0, buckets)
                    .mapToDouble(bucket -> sketches.estimate(bucket).delta())
                    .sum();
        }
    }

    static long compressedBytes(List<byte[]> values, Options.Unit unit) {
        SketchSettings settings =
                new SketchSettings(unit, SketchSettings.DEFAULT.precision(), SketchSettings.DEFAULT.maxK());
        try (BucketSketches sketches = NodeSketchHost.open(settings, ARRAYS)) {
            BucketHasher hasher = new BucketHasher(settings, sketches, work -> true);
            values.forEach(value -> hasher.add(0, new BytesRef(value)));
            return sketches.estimate(0).compressedBytes();
        }
    }

    /** Returns what the breaker counts for each of several buckets that all hold the values. */
    static long bytesPerBucket(List<byte[]> values, int buckets) {
        try (BucketSketches sketches = NodeSketchHost.open(SketchSettings.DEFAULT, ARRAYS)) {
            BucketHasher hasher = new BucketHasher(SketchSettings.DEFAULT, sketches, work -> true);
            for (int bucket = 0; bucket < buckets; bucket++) {
                for (byte[] value : values) {
                    hasher.add(bucket, new BytesRef(value));
                }
                sketches.estimate(bucket);
            }
            return BREAKERS.getBreaker(CircuitBreaker.REQUEST).getUsed() / buckets;
        }
    }
}
