package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.distribution.Commands;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;

/**
 * An install goes on and off a data stream that is being written, beside a twin without it. It has a node of its own,
 * as Elasticsearch's test distribution cannot delete a data stream.
 */
@Category(Slow.class)
public class LiveStreamIT {
    private static final List<String> STREAMS = List.of("chatlogs-prod", "twin-prod");
    private static final String TURN = "{\"role\":\"assistant\",\"content\":\"" + InstallIT.LOOP + "\"}";
    private static final List<Map<String, Object>> DOCUMENTS = List.of(
            Map.of("chat", "[" + TURN + "]", "label_team", "a", "day", "2026/03/01 10:00:00"),
            Map.of("chat", List.of(TURN), "source", "web", "took", 1.5),
            Map.of("chat", ""),
            Map.of("chat", "[REDACTED]"),
            Map.of("chat", 7),
            Map.of("note", "no chat"));

    private final Semaphore rounds = new Semaphore(0);
    private volatile boolean writing = true;
    private Rest rest;
    private CompletableFuture<Integer> writer;

    @Test
    public void noWriteIsRefusedAndOnlyTheValuesDiffer() throws Exception {
        try (LocalNode node = LocalNode.install(NodeConfig.fromBuild("512m", Map.of()))) {
            rest = new Rest(node.start().client());
            // Where there are no stock processors, the plugin's own stands in for the user's.
            String own = Tested.STOCK_MODULES
                    ? "{'append':{'field':'own','value':'once'}}"
                    : "{'substring_complexity':{'field':'@timestamp','target_field':'own'}}";
            rest.call("PUT /_ingest/pipeline/mine", "{'processors':[" + own + "]}");
            for (String name : List.of("chatlogs", "twin")) {
                rest.call(
                        "PUT /_index_template/" + name,
                        "{'index_patterns':['" + name + "-*'],'data_stream':{},'priority':200,"
                                + "'template':{'settings':{'default_pipeline':'mine'},'mappings':{'dynamic_templates':"
                                + "[{'labels':{'match':'label_*','mapping':{'type':'keyword'}}}]}}}");
            }
            List<Object> before = AttachIT.objectsOf(rest).subList(0, Kind.values().length);
            writer = CompletableFuture.supplyAsync(this::write);
            awaitWrites();
            install(node, "--attach");
            rollOver();
            if (Tested.STOCK_MODULES) {
                install(node, "--backfill");
                assertEquals(
                        0,
                        count("{'bool':{'filter':{'exists':{'field':'chat'}},'must_not':"
                                + "[{'exists':{'field':'complexity.delta'}},"
                                + "{'exists':{'field':'complexity.error'}}]}}"));
                assertEquals(
                        List.of(Json.parse("['once']")),
                        rest.call("GET /chatlogs-prod/_search?size=1000").findValues("own").stream()
                                .distinct()
                                .toList());
            }
            install(node, "--uninstall");
            int loops = count(InstallIT.LOOPS);
            rollOver();
            writing = false;
            int written = writer.join();

            assertEquals(written, count("{'match_all':{}}"));
            assertTrue(loops > 0 && count("{'term':{'complexity.error':'not_chat'}}") > 0);
            assertEquals(loops, count("{'term':{'complexity.loop.phrase':'I agree. '}}"));
            assertEquals(mappingsWithoutValues("twin-prod"), mappingsWithoutValues("chatlogs-prod"));
            assertEquals(before, AttachIT.objectsOf(rest).subList(0, before.size()));
            assertEquals(
                    List.of("mine", "mine", "mine"),
                    rest.call("GET /chatlogs-prod/_settings").findValuesAsText("default_pipeline"));
            assertFalse(rest.call("GET /chatlogs-prod/_settings").toString().contains("final_pipeline"));
        } finally {
            writing = false;
        }
    }

    /** Returns how many documents each stream has taken. */
    private int write() {
        StringBuilder lines = new StringBuilder();
        for (Map<String, Object> document : DOCUMENTS) {
            ObjectNode source = ((ObjectNode) Json.tree(document)).put("@timestamp", "2026-03-01T10:00:00Z");
            lines.append("{\"create\":{}}\n").append(source).append('\n');
        }
        int written = 0;
        for (; writing; written += DOCUMENTS.size()) {
            for (String stream : STREAMS) {
                JsonClient.Response answer = rest.client()
                        .bulk("/" + stream + "/_bulk", lines.toString().getBytes(StandardCharsets.UTF_8));
                assertEquals(
                        List.of(),
                        JsonClient.require("bulk", answer).get("items").findValues("error"));
            }
            rounds.release();
        }
        return written;
    }

    /** The second round from now has begun after this call. */
    private void awaitWrites() throws InterruptedException {
        rounds.drainPermits();
        assertTrue("the writer has stopped", rounds.tryAcquire(2, 2, TimeUnit.MINUTES) || writer.join() < 0);
    }

    private void install(LocalNode node, String flag) throws InterruptedException {
        Commands.run(
                        new InstallCommand(Map.of()),
                        "--elasticsearch",
                        node.address(),
                        "--index-pattern",
                        "chatlogs-*",
                        "--field",
                        "chat",
                        "--role",
                        "assistant",
                        flag)
                .succeeded();
        awaitWrites();
    }

    private void rollOver() throws InterruptedException {
        STREAMS.forEach(stream -> rest.call("POST /" + stream + "/_rollover"));
        awaitWrites();
    }

    private int count(String query) {
        rest.call("POST /chatlogs-prod/_refresh");
        return rest.call("POST /chatlogs-prod/_count", "{'query':" + query + "}")
                .get("count")
                .asInt();
    }

    private List<JsonNode> mappingsWithoutValues(String stream) {
        List<JsonNode> mappings = rest.call("GET /" + stream + "/_mapping").findValues("mappings");
        for (JsonNode mapping : mappings) {
            mapping.withObjectProperty("properties").remove("complexity");
            mapping.withArrayProperty("dynamic_templates").removeIf(template -> template.has("complexity_prefixes"));
        }
        return mappings;
    }
}
