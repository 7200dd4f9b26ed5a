package org.substringcomplexity.opensearch.mapper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexableField;
import org.jspecify.annotations.Nullable;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.core.xcontent.XContentParser;
import org.opensearch.index.analysis.AnalysisMode;
import org.opensearch.index.analysis.IndexAnalyzers;
import org.opensearch.index.analysis.NamedAnalyzer;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.ParametrizedFieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.server.field.MappingOptions;
import org.substringcomplexity.server.field.MeasuredField;
import org.substringcomplexity.server.field.PendingMeasurement;
import org.substringcomplexity.server.memory.MemoryGuard;

/** Indexes the measurement of a field's text as numeric sub-fields, and leaves the source alone. */
public final class ComplexityFieldMapper extends ParametrizedFieldMapper {
    private final MeasuredField field;
    private final @Nullable String analyzerName;
    private final IndexAnalyzers analyzers;
    private final MemoryGuard guard;
    private final List<ImpliedMapper> subFields;

    private ComplexityFieldMapper(Builder builder, MeasuredField field, MultiFields multiFields, CopyTo copyTo) {
        super(builder.name(), new ComplexityFieldType(field.path(), field, builder.meta.get()), multiFields, copyTo);
        this.field = field;
        subFields = Stream.<ImpliedMapper>concat(
                        field.storedValues().stream().map(value -> new SubFieldMapper(field, value)),
                        GroupMapper.allOf(field))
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
    public void parse(ParseContext context) throws IOException {
        try {
            parseCreateField(context);
        } catch (IllegalArgumentException | CircuitBreakingException e) {
            throw Refusals.of(context, field.describe(), e);
        }
        multiFields.parse(this, context);
    }

    @Override
    protected void parseCreateField(ParseContext context) throws IOException {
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
            ParseContext.Document document = context.doc();
            PendingMeasurement.add(
                    field, value, document.getByKey(field.path()), kept -> keep(document, kept), document::add);
        }
    }

    /** A document keeps under a key only what it also indexes, so the second half is undone. */
    private void keep(ParseContext.Document document, IndexableField kept) {
        document.addWithKey(field.path(), kept);
        document.getFields().remove(document.getFields().size() - 1);
    }

    @Override
    public Iterator<Mapper> iterator() {
        List<Mapper> all = new ArrayList<>(subFields);
        multiFields.forEach(all::add);
        return all.iterator();
    }

    @Override
    public ParametrizedFieldMapper.Builder getMergeBuilder() {
        return new Builder(simpleName(), analyzers, guard).init(this);
    }

    @Override
    protected String contentType() {
        return MeasuredField.TYPE;
    }

    private static final class Builder extends ParametrizedFieldMapper.Builder {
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
            analyzer.setMergeValidator(MappingOptions::isSameAnalyzer)
                    .setSerializerCheck((includeDefaults, configured, value) -> configured)
                    .setValidator(value -> {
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
                            mapper -> option.get(self(mapper).field.options()))
                    .setMergeValidator((previous, next) -> MappingOptions.mayChange(option, previous, next, options()));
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
        protected List<Parameter<?>> getParameters() {
            List<Parameter<?>> all = new ArrayList<>(options.values());
            all.add(analyzer);
            all.add(meta);
            return all;
        }

        @Override
        public ComplexityFieldMapper build(BuilderContext context) {
            MeasuredField field = new MeasuredField(buildFullName(context), options(), resolveAnalyzer(), guard);
            return new ComplexityFieldMapper(this, field, multiFieldsBuilder.build(this, context), copyTo.build());
        }
    }
}
