package org.substringcomplexity.elasticsearch.ingest;

import java.util.Map;
import org.elasticsearch.ingest.AbstractProcessor;
import org.elasticsearch.ingest.ConfigurationUtils;
import org.elasticsearch.ingest.IngestDocument;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.elasticsearch.compat.Compat;
import org.substringcomplexity.elasticsearch.compat.CompatProcessorFactory;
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
        Map<String, Object> all = document.getSourceAndMetadata();
        step.run(new PipelineDocument(
                all, Compat.sourceOf(document), document.getIngestMetadata(), document::setFieldValue));
        return document;
    }

    @Override
    public String getType() {
        return MeasuringStep.TYPE;
    }

    /** Validates the options when a pipeline is created. */
    public static CompatProcessorFactory factory(NodeTools node) {
        return (tag, description, config) -> {
            OptionErrors errors = (option, reason) ->
                    ConfigurationUtils.newConfigurationException(MeasuringStep.TYPE, tag, option, reason);
            return new ComplexityProcessor(tag, description, new MeasuringStep(config, errors, node));
        };
    }
}
