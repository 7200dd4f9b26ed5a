package org.substringcomplexity.elasticsearch.ingest;

import java.io.IOException;
import org.elasticsearch.xcontent.XContentParser;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.elasticsearch.compat.Compat;

/** Reads the JSON that a document holds in a string, with the server's own parser. */
public final class JsonParsing {
    private JsonParsing() {}

    /** Returns null unless the text is one object or array. */
    public static @Nullable Object parse(String text) {
        try (XContentParser parser = Compat.parserOf(text)) {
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
