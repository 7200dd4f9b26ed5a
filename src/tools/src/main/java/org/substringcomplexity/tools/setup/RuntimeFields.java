package org.substringcomplexity.tools.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.tools.support.JsonClient;
import org.substringcomplexity.tools.support.JsonText;
import org.substringcomplexity.tools.support.ToolException;

/**
 * Gives existing indices the dashboard's fields as one composite runtime field, or takes it off again.
 *
 * @param report hears what was done, a line at a time
 */
record RuntimeFields(JsonClient client, Layout layout, Consumer<String> report) {
    private static final String NAME = "complexity";
    private static final String LANGUAGE = "substring_complexity";

    /** A runtime field would hide an index's own field of its name, so such an index is left alone. */
    void add() {
        forEachIndex((index, mapping) -> {
            boolean taken = Stream.of("properties", "runtime")
                    .flatMap(kind -> mapping.path(kind).properties().stream())
                    .anyMatch(field -> (field.getKey() + ".").startsWith(NAME + ".") && !isOurs(field.getValue()));
            if (taken) {
                report.accept(index + " has a field " + NAME + " of its own, and was left alone.");
            } else {
                put(index, definition());
                report.accept("Added the runtime fields to " + index + ".");
            }
        });
    }

    void remove() {
        forEachIndex((index, mapping) -> {
            if (isOurs(mapping.path("runtime").path(NAME))) {
                put(index, NullNode.getInstance());
                report.accept("Took the runtime fields off " + index + ".");
            }
        });
    }

    private static boolean isOurs(JsonNode field) {
        return field.at("/script/lang").asText().equals(LANGUAGE)
                && field.path("type").asText().equals("composite");
    }

    /** Goes on after an index that refuses, as a read-only one does, and fails at the end. */
    private void forEachIndex(BiConsumer<String, JsonNode> change) {
        JsonNode mappings = client.call(
                "GET", "/" + encoded(layout.indexPattern()) + "/_mapping?expand_wildcards=open,closed", null);
        if (mappings.isEmpty()) {
            throw new ToolException("no index matches " + layout.indexPattern());
        }
        int failed = 0;
        for (Map.Entry<String, JsonNode> index : mappings.properties()) {
            try {
                change.accept(index.getKey(), index.getValue().path("mappings"));
            } catch (ToolException e) {
                report.accept(String.valueOf(e.getMessage()));
                failed++;
            }
        }
        if (failed > 0) {
            throw new ToolException(failed
                    + " indices were not changed. Runtime fields need Elasticsearch with the plugin, and "
                    + "a mapping that may change");
        }
    }

    private static String encoded(String indices) {
        return URLEncoder.encode(indices, StandardCharsets.UTF_8);
    }

    private void put(String index, JsonNode field) {
        ObjectNode body = JsonText.MAPPER.createObjectNode();
        body.putObject("runtime").set(NAME, field);
        client.call("PUT", "/" + encoded(index) + "/_mapping", body);
    }

    private JsonNode definition() {
        ObjectNode field =
                JsonText.MAPPER.createObjectNode().put("type", "composite").put("on_script_error", "continue");
        field.putObject("script")
                .put("lang", LANGUAGE)
                .put("source", "all")
                .putObject("params")
                .put("field", layout.textField())
                .put("loop", true);
        for (StoredValue value : StoredValue.listFor(Options.DEFAULT.withLoop(true))) {
            field.withObjectProperty("fields")
                    .putObject(value.name())
                    .put("type", value.kind() == StoredValue.Kind.DOUBLE ? "double" : "long");
        }
        return field;
    }
}
