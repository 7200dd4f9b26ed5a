package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.Aggregator;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.AggregatorFactory;
import org.elasticsearch.search.aggregations.CardinalityUpperBound;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.xcontent.ConstructingObjectParser;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.server.aggregation.SketchRequest;
import org.substringcomplexity.server.aggregation.TextSource;

/** Makes the aggregators of a request. */
public final class ComplexityAggregationBuilder extends CommonRequest<ComplexityAggregationBuilder> {
    static final ConstructingObjectParser<ComplexityAggregationBuilder, String> PARSER =
            parser(ComplexityAggregationBuilder::new);

    ComplexityAggregationBuilder(String name, SketchRequest request) {
        super(name, request);
    }

    ComplexityAggregationBuilder(StreamInput in) throws IOException {
        super(in);
    }

    private ComplexityAggregationBuilder(
            ComplexityAggregationBuilder original,
            AggregatorFactories.Builder factories,
            Map<String, Object> metadata) {
        super(original, factories, metadata);
    }

    public static SearchPlugin.AggregationSpec specification() {
        return new SearchPlugin.AggregationSpec(SketchRequest.NAME, ComplexityAggregationBuilder::new, PARSER)
                .addResultReader(InternalComplexity::new);
    }

    @Override
    protected AggregatorFactory doBuild(
            AggregationContext aggregationContext,
            @Nullable AggregatorFactory parentFactory,
            AggregatorFactories.Builder subFactories)
            throws IOException {
        TextSource source = FieldFacts.textOf(request.field(), aggregationContext);
        BooleanSupplier deadline = Deadline.start(aggregationContext);
        return new AggregatorFactory(name, aggregationContext, parentFactory, subFactories, metadata) {
            @Override
            protected Aggregator createInternal(
                    @Nullable Aggregator owner, CardinalityUpperBound cardinality, @Nullable Map<String, Object> meta)
                    throws IOException {
                return new ComplexityAggregator(name, request.settings(), source, deadline, context, owner, meta);
            }
        };
    }

    @Override
    protected AggregationBuilder shallowCopy(AggregatorFactories.Builder factories, Map<String, Object> meta) {
        return new ComplexityAggregationBuilder(this, factories, meta);
    }

    @Override
    public boolean supportsSampling() {
        return true;
    }

    /** The plugin versions its own format, whatever Elasticsearch's version is. */
    @Override
    public TransportVersion getMinimalSupportedVersion() {
        return new TransportVersion(0);
    }
}
