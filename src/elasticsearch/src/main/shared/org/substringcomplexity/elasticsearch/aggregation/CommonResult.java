package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.xcontent.XContentBuilder;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.server.aggregation.BucketResult;
import org.substringcomplexity.server.aggregation.SketchRequest;

/**
 * Carries a {@link BucketResult}. It is not one of the stock multi-value metrics, because those have no default value
 * for {@code order} and {@code buckets_path}.
 */
abstract class CommonResult extends InternalAggregation {
    final BucketResult result;

    CommonResult(String name, BucketResult result, @Nullable Map<String, Object> metadata) {
        super(name, metadata);
        this.result = result;
    }

    CommonResult(StreamInput in) throws IOException {
        super(in);
        BigArrays arrays = BigArrays.NON_RECYCLING_INSTANCE;
        result = new BucketResult(
                in, read -> NodeSketchHost.open(read.settings, arrays).recount(read));
    }

    @Override
    protected void doWriteTo(StreamOutput out) throws IOException {
        result.writeTo(out);
    }

    @Override
    public String getWriteableName() {
        return SketchRequest.NAME;
    }

    @Override
    protected boolean mustReduceOnSingleInternalAgg() {
        return false;
    }

    @Override
    public Object getProperty(List<String> path) {
        return result.metric(path.isEmpty() ? null : String.join(".", path));
    }

    @Override
    public XContentBuilder doXContentBody(XContentBuilder builder, Params params) throws IOException {
        return builder.mapContents(result.toJson());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other) && other instanceof CommonResult that && result.equals(that.result);
    }

    @Override
    public int hashCode() {
        return Objects.hash(super.hashCode(), result);
    }
}
