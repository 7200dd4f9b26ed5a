package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.util.Map;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.search.aggregations.AggregationReduceContext;
import org.elasticsearch.search.aggregations.AggregatorReducer;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.support.SamplingContext;
import org.elasticsearch.search.sort.SortValue;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.server.aggregation.BucketResult;
import org.substringcomplexity.server.aggregation.BucketSketches;

/** Merges and sorts results. */
final class InternalComplexity extends CommonResult {

    InternalComplexity(String name, BucketResult result, @Nullable Map<String, Object> metadata) {
        super(name, result, metadata);
    }

    InternalComplexity(StreamInput in) throws IOException {
        super(in);
    }

    @Override
    protected AggregatorReducer getLeaderReducer(AggregationReduceContext context, int size) {
        return new AggregatorReducer() {
            private final BucketSketches merged = NodeSketchHost.open(result.settings, context.bigArrays());

            @Override
            public void accept(InternalAggregation aggregation) {
                merged.merge(0, ((InternalComplexity) aggregation).result);
            }

            @Override
            public InternalAggregation get() {
                return new InternalComplexity(name, merged.result(0), metadata);
            }

            @Override
            public void close() {
                merged.close();
            }
        };
    }

    /** δ does not scale with the share sampled, so the answer describes the sample. */
    @Override
    public InternalAggregation finalizeSampling(SamplingContext sampling) {
        return this;
    }

    @Override
    public SortValue sortValue(@Nullable String key) {
        return SortValue.from(result.metric(key));
    }
}
