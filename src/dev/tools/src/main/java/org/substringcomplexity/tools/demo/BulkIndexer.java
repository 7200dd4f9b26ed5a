package org.substringcomplexity.tools.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;

/** Sends documents in batches, and reports each one that Elasticsearch refuses. */
final class BulkIndexer {
    private static final int BATCH_BYTES = 2 << 20;
    private static final byte[] ACTION = "{\"index\":{}}\n".getBytes(UTF_8);

    private final JsonClient client;
    private final Consumer<String> problems;
    private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
    private final List<String> names = new ArrayList<>();
    private long indexed;

    /** The source is the group that it belongs to, and the message a string or an array of them. */
    record Document(String source, String name, Instant time, JsonNode message) {}

    BulkIndexer(JsonClient client, Consumer<String> problems) {
        this.client = client;
        this.problems = problems;
        // Left to dynamic mapping, a first name that looks like a date would have all others refused.
        client.call("PUT", "/" + Findings.INDEX, JsonText.object("""
                {"mappings": {"properties": {"name": {"type": "keyword"}}}}"""));
    }

    void add(Document document) {
        ObjectNode body = JsonText.object()
                .put("@timestamp", document.time().toEpochMilli())
                .put("source", document.source())
                .put("name", document.name());
        batch.writeBytes(ACTION);
        batch.writeBytes(JsonText.bytes(body.set("message", document.message())));
        batch.write('\n');
        names.add(document.name());
        if (batch.size() >= BATCH_BYTES) {
            flush();
        }
    }

    /** Sends what is left, makes everything searchable, and returns how many documents were accepted. */
    long finish() {
        if (!names.isEmpty()) {
            flush();
        }
        client.call("POST", "/_refresh", null);
        return indexed;
    }

    private void flush() {
        JsonClient.Response response = client.bulk("/" + Findings.INDEX + "/_bulk", batch.toByteArray());
        for (int i = 0; i < names.size(); i++) {
            JsonNode error = response.body().at("/items/" + i + "/index/error");
            if (!response.succeeded()) {
                problems.accept(names.get(i) + ": " + response.describe());
            } else if (error.isMissingNode()) {
                indexed++;
            } else {
                problems.accept(names.get(i) + ": " + error.path("reason").asText());
            }
        }
        batch.reset();
        names.clear();
    }
}
