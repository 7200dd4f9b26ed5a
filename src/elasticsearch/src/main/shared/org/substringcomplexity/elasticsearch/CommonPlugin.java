package org.substringcomplexity.elasticsearch;

import java.util.List;
import java.util.Map;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.util.SetOnce;
import org.elasticsearch.action.support.ActionFilter;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.index.analysis.TokenFilterFactory;
import org.elasticsearch.index.mapper.Mapper;
import org.elasticsearch.index.mapper.MetadataFieldMapper;
import org.elasticsearch.index.shard.IndexShard;
import org.elasticsearch.indices.analysis.AnalysisModule;
import org.elasticsearch.indices.breaker.BreakerSettings;
import org.elasticsearch.ingest.Processor;
import org.elasticsearch.plugins.ActionPlugin;
import org.elasticsearch.plugins.AnalysisPlugin;
import org.elasticsearch.plugins.CircuitBreakerPlugin;
import org.elasticsearch.plugins.IngestPlugin;
import org.elasticsearch.plugins.MapperPlugin;
import org.elasticsearch.plugins.Plugin;
import org.elasticsearch.plugins.SearchPlugin;
import org.elasticsearch.search.fetch.subphase.highlight.Highlighter;
import org.substringcomplexity.elasticsearch.aggregation.BreakerStatus;
import org.substringcomplexity.elasticsearch.aggregation.ComplexityAggregationBuilder;
import org.substringcomplexity.elasticsearch.ingest.ComplexityProcessor;
import org.substringcomplexity.elasticsearch.ingest.JsonParsing;
import org.substringcomplexity.elasticsearch.mapper.AdmissionMapper;
import org.substringcomplexity.elasticsearch.mapper.ComplexityFieldMapper;
import org.substringcomplexity.server.analysis.ChargedFilters;
import org.substringcomplexity.server.field.Admission;
import org.substringcomplexity.server.field.MeasuredField;
import org.substringcomplexity.server.highlight.LoopMarker;
import org.substringcomplexity.server.ingest.FailureLog;
import org.substringcomplexity.server.ingest.MeasuringStep;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.memory.MemoryGuard;
import org.substringcomplexity.server.memory.Origin;

/** Registers the processor, token filter, field type, aggregation, highlighter and circuit breaker. */
public abstract class CommonPlugin extends Plugin
        implements ActionPlugin, IngestPlugin, AnalysisPlugin, MapperPlugin, SearchPlugin, CircuitBreakerPlugin {
    private final NodeBreaker breaker = new NodeBreaker();
    private final MemoryGuard guard = new MemoryGuard(breaker, Origin.fromStack(IndexShard.class));

    final SetOnce<NodeTools> tools = new SetOnce<>();

    CommonPlugin() {}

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
        FailureLog log = new FailureLog(LogManager.getLogger(getClass())::error);
        tools.trySet(new NodeTools(parameters.analysisRegistry::getAnalyzer, JsonParsing::parse, guard, log));
        Processor.Factory factory = ComplexityProcessor.factory(tools.get()).forServer();
        return Map.of(MeasuringStep.TYPE, factory);
    }

    @Override
    public Map<String, AnalysisModule.AnalysisProvider<TokenFilterFactory>> getTokenFilters() {
        return Map.of(
                ChargedFilters.TYPE, (index, env, name, own) -> new ComplexityTokenFilterFactory(name, own, guard));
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
