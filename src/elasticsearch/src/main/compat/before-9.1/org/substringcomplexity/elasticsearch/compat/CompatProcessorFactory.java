package org.substringcomplexity.elasticsearch.compat;

import java.util.Map;
import org.elasticsearch.ingest.Processor;
import org.jspecify.annotations.Nullable;

/** A processor factory for Elasticsearch 8.19 and 9.0, and for OpenSearch. */
public interface CompatProcessorFactory {
    /** Makes the processor, and removes the options that it knows from the configuration. */
    Processor create(@Nullable String tag, @Nullable String description, Map<String, Object> config);

    default Processor.Factory forServer() {
        return (factories, tag, description, config) -> create(tag, description, config);
    }
}
