package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;

/** Requests to a real node, written as {@code "PUT /path"} and a body that may use single quotes. */
public record Rest(JsonClient client) {
    private static @Nullable LocalNode sharedNode;

    /** Returns the node that the end-to-end tests share. It stops with the JVM. */
    public static synchronized LocalNode sharedNode() throws IOException, InterruptedException {
        if (sharedNode == null) {
            sharedNode = LocalNode.install(NodeConfig.fromBuild("1g", Map.of())).start();
        }
        return sharedNode;
    }

    /** Returns a client of the shared node, from which all earlier tests' indices and templates are gone. */
    public static Rest onEmptyNode() throws IOException, InterruptedException {
        Rest rest = new Rest(sharedNode().client());
        if (Tested.STOCK_MODULES) {
            rest.call("DELETE /_data_stream/*");
        }
        for (JsonNode index : rest.call("GET /_cat/indices?format=json")) {
            rest.call("DELETE /" + index.get("index").asText());
        }
        for (String kind : List.of("_index_template", "_template", "_component_template", "_ingest/pipeline")) {
            rest.call("DELETE /" + kind + "/*");
        }
        return rest;
    }

    public JsonClient.Response send(String request, @Nullable String body) {
        String[] methodAndPath = request.split(" ");
        return client.send(methodAndPath[0], methodAndPath[1], body == null ? null : Json.parse(body));
    }

    public JsonNode call(String request, @Nullable String body) {
        JsonClient.Response response = send(request, body);
        assertTrue(request + ": " + response.body(), response.succeeded());
        return response.body();
    }

    public JsonNode call(String request) {
        return call(request, null);
    }

    public void assertRefused(int status, String message, String request, String body) {
        JsonClient.Response response = send(request, body);
        assertEquals(response.body().toString(), status, response.status());
        assertTrue(response.body().toString(), response.body().toString().contains(message));
    }

    /** Indexes documents under the ids 0, 1, …, refreshes, and returns the items of the answer. */
    public JsonNode bulk(String index, List<String> documents) {
        StringBuilder lines = new StringBuilder();
        for (int id = 0; id < documents.size(); id++) {
            lines.append("{\"index\":{\"_id\":\"" + id + "\"}}\n" + Json.strict(documents.get(id)) + "\n");
        }
        return JsonClient.require(
                        "bulk",
                        client.bulk(
                                "/" + index + "/_bulk?refresh", lines.toString().getBytes(StandardCharsets.UTF_8)))
                .get("items");
    }

    /** Indexes documents that must all be accepted. */
    public void index(String index, List<String> documents) {
        assertEquals(List.of(), bulk(index, documents).findValues("error"));
    }

    /** Returns the ids that a search finds, in order and joined by spaces. */
    public String ids(String index, String search) {
        return String.join(
                " ",
                call("POST /" + index + "/_search?allow_partial_search_results=false", search)
                        .findValuesAsText("_id"));
    }

    /** Returns the ids that a query finds, in the order of indexing. */
    public String matching(String index, String query) {
        return ids(index, "{'sort':'_doc','query':" + query + "}");
    }

    /** Returns a figure of the request cache, such as {@code hit_count}. */
    public int requestCache(String index, String figure) {
        return call("GET /" + index + "/_stats/request_cache")
                .at("/_all/total/request_cache")
                .required(figure)
                .asInt();
    }

    /**
     * Runs a search of far more work than any machine does in a second, and returns an answer that has timed out after
     * some of it. A slow machine gets more time to begin. No such answer may come from the cache, or be given to a
     * client that wants no partial results.
     */
    public JsonNode cutShort(String index, String search, Predicate<JsonNode> hasBegun) {
        for (int millis = 200; ; millis *= 2) {
            String request = "POST /" + index + "/_search?request_cache=true&timeout=" + millis + "ms";
            int hits = requestCache(index, "hit_count");
            JsonNode answer = call(request, search);
            assertTrue(search, answer.get("timed_out").asBoolean());
            if (hasBegun.test(answer)) {
                JsonClient.Response whole = send(request + "&allow_partial_search_results=false", search);
                assertTrue(search, !whole.succeeded() && whole.body().toString().contains("Time exceeded"));
                assertEquals(search, hits, requestCache(index, "hit_count"));
                assertEquals(search, 0, requestCache(index, "memory_size_in_bytes"));
                return answer;
            }
            assertTrue("nothing was measured for " + search, millis < 5000);
        }
    }

    /** Cancels each search that has run for half a second on a shard, until one has ended, and returns its answer. */
    public String cancelSearchesUntil(CompletableFuture<JsonClient.Response> search) throws InterruptedException {
        for (int polls = 0; !search.isDone(); polls++) {
            assertTrue("the search has not ended", polls < 6000);
            Thread.sleep(50);
            if (call("GET /_tasks?actions=*phase/query*").findValues("running_time_in_nanos").stream()
                    .anyMatch(nanos -> nanos.asLong() > 500_000_000)) {
                call("POST /_tasks/_cancel?actions=indices:data/read/search");
            }
        }
        return search.join().body().toString();
    }
}
