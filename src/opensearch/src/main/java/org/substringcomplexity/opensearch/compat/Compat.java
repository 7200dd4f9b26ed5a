package org.substringcomplexity.opensearch.compat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.common.unit.ByteSizeValue;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.analysis.FieldNameAnalyzer;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.ingest.IngestDocument;
import org.opensearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightUtils;

/** The calls of the shared classes that OpenSearch has in a form of its own. */
public final class Compat {
    private Compat() {}

    public static ByteSizeValue sizeOf(long bytes) {
        return new ByteSizeValue(bytes);
    }

    public static <R> ActionListener<R> mapFailure(ActionListener<R> listener, UnaryOperator<Exception> map) {
        return ActionListener.delegateResponse(listener, (next, failure) -> next.onFailure(map.apply(failure)));
    }

    public static XContentParser parserOf(String json) throws IOException {
        return JsonXContent.jsonXContent.createParser(
                NamedXContentRegistry.EMPTY, DeprecationHandler.IGNORE_DEPRECATIONS, json);
    }

    public static Map<String, Object> sourceOf(IngestDocument document) {
        return document.getSourceAndMetadata();
    }

    public static List<Object> valuesOf(FieldHighlightContext field) throws IOException {
        return HighlightUtils.loadFieldValues(
                field.fieldType, field.context.getQueryShardContext(), field.hitContext, field.forceSource);
    }

    public static Function<String, @Nullable Analyzer> analyzersOf(ParseContext context) {
        return ((FieldNameAnalyzer) context.docMapper().mappers().indexAnalyzer()).analyzers()::get;
    }

    public static LeafReaderContext segmentOf(LeafReaderContext segment) {
        return segment;
    }
}
