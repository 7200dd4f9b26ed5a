package org.substringcomplexity.elasticsearch.mapper;

import java.io.IOException;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.geo.ShapeRelation;
import org.elasticsearch.common.time.DateMathParser;
import org.elasticsearch.index.fielddata.FieldDataContext;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.BooleanFieldMapper;
import org.elasticsearch.index.mapper.DocValueFetcher;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.NumberFieldMapper;
import org.elasticsearch.index.mapper.SourceLoader;
import org.elasticsearch.index.mapper.TextSearchInfo;
import org.elasticsearch.index.mapper.ValueFetcher;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.xcontent.XContentBuilder;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.elasticsearch.compat.CompatFieldType;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.server.field.MeasuredField;

/**
 * Makes one stored value searchable. Its parent writes it, and it is not part of the stored mapping.
 *
 * <p>Its type is the stock one, with two changes. It is fetched from doc values, as the source does not hold it. And it
 * denies {@code mayExistInIndex}, whose only use is to expand patterns such as {@code message*} in full-text queries:
 * these would otherwise match the numbers, or fail on words.
 */
final class SubFieldMapper extends FieldMapper {
    SubFieldMapper(MeasuredField parent, StoredValue value) {
        super(value.name(), typeFor(parent.pathOf(value), value.kind()), BuilderParams.empty());
    }

    private static MappedFieldType typeFor(String name, StoredValue.Kind kind) {
        return switch (kind) {
            case DOUBLE -> new NumericType(name, NumberFieldMapper.NumberType.DOUBLE);
            case INTEGER -> new NumericType(name, NumberFieldMapper.NumberType.INTEGER);
            case BOOLEAN -> new FlagType(name);
        };
    }

    private static ValueFetcher fromDocValues(
            MappedFieldType type, SearchExecutionContext context, @Nullable String format) {
        return new DocValueFetcher(
                type.docValueFormat(format, null),
                context.getForField(type, MappedFieldType.FielddataOperation.SEARCH));
    }

    @Override
    protected void parseCreateField(DocumentParserContext context) {
        throw MeasuredField.notWritable(fullPath());
    }

    @Override
    public @Nullable Builder getMergeBuilder() {
        return null;
    }

    /** It has no part in a source. A columnar index refuses a field that does not say so. */
    @Override
    protected SyntheticSourceSupport syntheticSourceSupport() {
        return new SyntheticSourceSupport.Native(() -> SourceLoader.SyntheticFieldLoader.NOTHING);
    }

    /** Serves the APIs that list every mapper. The inherited method needs a builder. */
    @Override
    protected void doXContentBody(XContentBuilder builder, Params params) throws IOException {
        builder.field("type", contentType());
    }

    @Override
    protected String contentType() {
        return fieldType().typeName();
    }

    private static final class NumericType extends NumberFieldMapper.NumberFieldType {
        NumericType(String name, NumberFieldMapper.NumberType type) {
            super(name, type);
        }

        @Override
        public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
            return fromDocValues(this, context, format);
        }

        @Override
        public boolean mayExistInIndex(SearchExecutionContext context) {
            return false;
        }
    }

    /** Delegates, because the stock boolean type is final. */
    private static final class FlagType extends CompatFieldType {
        private final MappedFieldType stock;

        FlagType(String name) {
            super(name, true, Map.of());
            stock = new BooleanFieldMapper.BooleanFieldType(name);
        }

        @Override
        public ValueFetcher valueFetcher(SearchExecutionContext context, @Nullable String format) {
            return fromDocValues(this, context, format);
        }

        @Override
        public boolean mayExistInIndex(SearchExecutionContext context) {
            return false;
        }

        @Override
        public String typeName() {
            return stock.typeName();
        }

        @Override
        public TextSearchInfo getTextSearchInfo() {
            return stock.getTextSearchInfo();
        }

        @Override
        public Query termQuery(Object term, @Nullable SearchExecutionContext context) {
            return stock.termQuery(term, context);
        }

        @Override
        public Query termsQuery(Collection<?> terms, @Nullable SearchExecutionContext context) {
            return stock.termsQuery(terms, context);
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
                SearchExecutionContext context) {
            return stock.rangeQuery(from, to, includeFrom, includeTo, relation, zone, parser, context);
        }

        @Override
        public Object valueForDisplay(@Nullable Object stored) {
            return stock.valueForDisplay(stored);
        }

        @Override
        public BlockLoader blockLoader(BlockLoaderContext context) {
            return stock.blockLoader(context);
        }

        @Override
        public IndexFieldData.Builder fielddataBuilder(FieldDataContext context) {
            return stock.fielddataBuilder(context);
        }

        @Override
        public DocValueFormat docValueFormat(@Nullable String format, @Nullable ZoneId zone) {
            return stock.docValueFormat(format, zone);
        }
    }
}
