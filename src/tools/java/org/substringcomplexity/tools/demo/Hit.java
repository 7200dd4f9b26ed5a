package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A document as Elasticsearch returned it, with only the text that a report shows.
 *
 * @param values the processor's output
 * @param start the beginning of the text
 * @param before the text up to where δ settled, or the end of that
 * @param after the text from there on, or the start of that
 */
record Hit(String name, JsonNode values, String start, String before, String after) {
    /** How much is shown on each side of the mark, in symbols. */
    private static final int SHOWN = 700;

    /** A line break takes the room of this many symbols. */
    private static final int LINE = 90;

    static Hit from(JsonNode hit) {
        JsonNode source = hit.get("_source");
        // One visible symbol stands for the separator between an array's values, so positions still match.
        int[] text = leaves(source.path("message"))
                .collect(Collectors.joining("␞"))
                .codePoints()
                .toArray();
        int settled = Math.min(text.length, source.at("/complexity/settled_at").asInt());
        int from = settled - fitting(text, settled - 1, -1);
        int to = settled + fitting(text, settled, 1);
        return new Hit(
                source.path("name").asText(),
                source.get("complexity"),
                new String(text, 0, Math.min(text.length, SHOWN)),
                (from > 0 ? "… " : "") + new String(text, from, settled - from),
                new String(text, settled, to - settled) + (to < text.length ? " …" : ""));
    }

    /** Returns how many symbols are shown from a position on, in the direction of the step. */
    private static int fitting(int[] text, int start, int step) {
        int count = 0;
        int room = SHOWN;
        for (int i = start; i >= 0 && i < text.length && room > 0; i += step) {
            room -= text[i] == '\n' ? LINE : 1;
            count++;
        }
        return count;
    }

    private static Stream<String> leaves(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().flatMap(Hit::leaves);
        }
        return value.isValueNode() && !value.isNull() ? Stream.of(value.asText()) : Stream.empty();
    }

    double number(String property) {
        return values.path(property).asDouble();
    }

    long count(String property) {
        return values.path(property).asLong();
    }

    boolean isLooping() {
        return number("repetition") > Findings.LOOP_REPETITION && count("length") >= Findings.LOOP_LENGTH;
    }
}
