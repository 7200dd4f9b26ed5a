package org.substringcomplexity.server.ingest;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.server.memory.MemoryGuard;

/**
 * What a node lends to the processor and to scripts.
 *
 * @param json the server's parser, as {@link EmbeddedJson} takes it
 */
public record NodeTools(
        Analyzers analyzers, Function<String, @Nullable Object> json, MemoryGuard guard, FailureLog failures) {
    /** Finds an analyzer that the whole node knows. */
    public interface Analyzers {
        @Nullable
        Analyzer named(String name) throws IOException;
    }
}
