package org.substringcomplexity.benchmark;

import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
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
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.server.aggregation.BucketHasher;
import org.substringcomplexity.server.aggregation.BucketSketches;
import org.substringcomplexity.sketch.Estimate;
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
        return sum(SketchSettings.DEFAULT, values, buckets, Estimate::delta);
    }

    private static double sum(SketchSettings settings, List<byte[]> all, int buckets, ToDoubleFunction<Estimate> of) {
        try (BucketSketches sketches = NodeSketchHost.open(settings, ARRAYS)) {
            BucketHasher hasher = new BucketHasher(settings, sketches, work -> true);
            for (int i = 0; i < all.size(); i++) {
                hasher.add(i % buckets, new BytesRef(all.get(i)));
            }
            return LongStream.range(0, buckets)
                    .mapToObj(sketches::estimate)
                    .mapToDouble(of)
                    .sum();
        }
    }

    static long compressedBytes(List<byte[]> values, Options.Unit unit) {
        return (long) sum(SketchSettings.of(NamedOption.key(unit), null, null), values, 1, Estimate::compressedBytes);
    }

    /** Returns what the breaker counts for each of several buckets that all hold one value. */
    static long bytesPerBucket(byte[] value, int buckets) {
        CircuitBreaker breaker = BREAKERS.getBreaker(CircuitBreaker.REQUEST);
        long[] used = {0};
        sum(SketchSettings.DEFAULT, Collections.nCopies(buckets, value), buckets, any -> used[0] = breaker.getUsed());
        return used[0] / buckets;
    }
}
