package org.substringcomplexity.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;
import org.substringcomplexity.tools.support.Step;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** Checks that no mix of documents takes a small node down. It talks only to a node that it starts itself. */
@CommandLine.Command(
        name = "scripts/load-test",
        description =
                "Starts a node with a 512 MB heap, and has four clients send it random binary strings of 2 KB to 9 MB,"
                        + " and documents of very many small values.")
public final class LoadCommand extends Command {
    private static final int CLIENTS = 4;
    private static final int ATTEMPTS = 3;
    private static final int SMALLEST = 2_000;
    private static final int LARGEST = 9_000_000;
    private static final String PROCESSOR = "processor";
    private static final String FIELD_TYPE = "field-type";
    private static final String SCRIPT = "script";

    /** So that the node has a thread for each client, on any machine. */
    private static final String PROCESSORS = "-XX:ActiveProcessorCount=" + CLIENTS;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long. Default: ${DEFAULT-VALUE}.")
    private int seconds = 60;

    @Option(names = "--documents", paramLabel = "N", description = "Stop after this many. Default: ${DEFAULT-VALUE}.")
    private int documents = 2000;

    private final AtomicInteger nextId = new AtomicInteger();
    private final Map<String, Integer> outcomes = new ConcurrentSkipListMap<>();
    private final Queue<Integer> acknowledged = new ConcurrentLinkedQueue<>();

    public static void main(String[] args) {
        exit(new LoadCommand(), args);
    }

    @Override
    public Integer call() throws Exception {
        NodeConfig config = NodeConfig.fromBuild("512m", Map.of());
        try (LocalNode node = Step.run(err(), "Installing the plugin", () -> LocalNode.install(config))) {
            JsonClient client = Step.run(err(), "Starting " + config.server(), () -> node.start(Map.of(), PROCESSORS))
                    .client();
            createIndices(client);
            int sent = Step.run(err(), "Sending documents", () -> runClients(client));
            long right = Step.run(err(), "Checking", () -> countRight(client));
            Step.run(err(), "Sending many small values", () -> sendSmallValues(client));
            outcomes.forEach((outcome, count) -> out().printf("%-28s %6d%n", outcome, count));
            JsonNode breaker =
                    client.patient().call("GET", "/_nodes/stats/breaker", null).findValue("substring_complexity");
            long charged = breaker.get("estimated_size_in_bytes").asLong();
            out().printf("%d sent, %d acknowledged, %d found with the right δ%n", sent, acknowledged.size(), right);
            out().printf(
                            "The breaker tripped %d times and holds %d bytes%n",
                            breaker.get("tripped").asLong(), charged);
            boolean passed = outcomes.keySet().stream().allMatch(outcome -> outcome.matches(".* (2..|400|429)"))
                    && Stream.of(PROCESSOR, FIELD_TYPE)
                            .allMatch(way ->
                                    outcomes.keySet().stream().anyMatch(outcome -> outcome.matches(way + " 2..")))
                    && right == acknowledged.size()
                    && charged == 0;
            out().println(passed ? "PASSED" : "FAILED");
            return passed ? 0 : 1;
        }
    }

    private static void createIndices(JsonClient client) {
        client.call("PUT", "/_ingest/pipeline/measure", JsonText.object("""
                {"processors": [
                  {"substring_complexity": {"field": "auto", "target_field": "result", "ignore_missing": true}},
                  {"substring_complexity": {"field": "amortized", "target_field": "result", "ignore_missing": true,
                    "algorithm": "amortized"}},
                  {"substring_complexity": {"field": "chat", "target_field": "result", "ignore_missing": true,
                    "role": "assistant", "parts": ["content", "tool_calls"]}}]}"""));
        client.call("PUT", "/" + SCRIPT, JsonText.object("{\"mappings\": {\"dynamic\": false}}"));
        // Elasticsearch 9 would not index a larger one in this heap.
        client.call("PUT", "/" + SCRIPT + "/_doc/0?refresh", smallObjects(300_000));
        client.call("PUT", "/" + PROCESSOR, JsonText.object("""
                {"settings": {"default_pipeline": "measure"},
                 "mappings": {"dynamic": false, "properties": {"result.delta": {"type": "double"}}}}"""));
        client.call("PUT", "/" + FIELD_TYPE, JsonText.object("""
                {"mappings": {"properties": {"auto": {"type": "substring_complexity"},
                  "amortized": {"type": "substring_complexity", "algorithm": "amortized"}}}}"""));
    }

