package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Words;

/** The dashboard's fields and queries on the real node, after the set-up that the demo uses. */
public class DashboardIT {
    private static final List<JsonNode> OBJECTS = SavedObjects.packaged().objects();
    private static final String TIME_RANGE = "{'gte':'2026-01-01T00:00:00Z','lte':'2026-01-02T00:00:00Z'}";

    private Rest rest;

    @Before
    public void indexDocuments() throws Exception {
        Tested.assumeElasticsearch();
        rest = Rest.onEmptyNode();
        ElasticsearchSetup.install(rest.client(), Layout.DEFAULT);
        Random random = new Random(24);
        // The first document is empty, and the last is outside the time range.
        rest.index(
                "complexity-test",
                IntStream.range(0, 42)
                        .mapToObj(i -> {
                            String text = i % 4 == 1
                                    ? Words.logLines(random, 1).get(0).repeat(3 + i)
                                    : Words.spell(Words.random(random, 50 * i, 20), 'a');
                            return "{'@timestamp':'2026-01-0" + (i < 41 ? 1 : 9) + "T12:00:00Z','source':'s" + i % 4
                                    + "','message':'" + text + "'}";
                        })
                        .toList());
    }

    @Test
    public void everyFieldThatAPanelUsesIsAggregatable() {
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
        JsonNode capabilities = rest.call("GET /" + Layout.DEFAULT.indexPattern() + "/_field_caps?fields=*")
                .get("fields");
        fields.forEach(field -> assertTrue(
                field, capabilities.path(field).findPath("aggregatable").asBoolean()));
    }

    @Test
    public void lostCharactersAreAllCopiesButTheFirst() {
        rest.call("DELETE /complexity-test");
        rest.index(
                "complexity-test",
                List.of("{'message':'" + "abcdefghi ".repeat(12) + "'}", "{'message':'mississippi'}"));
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
    public void panelsOfASecondInstallReadItsChatsAlone() {
        Layout chats = new Layout(
                "b", "b-*", "messages", "assistant", List.of(), "source", "@timestamp", Layout.DEFAULT.values());
        ElasticsearchSetup.install(rest.client(), chats);
        rest.index("b-1", List.of("{'@timestamp':'2026-01-01T12:00:00Z','source':'s'," + InstallIT.CHAT.substring(1)));
        List<Integer> hits = SavedObjects.packaged().adaptedTo(chats).objects().stream()
                .flatMap(object -> object.findValues("spec").stream())
                .map(spec ->
                        withAnswer(spec).at("/data/values/hits/total/value").asInt())
                .toList();
        assertEquals(List.of(1, 1, 1), hits);
    }

    @Test
    public void smallSourceIsRankedIfItCostsTheMost() {
        rest.call("DELETE /complexity-test");
        Random random = new Random(25);
        String document = "{'@timestamp':'2026-01-01T12:00:00Z','source':'%s','message':'%s'}";
        List<String> documents =
                new ArrayList<>(List.of(document.formatted("small", Words.spell(Words.random(random, 900, 20), 'a'))));
        for (int i = 0; i < 24; i++) {
            documents.add(document.formatted("s" + i / 2, Words.spell(Words.random(random, 300, 20), 'a')));
        }
        rest.index("complexity-test", documents);
        JsonNode panel = OBJECTS.stream()
                .filter(object -> object.get("id").asText().endsWith("redundant-sources"))
                .findFirst()
                .orElseThrow();
        assertEquals(
                "small",
                withAnswer(panel.findValue("spec"))
                        .at("/data/values/aggregations/sources/buckets/0/key")
                        .asText());
    }

    @Test
    public void vegaPanelsRenderWhenNoIndexMatches() throws Exception {
        Programs.chromiumOrSkip();
        rest.call("DELETE /complexity-test");
        for (JsonNode spec : OBJECTS.stream()
                .flatMap(object -> object.findValues("spec").stream())
                .toList()) {
            Path file = Files.writeString(
                    Programs.BUILD.resolve("js/empty.json"), withAnswer(spec).toString());
            for (String version : List.of("5", "6")) {
                JsonNode drawn = Programs.runNode("vega" + version + "/render-panel.mjs", file, file + ".svg");
                assertTrue(drawn.toString(), drawn.get("marks").valueStream().allMatch(count -> count.asInt() == 0));
                // Vega warns that an empty scale has no extent, and goes on.
                assertTrue(
                        drawn.toString(),
                        drawn.get("warnings")
                                .valueStream()
                                .allMatch(note -> note.asText().contains("extent")));
            }
        }
    }

    @Test
    public void vegaPanelsRenderFromTheirOwnQueries() throws Exception {
        Map<String, String> expectedMarks = Map.of(
                "substring-complexity-delta-by-length", "{'symbol':40}",
                "substring-complexity-growth", "{'area':10,'line':10,'symbol':10}",
                "substring-complexity-redundant-sources", "{'rect':4}");
        List<JsonNode> panels = OBJECTS.stream()
                .filter(object -> object.findValue("spec") != null)
                .toList();
        assertEquals(expectedMarks.size(), panels.size());
        List<JsonNode> specs = panels.stream()
                .map(panel -> withAnswer(panel.findValue("spec")))
                .toList();
        Programs.chromiumOrSkip();
        for (int i = 0; i < panels.size(); i++) {
            String id = panels.get(i).get("id").asText();
            Path file = Files.writeString(
                    Programs.BUILD.resolve("js/" + id + ".json"), specs.get(i).toString());
            for (String version : List.of("5", "6")) {
                JsonNode drawn =
                        Programs.runNode("vega" + version + "/render-panel.mjs", file, file + "." + version + ".svg");
                assertTrue(drawn.get("version").asText().startsWith(version + "."));
                assertEquals(id, Json.parse("[]"), drawn.get("warnings"));
                assertEquals(id, Json.parse(expectedMarks.get(id)), drawn.get("marks"));
                assertFalse(id, drawn.get("hasNaN").asBoolean());
            }
        }
    }

    /** Does what Kibana does for a dashboard without filters: fills in the query, runs it, and inlines the answer. */
    private JsonNode withAnswer(JsonNode spec) {
        ObjectNode copy = spec.deepCopy();
        JsonNode url = copy.withObject("/data").remove("url");
        ObjectNode body = (ObjectNode) Json.parse(url.get("body")
                .toString()
                .replaceAll("\"%dashboard_context-(must|must_not|filter)_clause%\",?", "")
                .replace("{\"%timefilter%\":true}", TIME_RANGE));
        assertEquals("Kibana refuses a query beside %timefield%", url.has("%timefield%"), !body.has("query"));
        if (url.has("%timefield%")) {
            body.set("query", Json.parse("{'range':{" + url.get("%timefield%") + ":" + TIME_RANGE + "}}"));
        }
        JsonNode answer = rest.call(
                "POST /" + url.get("index").asText() + "/_search?allow_partial_search_results=false", body.toString());
        copy.withObject("/data").set("values", answer);
        return copy;
    }
}
