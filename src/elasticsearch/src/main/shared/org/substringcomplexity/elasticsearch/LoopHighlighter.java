package org.substringcomplexity.elasticsearch;

import java.io.IOException;
import java.util.List;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightField;
import org.elasticsearch.search.fetch.subphase.highlight.HighlightUtils;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.elasticsearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
import org.elasticsearch.xcontent.Text;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.elasticsearch.compat.Compat;
import org.substringcomplexity.server.highlight.LoopMarker;
import org.substringcomplexity.server.memory.MemoryGuard;

/** Hands a {@link LoopMarker} the options and the values that the stock highlighters get. */
public record LoopHighlighter(MemoryGuard guard) implements Highlighter {
    @Override
    public boolean canHighlight(MappedFieldType type) {
        return true;
    }

    @Override
    public @Nullable HighlightField highlight(FieldHighlightContext field) throws IOException {
        FieldOptions options = field.field.fieldOptions();
        LoopMarker marker = new LoopMarker(
                options.preTags()[0],
                options.postTags()[0],
                "html".equals(options.encoder()) ? HighlightUtils.Encoders.HTML::encodeText : text -> text,
                options.numberOfFragments(),
                options.fragmentCharSize(),
                options.noMatchSize(),
                options.scoreOrdered());
        int limit = field.context.getSearchExecutionContext().getIndexSettings().getHighlightMaxAnalyzedOffset();
        List<String> marked =
                marker.mark(field.fieldName, Compat.valuesOf(field), limit, options.maxAnalyzedOffset(), guard);
        Text[] fragments = marked.stream().map(Text::new).toArray(Text[]::new);
        return marked.isEmpty() ? null : new HighlightField(field.fieldName, fragments);
    }
}
