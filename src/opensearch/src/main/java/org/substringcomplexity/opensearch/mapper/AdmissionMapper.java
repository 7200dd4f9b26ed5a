package org.substringcomplexity.opensearch.mapper;

import java.io.IOException;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.settings.Settings;
import org.opensearch.index.analysis.FieldNameAnalyzer;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.fielddata.plain.SortedSetOrdinalsIndexFieldData;
import org.opensearch.index.mapper.MetadataFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.lookup.SearchLookup;
import org.substringcomplexity.server.field.Admission;
import org.substringcomplexity.server.memory.MemoryGuard;

/** Runs the {@link Admission} at the end of each document's parsing. It is not part of the stored mapping. */
public final class AdmissionMapper extends MetadataFieldMapper {
    private static final String NAME = Admission.FIELD_NAME;

    private final Admission admission;

    private AdmissionMapper(Settings indexSettings, MemoryGuard guard) {
        super(new EmptyType());
        admission = new Admission(indexSettings.keySet(), indexSettings::get, guard);
    }

    public static MetadataFieldMapper.TypeParser parser(MemoryGuard guard) {
        return new FixedTypeParser(context -> new AdmissionMapper(context.getSettings(), guard));
    }

    @Override
    public void postParse(ParseContext context) throws IOException {
        for (ParseContext.Document nested : context.nonRootDocuments()) {
            admit(nested, context);
        }
        admit(context.rootDoc(), context);
    }

    private void admit(Iterable<IndexableField> document, ParseContext context) throws IOException {
        admission.admit(
                document,
                field -> ((FieldNameAnalyzer) context.docMapper().mappers().indexAnalyzer())
                        .analyzers()
                        .get(field),
                Refusals::of);
    }

    @Override
    protected String contentType() {
        return NAME;
    }

    /** It is in every index, and a pattern may match it there, so it answers as a field without values. */
    private static final class EmptyType extends ValuelessFieldType {
        EmptyType() {
            super(NAME, Map.of());
        }

        @Override
        public String typeName() {
            return NAME;
        }

        @Override
        public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
            return new SortedSetOrdinalsIndexFieldData.Builder(NAME, CoreValuesSourceType.BYTES);
        }

        @Override
        public boolean isAggregatable() {
            return false;
        }

        @Override
        public DocValueFormat docValueFormat(@Nullable String format, @Nullable ZoneId zone) {
            return DocValueFormat.RAW;
        }

        @Override
        public Query existsQuery(QueryShardContext context) {
            return new MatchNoDocsQuery("[" + NAME + "] has no values");
        }

        @Override
        public Query termQuery(Object value, @Nullable QueryShardContext context) {
            throw new QueryShardException(context, "[" + NAME + "] has no values");
        }
    }
}
