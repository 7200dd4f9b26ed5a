package org.substringcomplexity.distribution;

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
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.runners.MethodSorters;
import org.substringcomplexity.installer.ElasticsearchSetup;
import org.substringcomplexity.installer.InstallCommand;
import org.substringcomplexity.installer.Layout;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;

/** A node that has used every part of the plugin follows the steps for removal, and is then a node without it. */
@Category(Slow.class)
@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class WithoutPluginIT {
    static final Path REMOVAL = Programs.PROJECT.resolve("docs/reference/removal.md");

    private static final String ADMISSION = "_substring_complexity_admission";

    private static LocalNode node;
    private static Rest without;
    private static Map<String, JsonNode> answersWithPlugin;

    @BeforeClass
    public static void useAndRemove() throws Exception {
        node = LocalNode.install(NodeConfig.fromBuild("512m", Map.of()));
        Rest rest = new Rest(node.start().client());
        answersWithPlugin = PlainIndex.answers(rest);
        rest.call("DELETE /plain");

        ElasticsearchSetup.install(rest.client(), Layout.DEFAULT);
        rest.index("complexity-chat", List.of("{'message':'mississippi'}"));
        rest.call(
                "PUT /notes",
                "{'settings':{'analysis.analyzer.default':{'tokenizer':'standard','filter':['substring_complexity']}},"
                        + "'mappings':{'properties':{'message':{'type':'text',"
                        + "'fields':{'c':{'type':'substring_complexity'}}}}}}");
        rest.index("notes", List.of("{'message':'a note'}"));
        rest.call("PUT /_cluster/settings", "{'persistent':{'breaker.substring_complexity.limit':'25%'}}");
        if (Tested.ELASTICSEARCH) {
            rest.call(
                    "PUT /complexity-chat/_mapping",
                    "{'runtime':{'loop':{'type':'double','script':" + Scripts.script("loop.score", "'field':'message'")
                            + "}}}");
        }
        JsonNode note = rest.call("GET /notes/_source/0");
        String[] steps = Files.readString(REMOVAL).split("with `--uninstall`");
        ConsoleBlocks.run(rest.client(), REMOVAL, steps[0]);
        Commands.run(new InstallCommand(Map.of()), "--elasticsearch", node.address(), "--uninstall")
                .succeeded();
        ConsoleBlocks.run(rest.client(), REMOVAL, steps[1]);
        if (!Tested.STOCK_MODULES) {
            // This distribution has no reindex, so the test makes that step's copy.
            rest.index("notes-plain", List.of(note.toString()));
        }
        assertFalse(rest.call("GET /_cluster/state/metadata").toString().contains("substring_complexity"));

        node.stop();
        node.removePlugin();
        without = new Rest(node.start().client());
        without.call("GET /_cluster/health?wait_for_status=yellow");
    }

    @AfterClass
    public static void stopNode() {
        if (node != null) {
            node.close();
        }
    }

    @Test
    public void indicesOpenAndTakeWrites() {
        assertFalse(without.call("GET /_cat/plugins?format=json").toString().contains("substring"));
        assertEquals("0", without.matching("complexity-chat", "{'term':{'complexity.delta':4}}"));
        assertEquals("0", without.matching("notes", "{'match':{'message':'note'}}"));
        for (String index : List.of("notes", "complexity-chat", "complexity-new")) {
            without.call("POST /" + index + "/_doc", "{'message':'later'}");
        }
    }

    @Test
    public void plainIndexAnswersTheSameButForTheDocumentedField() {
        Map<String, JsonNode> answers = PlainIndex.answers(without);
        assertTrue(answers.values().stream()
                        .filter(answer -> answer.get(0).asInt() == 200)
                        .count()
                > 100);
        List<String> differences = new ArrayList<>();
        answers.forEach((request, answer) -> {
            JsonNode withPlugin = answersWithPlugin.get(request);
            if (request.contains("_field_caps") || request.contains("_mapping/field")) {
                withPlugin.findParents(ADMISSION).forEach(parent -> ((ObjectNode) parent).remove(ADMISSION));
            }
            if (!answer.equals(withPlugin)) {
                differences.add(request + "\n without: " + answer + "\n with: " + withPlugin);
            }
        });
        assertTrue(String.join("\n", differences), differences.isEmpty());
    }

    /** It comes last by its name, as it installs the plugin again. The small node then takes the load too. */
    @Test
    public void thenScriptsMeasureWhatWasWrittenWithoutIt() throws Exception {
        List<String> indices = Tested.andOnElasticsearch(List.of("frozen"), "logsdb");
        for (String index : indices) {
            QueryTimeValues.write(without, index, index.equals("logsdb") ? "'mode':'logsdb'," : "");
        }
        without.call("PUT /frozen/_settings", "{'blocks.read_only':true}");
        ScriptIT.indexLarge(without, 4, 5_000_000);
        node.stop();
        node.installPlugin(NodeConfig.fromBuild("", Map.of()).plugin());
        Rest rest = new Rest(node.start().client());
        rest.call("GET /_cluster/health?wait_for_status=yellow&wait_for_no_initializing_shards");
        for (String index : indices) {
            QueryTimeValues.check(rest, index);
        }
        assertSurvivesLargeSearches(rest);
    }

    private static void assertSurvivesLargeSearches(Rest rest) throws InterruptedException {
        ExecutorService clients = Executors.newFixedThreadPool(8);
        List<String> searches = ScriptIT.measuringAll("'field':'m'");
        List<JsonClient.Response> answers = IntStream.range(0, 24)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> rest.send("POST /docs/_search?request_cache=false", searches.get(i % searches.size())),
                        clients))
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        clients.shutdown();
        for (JsonClient.Response answer : answers) {
            assertTrue(
                    answer.body().toString(),
                    answer.status() == 429
                            || answer.body().at("/hits/total/value").asInt() == 4);
        }
        JsonNode alone = rest.client().patient().call("POST", "/docs/_search", Json.parse(searches.get(0)));
        assertEquals(4, alone.at("/hits/total/value").asInt());
        assertEquals(
                0,
                rest.call("GET /_nodes/stats/breaker")
                        .findValue("substring_complexity")
                        .get("estimated_size_in_bytes")
                        .asLong());
    }
}
