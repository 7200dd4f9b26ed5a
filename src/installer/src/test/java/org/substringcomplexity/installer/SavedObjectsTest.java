package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;
import org.substringcomplexity.Options;
import org.substringcomplexity.testing.Json;

/** What can be checked of the dashboard without its server. */
public class SavedObjectsTest {
    private static final SavedObjects SHIPPED = SavedObjects.packaged(Viewer.KIBANA);
    private static final Layout LEAN =
            Layout.DEFAULT.with((ObjectNode) Json.parse("{'properties':['delta','length'],'loop':false}"));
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

    /** The keys are those that all such objects of opensearch-project/opensearch-catalog have. */
    @Test
    public void objectsForOpenSearchAreShapedLikeItsExportsAndTheirReferencesResolve() {
        Map<String, String> shapes = Map.of(
                "index-pattern", "7.6.0 [fields, timeFieldName, title]",
                "visualization", "7.10.0 [description, kibanaSavedObjectMeta, title, uiStateJSON, version, visState]",
                "search", "7.9.3 [columns, description, hits, kibanaSavedObjectMeta, sort, title, version]",
                "dashboard",
                        "7.9.3 [description, hits, kibanaSavedObjectMeta, optionsJSON, panelsJSON, "
                                + "timeFrom, timeRestore, timeTo, title, version]");
        for (Layout layout : List.of(Layout.DEFAULT, LEAN.with("name", "b"))) {
            List<JsonNode> objects = SavedObjects.packaged(Viewer.OPENSEARCH_DASHBOARDS)
                    .withValuesOf(layout)
                    .adaptedTo(layout)
                    .objects();
            Set<String> used = new HashSet<>(Set.of("dashboard:" + layout.name() + "-dashboard"));
            for (JsonNode object : objects) {
                String type = object.get("type").asText();
                assertEquals("[attributes, id, migrationVersion, references, type]", keysOf(object));
                assertEquals(
                        shapes.get(type),
                        object.at("/migrationVersion/" + type).asText() + " " + keysOf(object.get("attributes")));
                object.get("references").forEach(reference -> used.add(key(reference)));
                assertEquals(
                        referenceTypes(object).keySet(),
                        Stream.of("panelRefName", "indexRefName", "indexPatternRefName")
                                .flatMap(name -> object.findValuesAsText(name).stream())
                                .collect(Collectors.toSet()));
                object.at("/attributes/panelsJSON")
                        .forEach(panel -> assertEquals(
                                "[embeddableConfig, gridData, panelIndex, panelRefName, version]", keysOf(panel)));
            }
            assertEquals(objects.stream().map(SavedObjectsTest::key).collect(Collectors.toSet()), used);
            assertEquals(
                    panelsOf(SHIPPED.withValuesOf(layout).objects()),
                    panelsOf(objects).subList(1, panelsOf(objects).size()));
        }
    }

    private static String keysOf(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).sorted().toList().toString();
    }

    private static List<String> panelsOf(List<JsonNode> objects) {
        return Json.tree(objects).findValuesAsText("panelIndex");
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
        List<JsonNode> objects = SHIPPED.withValuesOf(LEAN).objects();
        assertEquals(
                "trend redundant-sources documents median-delta without-values guide delta-over-time delta-by-length",
                String.join(" ", panelsOf(objects)));
        assertEquals(
                List.of("complexity.delta", "complexity.length"),
                Json.tree(objects).findValuesAsText("fieldName"));
        assertEquals(8 + 2, objects.get(0).get("references").size());
        assertEquals(8 + 2, objects.size());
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
