package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;
import org.substringcomplexity.Options;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** What can be checked of the dashboard without Kibana. */
public class SavedObjectsTest {
    private static final SavedObjects SHIPPED = SavedObjects.packaged();
    private static final Map<String, String> MIGRATION_VERSIONS = Map.of(
            "index-pattern",
            "8.0.0",
            "dashboard",
            "10.2.0",
            "lens",
            "8.9.0",
            "visualization",
            "8.5.0",
            "search",
            "8.0.0");

    private static List<JsonNode> ofType(String type) {
        List<JsonNode> found = SHIPPED.objects().stream()
                .filter(object -> object.get("type").asText().equals(type))
                .toList();
        assertFalse(found.isEmpty());
        return found;
    }

    private static String key(JsonNode objectOrReference) {
        return objectOrReference.get("type").asText() + ":"
                + objectOrReference.get("id").asText();
    }

    private static Map<String, String> referenceTypes(JsonNode object) {
        return object.get("references")
                .valueStream()
                .collect(Collectors.toMap(
                        r -> r.get("name").asText(), r -> r.get("type").asText()));
    }

    @Test
    public void ndjsonIsWhatTheSourcesGenerate() throws IOException {
        assertEquals(
                "run scripts/generate-dashboard",
                SavedObjects.fromSources(Programs.PROJECT.resolve("src/installer/kibana/objects"))
                        .toNdjson(),
                JsonText.resource(SavedObjects.class, SavedObjects.FILE_NAME));
    }

    @Test
    public void envelopesAndEncodingsAreThoseKibanaReads() {
        SHIPPED.toNdjson().lines().map(Json::parse).forEach(object -> {
            assertEquals("8.8.0", object.get("coreMigrationVersion").asText());
            assertEquals(
                    MIGRATION_VERSIONS.get(object.get("type").asText()),
                    object.get("typeMigrationVersion").asText());
            for (String name : List.of(
                    "panelsJSON",
                    "optionsJSON",
                    "searchSourceJSON",
                    "visState",
                    "uiStateJSON",
                    "ignoreParentSettingsJSON")) {
                object.findValues(name)
                        .forEach(value ->
                                assertTrue(name, Json.parse(value.textValue()).isContainerNode()));
            }
            JsonNode state = Json.parse(object.at("/attributes/visState").asText("{}"));
            assertEquals(
                    state.path("type").asText().equals("vega"),
                    state.at("/params/spec").isTextual());
        });
    }

    @Test
    public void everyReferenceResolvesAndEveryObjectIsUsed() {
        Set<String> objects =
                SHIPPED.objects().stream().map(SavedObjectsTest::key).collect(Collectors.toSet());
        assertEquals(SHIPPED.objects().size(), objects.size());
        Set<String> used = new HashSet<>(Set.of(key(ofType("dashboard").get(0))));
        SHIPPED.objects().forEach(object -> object.get("references").forEach(reference -> used.add(key(reference))));
        assertEquals(objects, used);
        for (JsonNode search : ofType("search")) {
            assertEquals(Map.of(search.findValue("indexRefName").asText(), "index-pattern"), referenceTypes(search));
        }
    }

    @Test
    public void panelsAndControlsHaveTheirReferencesAndDoNotOverlap() {
        JsonNode dashboard = ofType("dashboard").get(0);
        Map<String, String> references = referenceTypes(dashboard);
        Set<List<Integer>> cells = new HashSet<>();
        for (JsonNode panel : dashboard.at("/attributes/panelsJSON")) {
            String index = panel.get("panelIndex").asText();
            assertEquals(
                    panel.get("type").asText(),
                    references.remove(index + ":" + panel.get("panelRefName").asText()));
            JsonNode grid = panel.get("gridData");
            assertEquals(index, grid.get("i").asText());
            for (int cell = 0; cell < grid.get("w").asInt() * grid.get("h").asInt(); cell++) {
                int x = grid.get("x").asInt() + cell % grid.get("w").asInt();
                assertTrue(
                        index,
                        x < 48
                                && cells.add(List.of(
                                        x,
                                        grid.get("y").asInt()
                                                + cell / grid.get("w").asInt())));
            }
        }
        dashboard
                .at("/attributes/controlGroupInput/panelsJSON")
                .fieldNames()
                .forEachRemaining(control -> assertEquals(
                        "index-pattern", references.remove("controlGroup_" + control + ":rangeSliderDataView")));
        assertEquals(Map.of(), references);
    }

