package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.elasticsearch.common.Strings;
import org.elasticsearch.common.logging.HeaderWarning;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.fielddata.SortedBinaryDocValues;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.IgnoredFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.search.lookup.SearchLookup;
import org.elasticsearch.search.lookup.Source;
import org.elasticsearch.xcontent.ToXContent;
import org.elasticsearch.xcontent.json.JsonXContent;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.elasticsearch.mapper.SourceFilters;
import org.substringcomplexity.server.aggregation.TextSource;

/** What Elasticsearch's mapping says of an aggregated field, and how to read it. */
record FieldFacts(MappedFieldType type, AggregationContext context) implements TextSource.Facts {
    /** Returns null for a field that is unmapped, as it is to a user who may not see it. */
    static @Nullable TextSource textOf(String field, AggregationContext context) {
        MappedFieldType type = context.getFieldType(field);
        if (type == null) {
            return null;
        }
        Consumer<String> warnings = warning -> HeaderWarning.addWarning("{}", warning);
        return TextSource.of(field, type.typeName(), type.familyTypeName(), new FieldFacts(type, context), warnings);
    }

    @Override
    public boolean isNested() {
        return context.nestedLookup().getNestedParent(type.name()) != null;
    }

    @Override
    public boolean sourceIsEnabled() {
        MappedFieldType source = context.getFieldType(SourceFieldMapper.NAME);
        return source == null || source.isStored();
    }

    @Override
    public Set<String> sourcePaths() {
        return context.sourcePath(type.name());
    }

    private @Nullable Mapper mapper(String path) {
        MappingLookup mappings =
                context.subSearchContext().getSearchExecutionContext().getMappingLookup();
        return mappings == null ? null : mappings.getMapper(path);
    }

    @Override
    public boolean copies(String path) {
        return mapper(path) instanceof FieldMapper field
                && !field.copyTo().copyToFields().isEmpty();
    }

    @Override
    public boolean isKeptInSource(String path) {
        return !(mapper(SourceFieldMapper.NAME) instanceof SourceFieldMapper source)
                || SourceFilters.keep(source, path);
    }

    /** Only the mapper's JSON shows this on every release and type, and with the index's default. */
    @Override
    public int ignoreAbove() {
        if (!(mapper(type.name()) instanceof FieldMapper field) || field.fieldType() != type) {
            return Integer.MAX_VALUE;
        }
        String json = Strings.toString(field, new ToXContent.MapParams(Map.of("include_defaults", "true")));
        Object options = XContentHelper.convertToMap(JsonXContent.jsonXContent, json, false)
                .get(field.leafName());
        return ((Map<?, ?>) options).get("ignore_above") instanceof Number limit ? limit.intValue() : Integer.MAX_VALUE;
    }

    @Override
    public DocIdSetIterator mayHaveIgnored(LeafReaderContext segment) throws IOException {
        DocIdSetIterator marked = segment.reader().postings(new Term(IgnoredFieldMapper.NAME, type.name()));
        return marked == null ? DocIdSetIterator.empty() : marked;
    }

    @Override
    public @Nullable TextSource docValues() {
        if (!type.isAggregatable()) {
            return null;
        }
        IndexFieldData<?> fieldData = context.buildFieldContext(type).indexFieldData();
        return segment -> {
            SortedBinaryDocValues values = fieldData.load(segment).getBytesValues();
            return (doc, consumer) -> {
                for (int left = values.advanceExact(doc) ? values.docValueCount() : 0; left > 0; left--) {
                    consumer.accept(values.nextValue());
                }
            };
        };
    }

    /** The segment's reader is the search's own, so field-level security has filtered the source that it gives. */
    @Override
    public TextSource.Sources sources(LeafReaderContext segment) {
        SearchLookup lookup = context.lookup();
        return doc -> {
            Source source = lookup.getSource(segment, doc);
            return path -> source.extractValue(path, null);
        };
    }
}
