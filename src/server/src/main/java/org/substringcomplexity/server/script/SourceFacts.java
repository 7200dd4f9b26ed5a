package org.substringcomplexity.server.script;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a mapping says of the source that a script reads. */
public interface SourceFacts {
    /**
     * @param name the field's own, which for an alias is that of its target
     * @param sourcePaths the paths in the source whose values reach the field
     */
    record Field(String name, String familyTypeName, boolean stored, Set<String> sourcePaths) {}

    boolean sourceIsEnabled();

    /** Returns whether the mapping's {@code includes} and {@code excludes} leave a path in the source. */
    boolean isKeptInSource(String path);

    /** Returns null for an object, and for a name that is not mapped. */
    @Nullable
    Field field(String name);

    boolean hasNestedObjects();

    /** Returns false if the source is rebuilt from the index in a way that may sort or merge an array at this path. */
    boolean keepsArrays(String path);
}
