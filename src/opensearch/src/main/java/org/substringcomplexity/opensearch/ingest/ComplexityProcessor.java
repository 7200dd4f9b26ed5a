package org.substringcomplexity.opensearch.ingest;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opensearch.ingest.AbstractProcessor;
import org.opensearch.ingest.ConfigurationUtils;
import org.opensearch.ingest.IngestDocument;
import org.opensearch.ingest.Processor;
import org.substringcomplexity.server.ingest.MeasuringStep;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.ingest.OptionErrors;
import org.substringcomplexity.server.ingest.PipelineDocument;

/** Runs a {@link MeasuringStep} in a pipeline. */
public final class ComplexityProcessor extends AbstractProcessor {
    private final MeasuringStep step;

    private ComplexityProcessor(@Nullable String tag, @Nullable String description, MeasuringStep step) {
        super(tag, description);
        this.step = step;
    }

    @Override
    public IngestDocument execute(IngestDocument document) {
        step.run(new PipelineDocument(
                document.getSourceAndMetadata(),
                document.getSourceAndMetadata(),
                document.getIngestMetadata(),
                document::setFieldValue));
        return document;
    }

    @Override
    public String getType() {
        return MeasuringStep.TYPE;
    }

    /** Validates the options when a pipeline is created. */
    public static final class Factory implements Processor.Factory {
        private final NodeTools node;

        public Factory(NodeTools node) {
            this.node = node;
        }

        @Override
        public ComplexityProcessor create(
                Map<String, Processor.Factory> factories,
                @Nullable String tag,
                @Nullable String description,
                Map<String, Object> config)
                throws IOException {
            OptionErrors errors = (option, reason) ->
                    ConfigurationUtils.newConfigurationException(MeasuringStep.TYPE, tag, option, reason);
            return new ComplexityProcessor(tag, description, new MeasuringStep(config, errors, node));
        }
    }
}
