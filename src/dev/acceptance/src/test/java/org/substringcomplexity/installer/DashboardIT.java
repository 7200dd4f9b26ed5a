package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/** The panels of this server's dashboard: their requests on the real node, and what Vega-Lite draws of the answers. */
public class DashboardIT {
    private static final Viewer VIEWER = Tested.ELASTICSEARCH ? Viewer.KIBANA : Viewer.OPENSEARCH_DASHBOARDS;
    private static final List<JsonNode> OBJECTS = SavedObjects.packaged(VIEWER).objects();
    private static final String TIME_RANGE = "{'gte':'2026-01-01T00:00:00Z','lte':'2026-01-08T00:00:00Z'}";
    private static final String LOOP = "abcdefghi ".repeat(12);

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private final Random random = new Random(24);
    private Rest rest;

    @Before
    public void install() throws Exception {
        rest = Rest.onEmptyNode();
        ElasticsearchSetup.install(rest.client(), Layout.DEFAULT);
    }

    private static String document(int day, String source, Object message) {
        return Json.tree(Map.of("@timestamp", "2026-01-0" + day + "T12:00:00Z", "source", source, "message", message))
                .toString();
    }

    private List<String> logs(int day, String source, int count) {
        return Words.logLines(random, count).stream()
                .map(line -> document(day, source, line))
                .toList();
    }

    /** Two days have a full sample. Three documents loop, one has no text, and one is outside the time range. */
    private void indexMixture() {
        rest.index(
                "complexity-test",
                Stream.of(
                                logs(1, "a", 350),
                                logs(2, "b", 320),
                                logs(3, "a", 5),
                                List.of(
                                        document(1, "c", LOOP),
                                        document(3, "c", LOOP),
                                        document(3, "<b>", LOOP),
                                        document(9, "late", LOOP),
                                        "{'@timestamp':'2026-01-02'}"))
                        .flatMap(List::stream)
                        .toList());
    }

    @Test
    public void everyFieldThatAPanelUsesIsAggregatable() {
        indexMixture();
        Set<String> fields = new TreeSet<>();
        for (JsonNode object : OBJECTS) {
            Pattern.compile("complexity\\.[a-z_][a-z_0-9.]*")
                    .matcher(object.toString())
                    .results()
                    .map(MatchResult::group)
                    .forEach(fields::add);
            for (String key : List.of("sourceField", "fieldName", "timeFieldName", "%timefield%")) {
                fields.addAll(object.findValuesAsText(key));
            }
            object.findValues("terms")
                    .forEach(terms -> fields.add(terms.get("field").asText()));
        }
        fields.remove("___records___");
        assertEquals(fields.toString(), 15, fields.size());
        JsonNode capabilities =
                rest.call("GET /complexity-*/_field_caps?fields=*").get("fields");
        fields.forEach(field -> assertTrue(
                field, capabilities.path(field).findPath("aggregatable").asBoolean()));
    }

    @Test
    public void lensCountsAllCopiesButTheFirstAsLost() {
        Tested.assumeElasticsearch();
        rest.index("complexity-test", List.of(document(1, "a", LOOP), document(1, "a", "mississippi")));
        JsonNode columns = OBJECTS.stream()
                .filter(object -> object.get("id").asText().endsWith("characters-lost"))
                .findFirst()
                .orElseThrow()
                .findValue("columns");
        List<Integer> sums = columns.findValue("args")
                .valueStream()
                .map(argument -> columns.get(argument.asText()))
                .map(column -> rest.call(
                                "POST /complexity-test/_search",
                                "{'query':{'range':{'complexity.loop.score':{'gt':1}}},'aggs':{'a':{"
                                        + column.get("operationType") + ":{'field':" + column.get("sourceField")
                                        + "}}}}")
                        .at("/aggregations/a/value")
                        .asInt())
                .toList();
        assertEquals(110, sums.get(0) - sums.get(1));
    }

    @Test
    public void panelsOfASecondInstallReadItsDocumentsAlone() {
        indexMixture();
        Layout other = Layout.DEFAULT.with(
                (ObjectNode) Json.parse("{'name':'b','index_pattern':'b-*','field':'text','time_field':'at'}"));
        ElasticsearchSetup.install(rest.client(), other);
        rest.index("b-1", List.of("{'at':'2026-01-01T12:00:00Z','source':'s','text':'" + LOOP + "'}"));
        answered(other)
                .forEachEntry((id, spec) -> assertEquals(
                        id, 1, spec.at("/data/values/hits/total/value").asInt()));
    }

