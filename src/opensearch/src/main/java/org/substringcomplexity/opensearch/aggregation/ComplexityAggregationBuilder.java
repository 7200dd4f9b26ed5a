package org.substringcomplexity.opensearch.aggregation;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.xcontent.ConstructingObjectParser;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.Aggregator;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.AggregatorFactory;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.internal.SearchContext;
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
            QueryShardContext shard,
            @Nullable AggregatorFactory parentFactory,
            AggregatorFactories.Builder subFactories)
            throws IOException {
        TextSource source = FieldFacts.textOf(request.field(), shard);
        return new AggregatorFactory(name, shard, parentFactory, subFactories, metadata) {
            @Override
            protected Aggregator createInternal(
                    SearchContext search,
                    @Nullable Aggregator owner,
                    CardinalityUpperBound cardinality,
                    @Nullable Map<String, Object> meta)
                    throws IOException {
                Deadline deadline = new Deadline(search, search.getRelativeTimeInMillis());
                return new ComplexityAggregator(name, request.settings(), source, deadline, search, owner, meta);
            }

            @Override
            protected boolean supportsConcurrentSegmentSearch() {
                return true;
            }
        };
    }

    @Override
    protected AggregationBuilder shallowCopy(AggregatorFactories.Builder factories, Map<String, Object> meta) {
        return new ComplexityAggregationBuilder(this, factories, meta);
    }
}
