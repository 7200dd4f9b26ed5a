package org.substringcomplexity.opensearch.mapper;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.opensearch.common.xcontent.XContentFactory;
import org.opensearch.common.xcontent.XContentType;
import org.opensearch.core.common.bytes.BytesReference;
import org.opensearch.index.mapper.SourceFieldMapper;
import org.opensearch.search.lookup.SourceLookup;

/** What a mapping's {@code includes} and {@code excludes} leave in the source. */
public final class SourceFilters {
    private SourceFilters() {}

    public static boolean keep(SourceFieldMapper source, String path) {
        try {
            BytesReference probe =
                    BytesReference.bytes(XContentFactory.jsonBuilder().map(Map.of(path, "")));
            return !SourceLookup.sourceAsMap(source.applyFilters(probe, XContentType.JSON))
                    .isEmpty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
