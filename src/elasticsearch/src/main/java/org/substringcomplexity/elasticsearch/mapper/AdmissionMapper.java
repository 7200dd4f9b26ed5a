package org.substringcomplexity.elasticsearch.mapper;

import java.io.IOException;
import java.time.ZoneId;
import java.util.Map;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.fielddata.FieldData;
import org.elasticsearch.index.fielddata.FieldDataContext;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.fielddata.plain.SortedSetOrdinalsIndexFieldData;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.elasticsearch.index.mapper.MetadataFieldMapper;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.script.field.KeywordDocValuesField;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.support.CoreValuesSourceType;
import org.jspecify.annotations.Nullable;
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
    public void postParse(DocumentParserContext context) throws IOException {
        for (LuceneDocument nested : context.nonRootDocuments()) {
            admit(nested, context);
        }
        admit(context.rootDoc(), context);
    }

    private void admit(Iterable<IndexableField> document, DocumentParserContext context) throws IOException {
        admission.admit(
                document,
                field -> context.mappingLookup().indexAnalyzer(field, unmapped -> null),
                (subject, cause) -> Refusals.of(context, subject, cause));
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
        public IndexFieldData.Builder fielddataBuilder(FieldDataContext context) {
            return new SortedSetOrdinalsIndexFieldData.Builder(
                    NAME,
                    CoreValuesSourceType.KEYWORD,
                    (values, name) -> new KeywordDocValuesField(FieldData.toString(values), name));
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
        public Query existsQuery(SearchExecutionContext context) {
            return new MatchNoDocsQuery("[" + NAME + "] has no values");
        }

        @Override
        public Query termQuery(Object value, @Nullable SearchExecutionContext context) {
            return existsQuery(context);
        }
    }
}
