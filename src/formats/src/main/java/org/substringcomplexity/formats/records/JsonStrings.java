package org.substringcomplexity.formats.records;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.substringcomplexity.reader.Place;

/** Writes strings into JSON, and leaves the rest of it as it was spelled. */
public final class JsonStrings {
    private JsonStrings() {}

    /**
     * Returns JSON with some of its strings replaced.
     *
     * @param tree the place of what it was parsed to
     * @throws IOException if it is cut short
     */
    static String replace(String json, Place tree, Map<Place, String> replacements) throws IOException {
        if (replacements.isEmpty()) {
            return json;
        }
        StringBuilder result = new StringBuilder(json.length());
        int copied = 0;
        try (JsonParser parser = JsonValues.FACTORY.createParser(json.toCharArray())) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                Place place = token == JsonToken.VALUE_STRING ? placeOf(parser.getParsingContext(), tree) : tree;
                // Of two equal keys, the tree holds only the last one's value.
                if (token == JsonToken.VALUE_STRING
                        && replacements.containsKey(place)
                        && parser.getText().equals(place.get())) {
                    int start = (int) parser.currentTokenLocation().getCharOffset() + 1;
                    result.append(json, copied, start).append(escaped(replacements.get(place)));
                    copied = (int) parser.currentLocation().getCharOffset() - 1;
                }
            }
        }
        return result.append(json, copied, json.length()).toString();
    }

    private static Place placeOf(JsonStreamContext context, Place root) {
        if (context.inRoot()) {
            return root;
        }
        Place parent = placeOf(context.getParent(), root);
        int index = context.getCurrentIndex();
        if (context.inArray()) {
            return parent.child(
                    index, parent.get() instanceof List<?> array && index < array.size() ? array.get(index) : null);
        }
        return parent.get() instanceof Map ? parent.member(context.getCurrentName()) : parent.child("", null);
    }

    /** An unpaired surrogate has no UTF-8, so it stays an escape. */
    public static String escaped(String text) {
        return new String(JsonStringEncoder.getInstance().quoteAsString(text))
                .codePoints()
                .mapToObj(c -> Character.getType(c) == Character.SURROGATE
                        ? "\\u" + Integer.toHexString(c)
                        : Character.toString(c))
                .collect(Collectors.joining());
    }
}
