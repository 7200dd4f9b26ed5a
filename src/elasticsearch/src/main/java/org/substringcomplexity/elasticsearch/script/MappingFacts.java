package org.substringcomplexity.elasticsearch.script;

import java.util.Optional;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.index.mapper.FieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.Mapper.SourceKeepMode;
import org.elasticsearch.index.mapper.MappingLookup;
import org.elasticsearch.index.mapper.ObjectMapper;
import org.elasticsearch.index.mapper.SourceFieldMapper;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.elasticsearch.mapper.SourceFilters;
import org.substringcomplexity.server.script.SourceFacts;

/** What Elasticsearch's mapping says of the source. */
record MappingFacts(MappingLookup mapping, IndexSettings settings) implements SourceFacts {
    @Override
    public boolean sourceIsEnabled() {
        return !(mapping.getMapper(SourceFieldMapper.NAME) instanceof SourceFieldMapper source) || source.enabled();
    }

    @Override
    public boolean isKeptInSource(String path) {
        return !(mapping.getMapper(SourceFieldMapper.NAME) instanceof SourceFieldMapper source)
                || SourceFilters.keep(source, path);
    }

    @Override
    public @Nullable Field field(String name) {
        // A runtime field may hide the mapped one of its name, and a key of a flattened field has no mapper.
        MappedFieldType named = mapping.getFieldType(name);
        if (named != null && mapping.getMapper(named.name()) instanceof FieldMapper field) {
            MappedFieldType type = field.fieldType();
            return new Field(type.name(), type.familyTypeName(), type.isStored(), mapping.sourcePaths(type.name()));
        }
        return null;
    }

    @Override
    public boolean hasNestedObjects() {
        return !mapping.nestedLookup().getNestedMappers().isEmpty();
    }

    @Override
    public boolean keepsArrays(String path) {
        // Only some releases have the columnar mode, which stores a source that it has rebuilt.
        if (!mapping.isSourceSynthetic()
                && !settings.getIndexMappingSourceMode().name().startsWith("COLUMNAR")) {
            return true;
        }
        // What is not mapped is kept as it was sent.
        boolean kept = mapping.getMatchingFieldNames(path + ".*").isEmpty();
        for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
            String name = path.substring(0, end);
            ObjectMapper object = mapping.objectMappers().get(name);
            FieldMapper field = mapping.getMapper(name) instanceof FieldMapper mapper ? mapper : null;
            Optional<SourceKeepMode> own = object != null
                    ? object.sourceKeepMode()
                    : field != null ? field.sourceKeepMode() : Optional.empty();
            SourceKeepMode mode = own.orElse(settings.sourceKeepMode());
            if (mode == SourceKeepMode.ALL || object != null && !object.isEnabled()) {
                return true;
            }
            if (field != null || object != null && name.equals(path)) {
                kept = mode == SourceKeepMode.ARRAYS && name.equals(path);
            }
        }
        return kept;
    }
}
