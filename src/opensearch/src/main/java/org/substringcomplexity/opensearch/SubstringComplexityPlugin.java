package org.substringcomplexity.opensearch;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.util.SetOnce;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.common.settings.Settings;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.index.IndexModule;
import org.opensearch.index.analysis.TokenFilterFactory;
import org.opensearch.index.mapper.Mapper;
import org.opensearch.index.mapper.MetadataFieldMapper;
import org.opensearch.index.shard.IndexShard;
import org.opensearch.indices.analysis.AnalysisModule;
import org.opensearch.indices.breaker.BreakerSettings;
import org.opensearch.ingest.Processor;
import org.opensearch.plugins.ActionPlugin;
import org.opensearch.plugins.AnalysisPlugin;
import org.opensearch.plugins.CircuitBreakerPlugin;
import org.opensearch.plugins.IngestPlugin;
import org.opensearch.plugins.MapperPlugin;
import org.opensearch.plugins.Plugin;
import org.opensearch.plugins.ScriptPlugin;
import org.opensearch.plugins.SearchPlugin;
import org.opensearch.script.ScriptContext;
import org.opensearch.script.ScriptEngine;
import org.opensearch.search.fetch.subphase.highlight.Highlighter;
import org.substringcomplexity.opensearch.aggregation.BreakerStatus;
import org.substringcomplexity.opensearch.aggregation.ComplexityAggregationBuilder;
import org.substringcomplexity.opensearch.analysis.ComplexityTokenFilterFactory;
import org.substringcomplexity.opensearch.highlight.LoopHighlighter;
import org.substringcomplexity.opensearch.ingest.ComplexityProcessor;
import org.substringcomplexity.opensearch.ingest.JsonParsing;
import org.substringcomplexity.opensearch.mapper.AdmissionMapper;
import org.substringcomplexity.opensearch.mapper.ComplexityFieldMapper;
import org.substringcomplexity.opensearch.script.ComplexityScriptEngine;
import org.substringcomplexity.opensearch.script.SliceTimeouts;
import org.substringcomplexity.server.analysis.ChargedFilters;
import org.substringcomplexity.server.field.Admission;
import org.substringcomplexity.server.field.MeasuredField;
import org.substringcomplexity.server.highlight.LoopMarker;
import org.substringcomplexity.server.ingest.FailureLog;
import org.substringcomplexity.server.ingest.MeasuringStep;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.memory.MemoryGuard;
import org.substringcomplexity.server.memory.Origin;

/** Registers the processor, token filter, field type, aggregation, highlighter, script language and circuit breaker. */
public final class SubstringComplexityPlugin extends Plugin
        implements ActionPlugin,
                IngestPlugin,
                AnalysisPlugin,
                MapperPlugin,
                SearchPlugin,
                CircuitBreakerPlugin,
                ScriptPlugin {
    private final NodeBreaker breaker = new NodeBreaker();
    private final MemoryGuard guard = new MemoryGuard(breaker, Origin.fromStack(IndexShard.class));

    private final SetOnce<NodeTools> tools = new SetOnce<>();

    @Override
    public ScriptEngine getScriptEngine(Settings settings, Collection<ScriptContext<?>> contexts) {
        return new ComplexityScriptEngine(tools::get);
    }

    @Override
    public void onIndexModule(IndexModule index) {
        index.addSearchOperationListener(new SliceTimeouts());
    }

    @Override
    public List<ActionFilter> getActionFilters() {
        return List.of(new BreakerStatus());
    }

    @Override
    public Settings additionalSettings() {
        return NodeBreaker.defaults();
    }

    @Override
    public Map<String, Processor.Factory> getProcessors(Processor.Parameters parameters) {
        tools.trySet(new NodeTools(
                parameters.analysisRegistry::getAnalyzer,
                JsonParsing::parse,
                guard,
                new FailureLog(LogManager.getLogger(getClass())::error)));
        return Map.of(MeasuringStep.TYPE, new ComplexityProcessor.Factory(tools.get()));
    }

    @Override
    public Map<String, AnalysisModule.AnalysisProvider<TokenFilterFactory>> getTokenFilters() {
        return Map.of(
                ChargedFilters.TYPE,
                (index, environment, name, settings) -> new ComplexityTokenFilterFactory(name, settings, guard));
    }

    @Override
    public Map<String, Mapper.TypeParser> getMappers() {
        return Map.of(MeasuredField.TYPE, ComplexityFieldMapper.parser(guard));
    }

    @Override
    public Map<String, MetadataFieldMapper.TypeParser> getMetadataMappers() {
        return Map.of(Admission.FIELD_NAME, AdmissionMapper.parser(guard));
    }

    @Override
    public List<AggregationSpec> getAggregations() {
        return List.of(ComplexityAggregationBuilder.specification());
    }

    @Override
    public Map<String, Highlighter> getHighlighters() {
        return Map.of(LoopMarker.TYPE, new LoopHighlighter(guard));
    }

    @Override
    public BreakerSettings getCircuitBreaker(Settings settings) {
        return NodeBreaker.settings(settings);
    }

    @Override
    public void setCircuitBreaker(CircuitBreaker circuitBreaker) {
        breaker.set(circuitBreaker);
    }
}
