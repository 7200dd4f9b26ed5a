package org.substringcomplexity.opensearch.aggregation;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.core.tasks.TaskCancelledException;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.metrics.NumericMetricsAggregator;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.query.QueryPhaseExecutionException;
import org.opensearch.search.sort.SortOrder;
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
            SearchContext context,
            @Nullable Aggregator parent,
            @Nullable Map<String, Object> metadata)
            throws IOException {
        super(name, context, parent, metadata);
        this.settings = settings;
        long startMillis = context.getRelativeTimeInMillis();
        sketches = NodeSketchHost.open(settings, context.bigArrays());
        sketcher = source == null
                ? null
                : new ShardSketcher(
                        source, settings, sketches, new Pace(this::checkCancellation, () -> expire(startMillis)));
    }

    /** OpenSearch reads the context's mark before it runs global aggregations, so this does what it would do then. */
    private boolean expire(long startMillis) {
        TimeValue timeout = context.scrollContext() == null ? context.timeout() : null;
        if (timeout != null
                && timeout.millis() >= 0
                && context.getRelativeTimeInMillis() - startMillis > timeout.millis()) {
            context.setSearchTimedOut(true);
        }
        if (!context.isSearchTimedOut()) {
            return false;
        }
        if (!context.request().allowPartialSearchResults()) {
            throw new QueryPhaseExecutionException(context.shardTarget(), "Time exceeded");
        }
        context.queryResult().searchTimedOut(true);
        return true;
    }

    private void checkCancellation() {
        if (context.isCancelled()) {
            throw new TaskCancelledException("cancelled");
        }
    }

    @Override
    protected LeafBucketCollector getLeafCollector(LeafReaderContext segment, LeafBucketCollector sub)
            throws IOException {
        if (sketcher == null) {
            return LeafBucketCollector.NO_OP_COLLECTOR;
        }
        ShardSketcher.Collector collector = sketcher.open(segment);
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
        addRequestCircuitBreakerBytes(result.sketches().length);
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