    @Test
    public void panelsWorkInEachIndexMode() {
        Tested.assumeElasticsearch9();
        for (String mode : List.of("logsdb", "columnar", "logsdb_columnar")) {
            rest.call("PUT /complexity-" + mode, "{'settings':{'index.mode':'" + mode + "'}}");
            rest.index("complexity-" + mode, List.of(document(1, mode, LOOP)));
        }
        ObjectNode panels = answered(Layout.DEFAULT);
        panels.forEachEntry((id, spec) ->
                assertEquals(id, 3, spec.at("/data/values/hits/total/value").asInt()));
        assertEquals(
                3 * LOOP.length(),
                panels.get("trend").at("/data/values").findValue("length").asInt());
    }

    @Test
    public void panelsDrawWhatIsThere() throws Exception {
        indexMixture();
        Map<String, String> expected = new TreeMap<>(Map.of(
                "trend", "{line=2, symbol=3}",
                "redundant-sources", "{rect=4}",
                "without-values", "{rect=1}",
                "delta-over-time", "{area=3, line=3, symbol=3}",
                "delta-by-length", "{symbol=678}",
                "growth", "{area=10, line=10, symbol=10}"));
        for (JsonNode panels : draw()) {
            panels.forEachEntry((id, drawn) -> {
                Map<String, Integer> counts = new TreeMap<>();
                drawn.get("marks").forEachEntry((type, items) -> counts.put(type, items.size()));
                assertEquals(id, expected.getOrDefault(id, counts.toString()), counts.toString());
                assertTrue(id, !counts.isEmpty() && !counts.containsValue(0));
                assertEquals(id, Json.parse("[]"), drawn.get("warnings"));
            });
            assertEquals(Tested.ELASTICSEARCH ? 6 : 16, panels.size());
            assertEquals(List.of(1.0), numbers(panels, "without-values", "rect", "documents"));
            if (!Tested.ELASTICSEARCH) {
                assertEquals(List.of(678.0), numbers(panels, "documents", "text", "value"));
                assertEquals(List.of(0.4), numbers(panels, "share-looping", "text", "value"));
                assertEquals(List.of(1.0, 0.0, 2.0), numbers(panels, "over-time", "symbol", "documents"));
                assertEquals(List.of(110.0, 0.0, 220.0), numbers(panels, "characters-lost", "symbol", "characters"));
                assertEquals(List.of(2.0, 1.0), numbers(panels, "by-source", "rect", "documents"));
            }
        }
    }

    @Test
    public void panelsDrawEmptyWithoutAnIndexOrValues() throws Exception {
        for (int state = 0; state < 3; state++) {
            if (state == 1) {
                rest.call("PUT /complexity-mapped");
                rest.index("complexity-mapped", List.of("{'@timestamp':'2026-01-02'}"));
            } else if (state == 2) {
                rest.call("DELETE /complexity-mapped");
                rest.call("DELETE /_index_template/substring-complexity");
                rest.index("complexity-unmapped", List.of("{'@timestamp':'2026-01-02'}"));
            }
            int documents = Math.min(state, 1);
            for (JsonNode panels : draw()) {
                panels.forEachEntry((id, drawn) -> {
                    int marks = drawn.get("marks")
                            .valueStream()
                            .mapToInt(JsonNode::size)
                            .sum();
                    assertEquals(id, id.equals("without-values") || id.equals("documents") ? documents : 0, marks);
                    // Vega warns that an empty scale has no extent, and goes on.
                    assertTrue(
                            id + drawn,
                            drawn.get("warnings")
                                    .valueStream()
                                    .allMatch(note -> note.asText().contains("extent")));
                });
            }
        }
    }