    /** Has all clients send, or search for, the same document at once. Returns the number of requests. */
    private int sendSmallValues(JsonClient client) throws InterruptedException {
        String arrays = "[" + "[1],".repeat(1_000_000);
        ObjectNode call = JsonText.object("{\"chat\": {\"type\": \"function_call\"}}");
        call.withObjectProperty("chat").put("arguments", arrays + "[]]");
        ObjectNode digits = JsonText.MAPPER.createObjectNode();
        digits.putRawValue("amortized", new RawValue("[" + "1,".repeat(LARGEST / 2) + "1]"));
        ObjectNode search = JsonText.object("""
                {"_source": false, "sort": {"_script": {"type": "number", "script": {"lang": "substring_complexity",
                  "source": "delta", "params": {"field": "chat", "role": "assistant"}}}}}""");
        return atOnce(client, "objects", PROCESSOR + "/_doc", smallObjects(450_000))
                + atOnce(client, "cut-short", PROCESSOR + "/_doc", chat(arrays))
                + atOnce(client, "arguments", PROCESSOR + "/_doc", call)
                + atOnce(client, "digits", FIELD_TYPE + "/_doc", digits)
                + atOnce(client, "objects", SCRIPT + "/_search", search);
    }

    private static ObjectNode smallObjects(int count) {
        return chat("[" + "{\"role\":\"x\",\"a\":12},".repeat(count) + "{}]");
    }

    private static ObjectNode chat(String json) {
        return JsonText.MAPPER.createObjectNode().put("chat", json);
    }

    private int atOnce(JsonClient client, String kind, String path, ObjectNode body) throws InterruptedException {
        // Waits for the node to recover from the burst before, whose garbage could use up all the attempts.
        client.patient().call("POST", "/_refresh", null);
        return onEachClient(() -> {
            int sent = 0;
            // The server's own breaker may answer before the plugin has seen the document.
            for (int status = 429; status == 429 && sent < ATTEMPTS; sent++) {
                status = client.send("POST", "/" + path, body).status();
                outcomes.merge(path.split("/")[0] + " of " + kind + " " + status, 1, Integer::sum);
            }
            return sent;
        });
    }

    /** Returns the number of documents sent. */
    private int runClients(JsonClient client) throws InterruptedException {
        Instant deadline = Instant.now().plusSeconds(seconds);
        return onEachClient(() -> {
            int sent = 0;
            for (int id = nextId.getAndIncrement();
                    id < documents && Instant.now().isBefore(deadline);
                    id = nextId.getAndIncrement()) {
                send(client, id);
                sent++;
            }
            return sent;
        });
    }

    private static int onEachClient(Callable<Integer> sender) throws InterruptedException {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            int total = 0;
            for (Future<Integer> result : clients.invokeAll(Collections.nCopies(CLIENTS, sender))) {
                total += result.get();
            }
            return total;
        } catch (ExecutionException e) {
            throw new ToolException("a client failed: " + e.getCause().getMessage());
        } finally {
            clients.shutdownNow();
        }
    }

    private void send(JsonClient client, int id) {
        ObjectNode document = JsonText.MAPPER.createObjectNode().put(algorithm(id), text(id));
        JsonClient.Response response = client.send("PUT", "/" + index(id) + "/_doc/" + id, document);
        outcomes.merge(index(id) + " " + response.status(), 1, Integer::sum);
        if (response.succeeded()) {
            acknowledged.add(id);
        }
    }

    private static String index(int id) {
        return id % 2 == 0 ? PROCESSOR : FIELD_TYPE;
    }

    /** Any one document fits the limit with the first. With the second, the larger ones do not. */
    private static String algorithm(int id) {
        return id / 2 % 2 == 0 ? "auto" : "amortized";
    }

    /** Half the sizes are spread evenly, so that large documents meet, and half evenly in their logarithm. */
    private static String text(int id) {
        SplittableRandom random = new SplittableRandom(id);
        int size = random.nextBoolean()
                ? random.nextInt(SMALLEST, LARGEST + 1)
                : (int) (SMALLEST * Math.pow((double) LARGEST / SMALLEST, random.nextDouble()));
        byte[] digits = new byte[size];
        random.nextBytes(digits);
        for (int i = 0; i < size; i++) {
            digits[i] = (byte) ('0' + (digits[i] & 1));
        }
        return new String(digits, StandardCharsets.ISO_8859_1);
    }

    private long countRight(JsonClient client) throws InterruptedException {
        client.patient().call("POST", "/_refresh", null);
        long right = 0;
        for (int id : acknowledged) {
            JsonNode found =
                    client.patient().call("POST", "/" + index(id) + "/_search?q=_id:" + id, JsonText.object("""
                    {"stored_fields": "_none_", "docvalue_fields": ["*.delta"]}"""));
            JsonNode delta = found.at("/hits/hits/0/fields/" + (id % 2 == 0 ? "result" : algorithm(id)) + ".delta/0");
            if (delta.asDouble() == SubstringComplexity.of(text(id)).delta()) {
                right++;
            }
        }
        return right;
    }
}
