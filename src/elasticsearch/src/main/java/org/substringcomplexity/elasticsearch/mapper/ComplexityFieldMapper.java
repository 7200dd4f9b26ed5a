package org.substringcomplexity.elasticsearch.mapper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.common.collect.Iterators;
import org.elasticsearch.index.analysis.AnalysisMode;
import org.elasticsearch.index.analysis.IndexAnalyzers;
import org.elasticsearch.index.analysis.NamedAnalyzer;
import org.elasticsearch.index.mapper.DocumentParserContext;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MapperBuilderContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.server.field.MappingOptions;
import org.substringcomplexity.server.field.MeasuredField;
import org.substringcomplexity.server.field.PendingMeasurement;
import org.substringcomplexity.server.memory.MemoryGuard;

/** Indexes the measurement of a field's text as numeric sub-fields, and leaves the source alone. */
public final class ComplexityFieldMapper extends FieldMapper {
    private final MeasuredField field;
    private final @Nullable String analyzerName;
    private final IndexAnalyzers analyzers;
    private final MemoryGuard guard;
    private final List<SubFieldMapper> subFields;

    private ComplexityFieldMapper(Builder builder, MeasuredField field, BuilderParams params) {
        super(builder.leafName(), new ComplexityFieldType(field, builder.meta.get()), params);
        this.field = field;
        subFields = field.storedValues().stream()
                .map(value -> new SubFieldMapper(field, value))
                .toList();
        analyzerName = builder.analyzer.get();
        analyzers = builder.analyzers;
        guard = builder.guard;
    }

    public static Mapper.TypeParser parser(MemoryGuard guard) {
        return new TypeParser((name, context) -> new Builder(name, context.getIndexAnalyzers(), guard));
    }

    /** Replaces the inherited method, whose errors quote the document's content. */
    @Override
    public void parse(DocumentParserContext context) throws IOException {
        try {
            parseCreateField(context);
        } catch (IllegalArgumentException | CircuitBreakingException e) {
            throw Refusals.of(context, field.describe(), e);
        }
        multiFields().parse(this, context, () -> context);
    }

    @Override
    protected void parseCreateField(DocumentParserContext context) throws IOException {
        XContentParser parser = context.parser();
        Object value =
                switch (parser.currentToken()) {
                    case VALUE_NULL -> null;
                    case VALUE_NUMBER -> parser.numberValue();
                    case VALUE_STRING, VALUE_BOOLEAN -> parser.text();
                    default ->
                        throw MeasuredField.unmeasurable(parser.currentToken().isValue());
                };
        if (value != null) {
            LuceneDocument document = context.doc();
            PendingMeasurement.add(
                    field,
                    value,
                    document.getByKey(field.path()),
                    kept -> document.onlyAddKey(field.path(), kept),
                    document::add);
        }
    }

    @Override
    public Iterator<Mapper> iterator() {
        return Iterators.concat(multiFieldsIterator(), subFields.iterator());
    }

    /** Makes the sub-fields count as multi-fields, which nothing may be copied to. */
    @Override
    public Iterator<Mapper> sourcePathUsedBy() {
        return iterator();
    }

    @Override
    public FieldMapper.Builder getMergeBuilder() {
        return new Builder(leafName(), analyzers, guard).init(this);
    }

    @Override
    protected String contentType() {
        return MeasuredField.TYPE;
    }

    private static final class Builder extends FieldMapper.Builder {
        private final IndexAnalyzers analyzers;
        private final MemoryGuard guard;
        private final Map<NamedOption, Parameter<Object>> options = new EnumMap<>(NamedOption.class);
        private final Parameter<String> analyzer =
                Parameter.stringParam(NamedOption.ANALYZER, false, mapper -> self(mapper).analyzerName, null);
        private final Parameter<Map<String, String>> meta = Parameter.metaParam();

        Builder(String name, IndexAnalyzers analyzers, MemoryGuard guard) {
            super(name);
            this.analyzers = analyzers;
            this.guard = guard;
            for (NamedOption option : NamedOption.values()) {
                options.put(option, parameter(option));
            }
            analyzer.setMergeValidator((previous, next, conflicts) -> MappingOptions.isSameAnalyzer(previous, next))
                    .setSerializerCheck((includeDefaults, configured, value) -> configured)
                    .addValidator(value -> {
                        NamedOption.checkTogether(options(), value);
                        resolveAnalyzer();
                    });
        }

        private static ComplexityFieldMapper self(FieldMapper mapper) {
            return (ComplexityFieldMapper) mapper;
        }

        private Parameter<Object> parameter(NamedOption option) {
            return new Parameter<Object>(
                            option.key(),
                            false,
                            () -> option.get(Options.DEFAULT),
                            (field, context, value) -> MappingOptions.canonical(option, value),
                            mapper -> option.get(self(mapper).field.options()),
                            XContentBuilder::field,
                            Object::toString)
                    .setMergeValidator(
                            (previous, next, conflicts) -> MappingOptions.mayChange(option, previous, next, options()));
        }

        private Options options() {
            return MappingOptions.combine(option -> options.get(option).get());
        }

        private NamedAnalyzer resolveAnalyzer() {
            NamedAnalyzer found = MappingOptions.analyzer(analyzer.get(), analyzers::get);
            found.checkAllowedInMode(AnalysisMode.INDEX_TIME);
            return found;
        }

        @Override
        protected Parameter<?>[] getParameters() {
            List<Parameter<?>> all = new ArrayList<>(options.values());
            all.add(analyzer);
            all.add(meta);
            return all.toArray(new Parameter<?>[0]);
        }

        /** Abstract in Elasticsearch 9, and absent from 8. */
        public String contentType() {
            return MeasuredField.TYPE;
        }

        @Override
        public ComplexityFieldMapper build(MapperBuilderContext context) {
            MeasuredField field =
                    new MeasuredField(context.buildFullName(leafName()), options(), resolveAnalyzer(), guard);
            return new ComplexityFieldMapper(this, field, builderParams(this, context));
        }
    }
}
