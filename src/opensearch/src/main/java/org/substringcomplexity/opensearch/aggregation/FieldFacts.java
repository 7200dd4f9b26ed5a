package org.substringcomplexity.opensearch.aggregation;

import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.logging.HeaderWarning;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.fielddata.SortedBinaryDocValues;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.KeywordFieldMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.lookup.SourceLookup;
import org.substringcomplexity.opensearch.mapper.SourceFilters;
import org.substringcomplexity.server.aggregation.TextSource;

/** What OpenSearch's mapping says of an aggregated field, and how to read it. */
record FieldFacts(MappedFieldType type, QueryShardContext context) implements TextSource.Facts {
    /** Returns null for a field that is unmapped. */
    static @Nullable TextSource textOf(String field, QueryShardContext context) {
        MappedFieldType type = context.fieldMapper(field);

        if (type == null) {
            return null;
        }
        Consumer<String> warnings = warning -> HeaderWarning.addWarning("{}", warning);
        return TextSource.of(field, type.typeName(), type.familyTypeName(), new FieldFacts(type, context), warnings);
    }

    private DocumentMapper mapping() {
        return context.getMapperService().documentMapper();
    }

    @Override
    public boolean isNested() {
        return mapping().mappers().getNestedScope(type.name()) != null;
    }

    @Override
    public boolean sourceIsEnabled() {
        return mapping().sourceMapper().enabled();
    }

    @Override
    public Set<String> sourcePaths() {
        return context.sourcePath(type.name());
    }

    @Override
    public boolean copies(String path) {
        return mapping().mappers().getMapper(path) instanceof FieldMapper field
                && !field.copyTo().copyToFields().isEmpty();
    }

    @Override
    public boolean isKeptInSource(String path) {
        return SourceFilters.keep(mapping().sourceMapper(), path);
    }

    @Override
    public int ignoreAbove() {
        return mapping().mappers().getMapper(type.name()) instanceof KeywordFieldMapper field
                        && field.fieldType() == type
                ? field.ignoreAbove()
                : Integer.MAX_VALUE;
    }

    /** OpenSearch leaves no mark where it ignores a keyword. */
    @Override
    public DocIdSetIterator mayHaveIgnored(LeafReaderContext segment) {
        return DocIdSetIterator.all(segment.reader().maxDoc());
    }

    @Override
    public @Nullable TextSource docValues() {
        if (!type.isAggregatable()) {
            return null;
        }
        IndexFieldData<?> fieldData = context.getForField(type);
        return segment -> {
            SortedBinaryDocValues values = fieldData.load(segment).getBytesValues();
            return (doc, consumer) -> {
                for (int left = values.advanceExact(doc) ? values.docValueCount() : 0; left > 0; left--) {
                    consumer.accept(values.nextValue());
                }
            };
        };
    }

    /** Each segment gets a lookup of its own, as slices are searched on several threads. */
    @Override
    public TextSource.Sources sources(LeafReaderContext segment) {
        SourceLookup source = new SourceLookup();
        return doc -> {
            source.setSegmentAndDocument(segment, doc);
            return path -> source.extractValue(path, null);
        };
    }
}
