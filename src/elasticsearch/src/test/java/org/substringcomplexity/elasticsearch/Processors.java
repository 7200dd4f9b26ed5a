package org.substringcomplexity.elasticsearch;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.env.Environment;
import org.elasticsearch.env.TestEnvironment;
import org.elasticsearch.index.analysis.AnalysisRegistry;
import org.elasticsearch.indices.analysis.AnalysisModule;
import org.elasticsearch.ingest.IngestDocument;
import org.elasticsearch.plugins.scanners.StablePluginsRegistry;
import org.substringcomplexity.elasticsearch.compat.CompatProcessorFactory;
import org.substringcomplexity.elasticsearch.ingest.ComplexityProcessor;
import org.substringcomplexity.elasticsearch.ingest.JsonParsing;
import org.substringcomplexity.server.ingest.FailureLog;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.memory.MemoryGuard;

/** Makes and runs the processor without a node. */
public final class Processors {
    private final CompatProcessorFactory factory;

    public Processors(MemoryGuard guard) {
        Settings home = Settings.builder()
                .put(Environment.PATH_HOME_SETTING.getKey(), LuceneTestCase.createTempDir())
                .build();
        try {
            AnalysisRegistry analysis = new AnalysisModule(
                            TestEnvironment.newEnvironment(home), List.of(), new StablePluginsRegistry())
                    .getAnalysisRegistry();
            factory = ComplexityProcessor.factory(
                    new NodeTools(analysis::getAnalyzer, JsonParsing::parse, guard, new FailureLog(line -> {})));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a processor with the given configuration, all of which it must consume, and returns the new source. */
    public Map<String, Object> run(Map<String, Object> config, Map<String, Object> source) throws IOException {
        ComplexityProcessor processor = (ComplexityProcessor) factory.create("tag", null, config);
        LuceneTestCase.assertEquals(Map.of(), config);
        return processor
                .execute(new IngestDocument("index", "id", 1, null, null, source))
                .getSource();
    }
}
