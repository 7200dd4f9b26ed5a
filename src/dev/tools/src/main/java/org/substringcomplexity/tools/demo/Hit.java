package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.substringcomplexity.formats.page.Excerpt;

/**
 * A document as Elasticsearch returned it, with only the text that a report shows.
 *
 * @param values the processor's output
 * @param start the beginning of the text
 */
record Hit(String name, JsonNode values, String start, Excerpt excerpt) {
    /** How much of each part is shown, in symbols. */
    private static final int SHOWN = 500;

    static Hit from(JsonNode hit) {
        JsonNode source = hit.get("_source");
        // One visible symbol stands for the separator between an array's values, so positions still match.
        String text = leaves(source.path("message")).collect(Collectors.joining("␞"));
        JsonNode loop = source.at("/complexity/loop");
        Excerpt excerpt =
                Excerpt.of(text, loop.path("start").asInt(), loop.path("end").asInt(), SHOWN);
        String start = Excerpt.of(text, 0, 0, SHOWN).after();
        return new Hit(source.path("name").asText(), source.get("complexity"), start, excerpt);
    }

    private static Stream<String> leaves(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().flatMap(Hit::leaves);
        }
        return value.isValueNode() && !value.isNull() ? Stream.of(value.asText()) : Stream.empty();
    }

    /** @param path below the values, such as {@code loop/score} */
    double number(String path) {
        return values.at("/" + path).asDouble();
    }

    /** Returns a row: the name, density, δ, k̃, length, and δ of the first 25%, 50% and 75%. */
    List<?> measures() {
        return row("density", "delta", "k", "length", "prefix/pct_25", "prefix/pct_50", "prefix/pct_75");
    }

    /** Returns a row: the name, the loop's score, start, end and period, and the length. */
    List<?> loop() {
        return row("loop/score", "loop/start", "loop/end", "loop/period", "length");
    }

    private List<?> row(String... paths) {
        List<Object> row = new ArrayList<>(List.of(name));
        for (String path : paths) {
            row.add(path.matches("k|length|loop/(start|end|period)") ? (Object) (long) number(path) : number(path));
        }
        return row;
    }

    boolean isLooping() {
        return number("loop/score") > 1;
    }
}
