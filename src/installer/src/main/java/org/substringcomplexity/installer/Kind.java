package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;

/** The named objects of a cluster that an install can touch. Each may depend on those before it. */
enum Kind {
    PIPELINE("pipeline", "_ingest/pipeline"),
    COMPONENT("component template", "_component_template"),
    TEMPLATE("index template", "_index_template"),
    LEGACY("legacy template", "_template");

    final String label;
    private final String path;

    Kind(String label, String path) {
        this.label = label;
        this.path = "/" + path;
    }

    String pathOf(String name) {
        return path + JsonClient.path(name);
    }

    /**
     * Returns definitions by name, in a form that a PUT takes back.
     *
     * @param which a slash and a name, or the empty string for all
     */
    SortedMap<String, ObjectNode> read(JsonClient client, String which) {
        JsonClient.Response response = client.send("GET", path + which, null);
        JsonNode answer =
                response.status() == 404 ? JsonText.object() : JsonClient.require("GET " + path + which, response);
        SortedMap<String, ObjectNode> definitions = new TreeMap<>();
        if (this == PIPELINE || this == LEGACY) {
            for (Map.Entry<String, JsonNode> entry : answer.properties()) {
                definitions.put(entry.getKey(), (ObjectNode) entry.getValue());
            }
        } else {
            String key = path.substring("/_".length());
            answer.path(key + "s")
                    .forEach(item -> definitions.put(item.get("name").asText(), item.withObjectProperty(key)));
        }
        // The server keeps these dates itself, and refuses them in a request.
        List<String> dates = List.of("created_date_millis", "modified_date_millis");
        definitions.values().forEach(definition -> definition.remove(dates));
        return definitions;
    }

    /** Returns the index settings of a definition, or a missing node. */
    JsonNode settingsOf(JsonNode definition) {
        return definition.at(this == LEGACY ? "/settings/index" : "/template/settings/index");
    }

    /** Returns the mappings of a definition, or a missing node. */
    JsonNode mappingsOf(JsonNode definition) {
        return definition.at(this == LEGACY ? "/mappings" : "/template/mappings");
    }

    /** Returns the object in a template that holds its settings and mappings, and makes it if need be. */
    ObjectNode bodyOf(ObjectNode definition) {
        return this == LEGACY ? definition : definition.withObjectProperty("template");
    }

    /** Returns how a message and an install's record name one. */
    String called(String name) {
        return label + " " + name;
    }
}
