package org.substringcomplexity.opensearch.script;

import org.jspecify.annotations.Nullable;
import org.opensearch.index.mapper.DocumentMapper;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MapperService;
import org.substringcomplexity.opensearch.mapper.SourceFilters;
import org.substringcomplexity.server.script.SourceFacts;

/** What OpenSearch's mapping says of the source. */
record MappingFacts(MapperService service, DocumentMapper mapping) implements SourceFacts {
    @Override
    public boolean sourceIsEnabled() {
        return mapping.sourceMapper().enabled();
    }

    @Override
    public boolean isKeptInSource(String path) {
        return SourceFilters.keep(mapping.sourceMapper(), path);
    }

    @Override
    public @Nullable Field field(String name) {
        MappedFieldType type = service.fieldType(name);
        // A key of a flat object has a type, but no mapper.
        return type == null || mapping.mappers().getMapper(type.name()) == null
                ? null
                : new Field(type.name(), type.familyTypeName(), type.isStored(), service.sourcePath(type.name()));
    }

    @Override
    public boolean hasNestedObjects() {
        return mapping.hasNestedObjects();
    }

    @Override
    public boolean keepsArrays(String path) {
        return !service.getIndexSettings().getSettings().getAsBoolean("index.derived_source.enabled", false);
    }
}
