package org.substringcomplexity.opensearch.mapper;

import java.time.ZoneId;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.geo.ShapeRelation;
import org.opensearch.common.time.DateMathParser;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.lookup.SearchLookup;
import org.substringcomplexity.server.field.MeasuredField;

/** The measured field, or a group of its values. It answers {@code exists}, and else points to its sub-fields. */
class ComplexityFieldType extends ValuelessFieldType {
    private final MeasuredField field;
    private final MappedFieldType witness;

    ComplexityFieldType(String name, MeasuredField field, Map<String, String> meta) {
        super(name, meta);
        this.field = field;
        witness = new SubFieldMapper(field, field.witness()).fieldType();
    }

    @Override
    public String typeName() {
        return MeasuredField.TYPE;
    }

    @Override
    public Query existsQuery(QueryShardContext context) {
        return witness.existsQuery(context);
    }

    /** This kind of exception also keeps the field out of patterns in full-text queries. */
    @Override
    public Query termQuery(Object value, QueryShardContext context) {
        throw new QueryShardException(context, field.useSubField());
    }

    @Override
    public Query rangeQuery(
            @Nullable Object from,
            @Nullable Object to,
            boolean includeFrom,
            boolean includeTo,
            @Nullable ShapeRelation relation,
            @Nullable ZoneId zone,
            @Nullable DateMathParser parser,
            QueryShardContext context) {
        throw useSubField();
    }

    @Override
    public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
        throw useSubField();
    }

    private IllegalArgumentException useSubField() {
        return new IllegalArgumentException(field.useSubField());
    }
}
