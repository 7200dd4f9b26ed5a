package org.substringcomplexity.elasticsearch.aggregation;

import static org.elasticsearch.xcontent.ConstructingObjectParser.constructorArg;
import static org.elasticsearch.xcontent.ConstructingObjectParser.optionalConstructorArg;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.search.aggregations.AbstractAggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.xcontent.ConstructingObjectParser;
import org.elasticsearch.xcontent.ParseField;
import org.elasticsearch.xcontent.XContentBuilder;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.server.aggregation.SketchRequest;
import org.substringcomplexity.server.aggregation.Wire;
import org.substringcomplexity.sketch.SketchSettings;

/** Carries a {@link SketchRequest}. */
abstract class CommonRequest<B extends AbstractAggregationBuilder<B>> extends AbstractAggregationBuilder<B> {
    final SketchRequest request;

    CommonRequest(String name, SketchRequest request) {
        super(name);
        this.request = request;
    }

    CommonRequest(StreamInput in) throws IOException {
        super(in);
        SketchSettings settings = Wire.readSettings(in);
        request = new SketchRequest(in.readString(), settings);
    }

    CommonRequest(CommonRequest<B> original, AggregatorFactories.Builder factories, Map<String, Object> metadata) {
        super(original, factories, metadata);
        request = original.request;
    }

    static <B> ConstructingObjectParser<B, String> parser(BiFunction<String, SketchRequest, B> builder) {
        ConstructingObjectParser<B, String> parser = new ConstructingObjectParser<>(
                SketchRequest.NAME, false, (options, name) -> builder.apply(name, SketchRequest.of(options)));
        parser.declareString(constructorArg(), new ParseField(SketchRequest.FIELD));
        parser.declareString(optionalConstructorArg(), new ParseField(SketchRequest.UNIT));
        parser.declareInt(optionalConstructorArg(), new ParseField(SketchRequest.PRECISION));
        parser.declareInt(optionalConstructorArg(), new ParseField(SketchRequest.MAX_K));
        return parser;
    }

    @Override
    protected void doWriteTo(StreamOutput out) throws IOException {
        Wire.write(request.settings(), out);
        out.writeString(request.field());
    }

    @Override
    public B subAggregations(AggregatorFactories.Builder subFactories) {
        if (subFactories.count() > 0) {
            throw new IllegalArgumentException(
                    "aggregation [" + name + "] of type [" + getType() + "] cannot accept sub-aggregations");
        }
        return super.subAggregations(subFactories);
    }

    @Override
    protected XContentBuilder internalXContent(XContentBuilder builder, Params params) throws IOException {
        return builder.map(request.toJson());
    }

    @Override
    public BucketCardinality bucketCardinality() {
        return BucketCardinality.NONE;
    }

    @Override
    public String getType() {
        return SketchRequest.NAME;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other) && other instanceof CommonRequest<?> that && request.equals(that.request);
    }

    @Override
    public int hashCode() {
        return Objects.hash(super.hashCode(), request);
    }
}