    /** From 9.4, Kibana keeps both in one map. */
    @Test
    public void panelsAndControlsShareNoId() {
        JsonNode attributes = ofType("dashboard").get(0).get("attributes");
        List<String> ids = new ArrayList<>(attributes.get("panelsJSON").findValuesAsText("panelIndex"));
        attributes.at("/controlGroupInput/panelsJSON").properties().forEach(control -> {
            assertEquals(
                    control.getKey(), control.getValue().at("/explicitInput/id").asText());
            ids.add(control.getKey());
        });
        assertEquals(ids.toString(), ids.size(), Set.copyOf(ids).size());
    }

    @Test
    public void histogramsHaveAReadableNumberOfBars() {
        List<JsonNode> limits = ofType("lens").stream()
                .flatMap(lens -> lens.findValues("maxBars").stream())
                .toList();
        assertEquals(Set.of(Json.parse("50")), Set.copyOf(limits));
    }

    @Test
    public void everyAccessorNamesAColumn() {
        for (JsonNode lens : ofType("lens")) {
            JsonNode state = lens.at("/attributes/state");
            String layerId = state.findValue("layerId").asText();
            assertEquals(Map.of("indexpattern-datasource-layer-" + layerId, "index-pattern"), referenceTypes(lens));
            JsonNode layer = state.at("/datasourceStates/formBased/layers/" + layerId);
            Set<String> columns = layer.get("columns").properties().stream()
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
            List<String> order =
                    layer.get("columnOrder").valueStream().map(JsonNode::asText).toList();
            assertEquals(columns, Set.copyOf(order));
            assertFalse(order.stream()
                    .skip(1)
                    .anyMatch(column ->
                            layer.at("/columns/" + column + "/isBucketed").asBoolean()));
            Set<String> named = Stream.of("metricAccessor", "xAccessor", "accessors", "references", "args", "columnId")
                    .flatMap(name -> state.findValues(name).stream())
                    .flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                    .map(JsonNode::asText)
                    .collect(Collectors.toSet());
            assertEquals(key(lens), columns, named);
        }
    }

    @Test
    public void whatWouldBeEmptyIsLeftOut() {
        assertEquals(SHIPPED, SHIPPED.withValuesOf(Layout.DEFAULT));
        Layout lean = Layout.DEFAULT.with((ObjectNode) Json.parse("{'properties':['delta','length'],'loop':false}"));
        List<JsonNode> objects = SHIPPED.withValuesOf(lean).objects();
        JsonNode dashboard = objects.stream()
                .filter(object -> key(object).startsWith("dashboard"))
                .findFirst()
                .orElseThrow();
        assertEquals(
                List.of("documents", "median-delta", "guide", "delta-by-length", "redundant-sources"),
                dashboard.findValuesAsText("panelIndex"));
        assertEquals(List.of("complexity.length"), dashboard.findValuesAsText("fieldName"));
        assertEquals(6, dashboard.get("references").size());
        assertEquals(7, objects.size());
    }

    @Test
    public void adaptingReplacesEveryDefaultName() {
        String adapted = SHIPPED.adaptedTo(new Layout(
                        "logs", "logs-\"a\"-*", "body", null, List.of(), "service.name", "when", Options.DEFAULT))
                .toNdjson();
        for (String name : List.of("complexity-*", "message", "source", "@timestamp")) {
            assertTrue(name, SHIPPED.toNdjson().contains("\"" + name + "\""));
            assertFalse(name, adapted.contains("\"" + name + "\"") || adapted.contains("\"" + name + "\\"));
        }
        List<String> indices = new ArrayList<>();
        SavedObjects.fromNdjson(adapted).objects().forEach(object -> indices.addAll(object.findValuesAsText("index")));
        assertEquals(Set.of("logs-\"a\"-*"), Set.copyOf(indices));
    }
}
