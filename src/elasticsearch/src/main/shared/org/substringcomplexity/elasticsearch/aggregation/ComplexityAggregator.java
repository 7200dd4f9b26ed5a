package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.elasticsearch.search.aggregations.AggregationExecutionContext;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.LeafBucketCollector;
import org.elasticsearch.search.aggregations.metrics.NumericMetricsAggregator;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.search.sort.SortOrder;
import org.elasticsearch.tasks.TaskCancelledException;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.elasticsearch.compat.Compat;
import org.substringcomplexity.server.aggregation.BucketResult;
import org.substringcomplexity.server.aggregation.BucketSketches;
import org.substringcomplexity.server.aggregation.Metrics;
import org.substringcomplexity.server.aggregation.Pace;
import org.substringcomplexity.server.aggregation.ShardSketcher;
import org.substringcomplexity.server.aggregation.TextSource;
import org.substringcomplexity.sketch.SketchSettings;

/** Runs a {@link ShardSketcher} over the documents of each bucket. */
final class ComplexityAggregator extends NumericMetricsAggregator.MultiValue {
    private final SketchSettings settings;
    private final BucketSketches sketches;

    /** Null for an unmapped field. */
    private final @Nullable ShardSketcher sketcher;

    ComplexityAggregator(
            String name,
            SketchSettings settings,
            @Nullable TextSource source,
            BooleanSupplier deadline,
            AggregationContext context,
            @Nullable Aggregator parent,
            @Nullable Map<String, Object> metadata)
            throws IOException {
        super(name, context, parent, metadata);
        this.settings = settings;
        sketches = NodeSketchHost.open(settings, context.bigArrays());
        sketcher = source == null
                ? null
                : new ShardSketcher(source, settings, sketches, new Pace(this::checkCancellation, deadline));
    }

    private void checkCancellation() {
        if (context.isCancelled()) {
            throw new TaskCancelledException("cancelled");
        }
    }

    @Override
    protected LeafBucketCollector getLeafCollector(AggregationExecutionContext execution, LeafBucketCollector sub)
            throws IOException {
        if (sketcher == null) {
            return LeafBucketCollector.NO_OP_COLLECTOR;
        }
        ShardSketcher.Collector collector = sketcher.open(Compat.segmentOf(execution));
        return new LeafBucketCollector() {
            @Override
            public void collect(int doc, long bucket) throws IOException {
                collector.collect(doc, bucket);
            }
        };
    }

    @Override
    public boolean hasMetric(String metric) {
        return Metrics.NAMES.contains(metric);
    }

    @Override
    public double metric(String metric, long bucket) {
        return Metrics.of(sketches.estimate(bucket), metric);
    }

    @Override
    public BucketComparator bucketComparator(@Nullable String metric, SortOrder order) {
        return super.bucketComparator(Metrics.orDefault(metric), order);
    }

    @Override
    public InternalAggregation buildAggregation(long bucket) {
        BucketResult result = sketches.result(bucket);
        addRequestCircuitBreakerBytes(result.sketches.length);
        return new InternalComplexity(name, result, metadata());
    }

    @Override
    public InternalAggregation buildEmptyAggregation() {
        return new InternalComplexity(name, BucketResult.empty(settings), metadata());
    }

    /** Also runs when the constructor has thrown, and sketches is then null. */
    @Override
    protected void doClose() {
        if (sketches != null) {
            sketches.close();
        }
    }
}
