package org.substringcomplexity.elasticsearch.mapper;

import java.time.ZoneId;
import java.util.Map;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.elasticsearch.index.fielddata.FieldData;
import org.elasticsearch.index.fielddata.FieldDataContext;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.fielddata.plain.SortedSetOrdinalsIndexFieldData;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.script.field.KeywordDocValuesField;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.support.CoreValuesSourceType;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.server.field.Admission;

/** The admission field is in every index, where a pattern may match it, so it answers as one without values. */
final class AdmissionFieldType extends ValuelessFieldType {
    private static final String NAME = Admission.FIELD_NAME;

    AdmissionFieldType() {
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
