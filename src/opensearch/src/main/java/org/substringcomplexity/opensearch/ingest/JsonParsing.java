package org.substringcomplexity.opensearch.ingest;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.opensearch.common.xcontent.json.JsonXContent;
import org.opensearch.core.xcontent.DeprecationHandler;
import org.opensearch.core.xcontent.NamedXContentRegistry;
import org.opensearch.core.xcontent.XContentParser;

/** Reads the JSON that a document holds in a string, with the server's own parser. */
public final class JsonParsing {
    private JsonParsing() {}

    /** Returns null unless the text is one object or array. */
    public static @Nullable Object parse(String text) {
        try (XContentParser parser = JsonXContent.jsonXContent.createParser(
                NamedXContentRegistry.EMPTY, DeprecationHandler.IGNORE_DEPRECATIONS, text)) {
            XContentParser.Token first = parser.nextToken();
            Object tree = first == XContentParser.Token.START_OBJECT
                    ? parser.map()
                    : first == XContentParser.Token.START_ARRAY ? parser.list() : null;
            return parser.nextToken() == null ? tree : null;
        } catch (IOException | RuntimeException notJson) {
            return null;
        }
    }
}
