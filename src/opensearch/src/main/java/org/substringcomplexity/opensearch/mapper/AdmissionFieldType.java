package org.substringcomplexity.opensearch.mapper;

import java.time.ZoneId;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.fielddata.plain.SortedSetOrdinalsIndexFieldData;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.aggregations.support.CoreValuesSourceType;
import org.opensearch.search.lookup.SearchLookup;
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
