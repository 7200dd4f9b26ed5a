package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.testing.Words;
import org.substringcomplexity.tools.node.NodeConfig;

/** Two real nodes, of which the second has too low a limit for the documents that the first accepts. */
@Category(Slow.class)
public class ReplicaIT {
    private static final String TYPE = "'type':'substring_complexity'";
    private static final String TEXT = String.join(" ", Words.logLines(new Random(31), 2000));
    private static final String LARGE = "{'m':'" + TEXT + "'}";
    private static final String ANALYSIS = "'analysis':{'filter':{'drop':{" + TYPE
            + ",'unit':'char','max_repeat':3}},'analyzer':{'default':{'tokenizer':'standard','filter':['drop']}}}";
    private static final String MAPPINGS = "{'properties':{'m':{'type':'text','fields':{'c':{" + TYPE + "},"
            + "'kept':{" + TYPE + ",'unit':'token','analyzer':'default'}}},"
            + "'tags':{'type':'keyword','fields':{'c':{" + TYPE + "}}}}}";

    /** Indices with a synthetic source, named for what they keep of it. */
    private static final List<String> SYNTHETIC = Tested.andOnElasticsearch(List.of(), "none", "arrays");

    private static void create(Rest rest, String index, int node, String settings) {
        rest.call(
                "PUT /" + index,
                "{'settings':{" + settings + ANALYSIS + ",'number_of_replicas':0,'routing.allocation.require._name':'"
                        + TwoNodes.name(node) + "'},'mappings':" + MAPPINGS + "}");
    }

    private static List<JsonNode> values(Rest rest, String index, int node) {
        rest.call("POST /" + index + "/_refresh");
        return rest.call(
                        "POST /" + index + "/_search?preference=_only_nodes:" + TwoNodes.name(node),
                        "{'_source':false,'docvalue_fields':['m.c.*','m.kept.*','tags.c.length']}")
                .findValues("fields");
    }

    @Test
    public void replicaAndRecoveryTakeWhatThePrimaryAccepted() throws Exception {
        try (TwoNodes cluster = TwoNodes.start(
                NodeConfig.fromBuild("512m", Map.of()),
                NodeConfig.fromBuild("512m", Map.of("breaker.substring_complexity.limit", "600kb")))) {
            Rest rest = cluster.rest(0);
            create(rest, "low", 1, "");
            rest.assertRefused(400, "limit] of [600kb]", "PUT /low/_doc/0", LARGE);
            rest.call("DELETE /low");

            create(rest, "docs", 0, "");
            create(rest, "lowered", 0, "");
            for (String keep : SYNTHETIC) {
                create(
                        rest,
                        keep,
                        0,
                        "'mapping.source.mode':'synthetic','recovery.use_synthetic_source':true,"
                                + "'mapping.synthetic_source_keep':'" + keep + "',");
            }
            rest.call("PUT /_settings", "{'number_of_replicas':1,'routing.allocation.require._name':null}");
            cluster.awaitGreen();
            assertEquals(
                    Json.parse("{'total':2,'successful':2,'failed':0}"),
                    rest.call("PUT /docs/_doc/0", LARGE).get("_shards"));

            cluster.stop(1);
            rest.call("PUT /docs/_doc/1", LARGE);
            for (String keep : SYNTHETIC) {
                rest.call("PUT /" + keep + "/_doc/0", "{'tags':['loop','loop','loop','abc']}");
            }
            lowerTheLengthLimit(rest);
            cluster.rejoin(1);
            cluster.awaitGreen();
            assertRecoveredWhole(rest);

            JsonNode recovery =
                    rest.call("GET /_cat/recovery/docs?format=json&s=type:desc").get(0);
            assertEquals("peer", recovery.get("type").asText());
            assertEquals(0, recovery.get("files_recovered").asInt());
            List<JsonNode> onReplica = values(rest, "docs", 1);
            assertEquals(values(rest, "docs", 0), onReplica);
            assertEquals(2, onReplica.size());
            assertEquals(
                    SubstringComplexity.of(TEXT).delta(),
                    onReplica.get(1).at("/m.c.delta/0").asDouble(),
                    0);
            if (Tested.ELASTICSEARCH) {
                assertEquals(values(rest, "arrays", 0), values(rest, "arrays", 1));
                // The documented limit: a recovery measures the source as it is rebuilt.
                assertEquals(List.of(Json.parse("{'tags.c.length':[8]}")), values(rest, "none", 1));
            }
            assertEquals(
                    Json.parse("{'0':1}"),
                    rest.call("GET /_cluster/state/metadata/docs").findValue("primary_terms"));
        }
    }

    /** The replica has missed a document, and gets it only after the filter's limit has fallen below its length. */
    private static void lowerTheLengthLimit(Rest rest) {
        rest.call("PUT /lowered/_doc/0", "{'m':'a b c d e f g'}");
        rest.call("POST /lowered/_close");
        rest.call("PUT /lowered/_settings", "{'analysis.filter.drop.max_length':3}");
        rest.call("POST /lowered/_open");
    }

    private static void assertRecoveredWhole(Rest rest) {
        assertEquals(
                0,
                rest.call("GET /lowered/_recovery").findValues("files").stream()
                        .mapToInt(files -> files.get("recovered").asInt())
                        .sum());
        assertEquals(7, values(rest, "lowered", 1).get(0).at("/m.kept.length/0").asInt());
    }
}
