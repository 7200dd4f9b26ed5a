package org.substringcomplexity.opensearch.aggregation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.search.aggregations.InternalAggregation;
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
    public InternalAggregation reduce(List<InternalAggregation> parts, ReduceContext context) {
        try (BucketSketches merged = NodeSketchHost.open(result.settings, context.bigArrays())) {
            parts.forEach(part -> merged.merge(0, ((InternalComplexity) part).result));
            return new InternalComplexity(name, merged.result(0), metadata);
        }
    }

    @Override
    public double sortValue(@Nullable String key) {
        return result.metric(key);
    }
}
