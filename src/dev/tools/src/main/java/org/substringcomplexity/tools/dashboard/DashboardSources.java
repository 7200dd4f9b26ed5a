package org.substringcomplexity.tools.dashboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.substringcomplexity.installer.Layout;
import org.substringcomplexity.installer.SavedObjects;
import org.substringcomplexity.installer.Viewer;
import org.substringcomplexity.installer.support.JsonText;

/** The folder {@code objects} holds Kibana's dashboard, and {@code opensearch} stands in for what OpenSearch lacks. */
final class DashboardSources {
    private static final Map<String, String> VERSIONS =
            Map.of("index-pattern", "7.6.0", "visualization", "7.10.0", "search", "7.9.3", "dashboard", "7.9.3");

    private DashboardSources() {}

    static SavedObjects read(Path folder, Viewer viewer) throws IOException {
        Map<String, JsonNode> objects = byId(folder.resolve("objects"));
        if (viewer == Viewer.OPENSEARCH_DASHBOARDS) {
            objects.putAll(byId(folder.resolve("opensearch")));
            objects.values().forEach(object -> convert((ObjectNode) object, objects));
        }
        return new SavedObjects(List.copyOf(objects.values()));
    }

    private static Map<String, JsonNode> byId(Path folder) throws IOException {
        Map<String, JsonNode> objects = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".json")).toList()) {
                JsonNode object = JsonText.MAPPER.readTree(file.toFile());
                objects.put(object.get("id").asText(), object);
            }
        }
        return objects;
    }

    private static void convert(ObjectNode object, Map<String, JsonNode> all) {
        String type = object.get("type").asText();
        object.remove(List.of("coreMigrationVersion", "typeMigrationVersion"));
        object.putObject("migrationVersion").put(type, VERSIONS.get(type));
        ObjectNode attributes = object.withObjectProperty("attributes");
        if (!type.equals("index-pattern")) {
            String description = attributes.path("description").asText();
            attributes.put("version", 1).put("description", description);
        }
        if (type.equals("search") || type.equals("dashboard")) {
            attributes.put("hits", 0);
        }
        if (attributes.remove("controlGroupInput") == null) {
            return;
        }
        // There the sliders are a panel.
        ObjectNode sliders = JsonText.object("""
                {"panelIndex": "controls", "gridData": {"x": 0, "y": 0, "w": 48, "h": 6, "i": "controls"}}""");
        for (JsonNode grid : attributes.findValues("gridData")) {
            ((ObjectNode) grid)
                    .put("y", grid.get("y").asInt() + sliders.at("/gridData/h").asInt());
        }
        ArrayNode references = object.putArray("references");
        for (JsonNode panel : attributes.withArrayProperty("panelsJSON").insert(0, sliders)) {
            String id = Layout.DEFAULT.name() + "-" + panel.get("panelIndex").asText();
            String name = "panel_" + references.size();
            ((ObjectNode) panel).put("version", "2.19.0").put("panelRefName", name);
            ((ObjectNode) panel).<ObjectNode>without("type").putObject("embeddableConfig");
            ObjectNode reference = references.addObject().put("name", name).put("id", id);
            reference.set("type", all.get(id).get("type"));
        }
    }
}