    @Test
    public void trendIgnoresTheVolumeAndALateSourceHasItsSize() throws Exception {
        List<String> documents = new ArrayList<>();
        IntStream.range(0, 4).forEach(day -> documents.addAll(logs(day + 1, "steady", 250 << day)));
        documents.addAll(logs(5, "steady", 200));
        documents.addAll(Collections.nCopies(800, document(5, "steady", "connection refused, retrying in 5 s")));
        Stream.generate(() -> document(6, "late", Words.spell(Words.random(random, 4000, 26), 'a')))
                .limit(100)
                .forEach(documents::add);
        rest.index("complexity-test", documents);
        double whole = rest.call(
                        "POST /complexity-test/_search?q=source:late",
                        "{'aggs':{'c':{'substring_complexity':{'field':'message','unit':'byte'}}}}")
                .findValue("compressed_bytes")
                .asDouble();
        JsonNode sizes = answered(Layout.DEFAULT).at("/redundant-sources/data/values/aggregations/sources/buckets");
        assertEquals(
                Json.parse("[2000,100]"),
                Json.tree(sizes.findValues("sample").stream()
                        .map(sample -> sample.get("doc_count"))
                        .toList()));
        for (JsonNode panels : draw()) {
            List<Double> trend = numbers(panels, "trend", "symbol", "size");
            List<Double> steady = trend.subList(0, 4);
            assertTrue(trend.toString(), Collections.max(steady) < 1.15 * Collections.min(steady));
            assertTrue(trend.toString(), trend.get(5) == 0 && trend.get(4) < 0.7 * Collections.min(steady));
            assertEquals(whole / 1000, Collections.max(numbers(panels, "redundant-sources", "rect", "documents")), 1);
        }
    }

    /** Reads a figure of each drawn item from its description, which has the title of each channel. */
    private static List<Double> numbers(JsonNode panels, String id, String mark, String endOfTitle) {
        return panels.path(id)
                .path("marks")
                .path(mark)
                .valueStream()
                .map(item -> Double.valueOf(item.asText().replaceFirst("(?s).*" + endOfTitle + ": ([0-9.]+).*", "$1")))
                .toList();
    }

    /** Returns what Vega-Lite 5 and 6 draw, by panel. The requests run also where the drawing is skipped. */
    private List<JsonNode> draw() throws Exception {
        Path file = Files.writeString(
                folder.newFile().toPath(), answered(Layout.DEFAULT).toString());
        assumeTrue("needs Node.js and the packages that scripts/test --all installs", Boolean.getBoolean("vega"));
        List<JsonNode> drawings = new ArrayList<>();
        for (String version : List.of("5", "6")) {
            JsonNode drawn = Tested.runNode("vega" + version + "/render-panel.mjs", file, file.getParent());
            assertTrue(drawn.get("version").asText().startsWith(version + "."));
            drawn.get("panels")
                    .forEachEntry((id, panel) -> assertFalse(
                            id + panel,
                            panel.get("hasNaN").asBoolean()
                                    || panel.get("width").asInt() < 200));
            drawings.add(drawn.get("panels"));
        }
        return drawings;
    }

    private ObjectNode answered(Layout layout) {
        ObjectNode specs = JsonText.MAPPER.createObjectNode();
        for (JsonNode object : SavedObjects.packaged(VIEWER).adaptedTo(layout).objects()) {
            if (object.findValue("spec") instanceof ObjectNode spec) {
                specs.set(object.get("id").asText().substring(layout.name().length() + 1), withAnswer(spec));
            }
        }
        return specs;
    }

    /**
     * Does what the viewer does for a dashboard without filters: fills in the query, runs it, and inlines the answer.
     */
    private JsonNode withAnswer(ObjectNode spec) {
        JsonNode url = spec.withObject("/data").remove("url");
        ObjectNode body = (ObjectNode) Json.parse(url.get("body")
                .toString()
                .replaceAll("\"%dashboard_context-(must|must_not|filter)_clause%\",?", "")
                .replaceAll(
                        "\"interval\":\\{\"%autointerval%\":\\d+}",
                        Tested.ELASTICSEARCH ? "'fixed_interval':'24h'" : "'interval':'24h'")
                .replace("{\"%timefilter%\":true}", TIME_RANGE));
        assertEquals("a query beside %timefield% is refused", url.has("%timefield%"), !body.has("query"));
        assertFalse("it would read only the first documents", body.has("terminate_after"));
        if (url.has("%timefield%")) {
            body.set("query", Json.parse("{'range':{" + url.get("%timefield%") + ":" + TIME_RANGE + "}}"));
        }
        String request = "POST /" + url.get("index").asText() + "/_search?allow_partial_search_results=false";
        spec.withObject("/data").set("values", rest.call(request, body.toString()));
        return spec;
    }
}
