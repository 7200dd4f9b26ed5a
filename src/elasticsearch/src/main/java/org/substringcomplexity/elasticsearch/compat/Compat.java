package org.substringcomplexity.elasticsearch.compat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.elasticsearch.action.ActionListener;
import org.elasticsearch.common.unit.ByteSizeValue;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.ingest.IngestDocument;
import org.elasticsearch.search.aggregations.AggregationExecutionContext;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightUtils;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.elasticsearch.xcontent.json.JsonXContent;
import org.jspecify.annotations.Nullable;

/** The calls of the shared classes that Elasticsearch has in a form of its own. */
public final class Compat {
    private Compat() {}

    public static ByteSizeValue sizeOf(long bytes) {
        return ByteSizeValue.ofBytes(bytes);
    }

    public static <R> ActionListener<R> mapFailure(ActionListener<R> listener, UnaryOperator<Exception> map) {
        return listener.delegateResponse((next, failure) -> next.onFailure(map.apply(failure)));
    }

    public static XContentParser parserOf(String json) throws IOException {
        return JsonXContent.jsonXContent.createParser(XContentParserConfiguration.EMPTY, json);
    }

    public static Map<String, Object> sourceOf(IngestDocument document) {
        return document.getSource();
    }

    public static List<Object> valuesOf(FieldHighlightContext field) throws IOException {
        return HighlightUtils.loadFieldValues(
                field.fieldType, field.context.getSearchExecutionContext(), field.hitContext);
    }

    public static Function<String, @Nullable Analyzer> analyzersOf(DocumentParserContext context) {
        return field -> context.mappingLookup().indexAnalyzer(field, unmapped -> null);
    }

    public static LeafReaderContext segmentOf(AggregationExecutionContext execution) {
        return execution.getLeafReaderContext();
    }
}
