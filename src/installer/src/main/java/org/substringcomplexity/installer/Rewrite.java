package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;

/**
 * Plans the backfill of an index: whether writing its documents again changes nothing else, and the request for it.
 *
 * @param batchSize 0 to size it for each index
 * @param requestsPerSecond the server's throttle, which counts documents; 0 for none
 */
record Rewrite(Layout layout, int batchSize, double requestsPerSecond) {
    static final String ERRORS = "{\"exists\":{\"field\":\"" + Layout.ERROR + "\"}}";
    static final String ANY = "{\"exists\":{\"field\":\"" + Layout.TARGET + ".*\"}}";
    static final String NEITHER = "{\"bool\":{\"must_not\":[" + ANY + "]}}";

    /** The documents to write again: those, and the ones that a fault of the plugin's own has left without values. */
    static final String TO_DO = "{\"bool\":{\"must_not\":[{\"bool\":{\"filter\":" + ANY + ",\"must_not\":{\"term\":{\""
            + Layout.ERROR + "\":\"failed\"}}}}]}}";

    /** The server holds a whole batch in memory, several times over. */
    private static final int BATCH_BYTES = 5_000_000;

    private static final int MOST_IN_A_BATCH = 500;

    /** A field that was never mapped is in no query's reach, and a sample can miss it. Only ours has that key. */
    private static final String SPARE_THE_USERS = "for (def field : ctx._source.entrySet()) {"
            + " def value = field.getValue();"
            + " if ((field.getKey() + '.').startsWith('" + Layout.TARGET + ".') && value != null"
            + " && !(value instanceof Map && (value.isEmpty() || value.containsKey('settled_at')"
            + " || value == ['error': 'failed']))) { ctx.op = 'noop' } }";

    /** Returns why an index must not or cannot be written again. */
    Optional<String> obstacle(Index index) {
        String last = Cluster.finalPipeline(index.settings());
        if (!last.isEmpty() && !last.equals(layout.name())) {
            return Optional.of("its final pipeline " + last + " would change the old documents a second time");
        }
        if (index.settings().path("disable_sequence_numbers").asBoolean()) {
            return Optional.of("it has no sequence numbers, so a document that changes meanwhile would be set back");
        }
        return doubtOnSource(index)
                .map(doubt -> "its _source may not be the whole document as it was sent (" + doubt
                        + "), and writing it again would lose the rest. Send the original documents again")
                .or(() -> index.block("write"));
    }

    /** Returns whatever speaks of the source and is not known to leave it whole. */
    private static Optional<String> doubtOnSource(Index index) {
        Map<String, String> facts = JsonText.flattened("index", index.settings());
        facts.keySet()
                .removeIf(key -> !key.matches("index\\.(?!analysis|recovery).*(_source|source_|source\\.mode).*"));
        facts.values().removeIf("false"::equals);
        facts.putAll(JsonText.flattened("_source", index.mapping().path("_source")));
        facts.remove("_source.enabled", "true");
        facts.keySet().removeIf(key -> key.startsWith("_source.recovery_"));
        // An index's mode only chooses the default.
        String mode = index.settings().path("mode").asText("standard");
        if (!facts.values().removeIf("stored"::equalsIgnoreCase) && !mode.matches("(?i)standard|lookup")) {
            facts.put("index.mode", mode);
        }
        return facts.entrySet().stream().findFirst().map(fact -> fact.getKey() + ": " + fact.getValue());
    }

    /**
     * Naming a pipeline keeps the user's default one from running a second time. A final one runs in any case.
     *
     * @param largest the bytes of the largest document that was seen in this index
     * @param failed the ids of documents that would end the task again
     */
    Request request(Index index, boolean isFinal, int largest, Set<String> failed) {
        ObjectNode body = JsonText.object("query", JsonText.object(TO_DO));
        if (!failed.isEmpty()) {
            ObjectNode ids = body.withArray("/query/bool/must_not").addObject().putObject("ids");
            failed.forEach(ids.putArray("values")::add);
        }
        body.putObject("script").put("source", SPARE_THE_USERS);
        int batch = batchSize > 0 ? batchSize : Math.max(1, Math.min(MOST_IN_A_BATCH, BATCH_BYTES / (largest + 1)));
        String path = JsonClient.path(index.name()) + "/_update_by_query?pipeline="
                + (isFinal ? "_none" : layout.name())
                + "&scroll_size=" + batch + (requestsPerSecond > 0 ? "&requests_per_second=" + requestsPerSecond : "")
                + "&conflicts=proceed&refresh=true&wait_for_completion=false";
        return new Request("POST", path, body, "Backfilled " + index.name(), index.name());
    }
}
