package org.substringcomplexity.opensearch.highlight;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.text.Text;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.fetch.subphase.highlight.FieldHighlightContext;
import org.opensearch.search.fetch.subphase.highlight.HighlightField;
import org.opensearch.search.fetch.subphase.highlight.HighlightUtils;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import org.opensearch.search.fetch.subphase.highlight.SearchHighlightContext.FieldOptions;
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
        QueryShardContext shard = field.context.getQueryShardContext();
        List<String> fragments = new LoopMarker(
                        options.preTags()[0],
                        options.postTags()[0],
                        "html".equals(options.encoder()) ? HighlightUtils.Encoders.HTML::encodeText : text -> text,
                        options.numberOfFragments(),
                        options.fragmentCharSize(),
                        options.noMatchSize(),
                        options.scoreOrdered())
                .mark(
                        field.fieldName,
                        HighlightUtils.loadFieldValues(field.fieldType, shard, field.hitContext, field.forceSource),
                        shard.getIndexSettings().getHighlightMaxAnalyzedOffset(),
                        options.maxAnalyzerOffset(),
                        guard);
        return fragments.isEmpty()
                ? null
                : new HighlightField(
                        field.fieldName, fragments.stream().map(Text::new).toArray(Text[]::new));
    }
}
