package org.substringcomplexity.installer;

import static org.substringcomplexity.terminal.Terminal.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;

/**
 * Has the server index the documents without values again, an index at a time. Its query finds what is left, so it
 * keeps no state.
 *
 * @param passedOver the indices that the install has left alone, with the cause
 */
record Backfill(
        Indices indices, Rewrite rewrite, boolean mayRound, Map<String, String> passedOver, Consumer<String> report) {
    private static final String VALUES =
            "{\"bool\":{\"filter\":" + Rewrite.ANY + ",\"must_not\":" + Rewrite.ERRORS + "}}";

    /** Their ids go into each further request. */
    private static final int MOST_FAILURES = 5_000;

    private static final int MOST_IDLE_TASKS = 8;
    private static final int VERSIONS_SEEN = 10_000;

    /** Goes on after an index that fails, and returns the names of those. */
    List<String> run(List<Index> all) {
        List<String> unfinished = new ArrayList<>();
        for (Index index : all) {
            try {
                fill(index);
            } catch (ToolException e) {
                report.accept(index.name() + " was not backfilled: " + e.getMessage() + ".");
                unfinished.add(index.name());
            }
        }
        return unfinished;
    }

    /** Returns the first request for an index, or throws what speaks against it. */
    Request preview(Index index, boolean isFinal) {
        return rewrite.request(index, isFinal, examine(index), Set.of());
    }

    /** Returns the bytes of the largest document in a sample, if nothing speaks against writing the index again. */
    private int examine(Index index) {
        refuse(Optional.ofNullable(passedOver.get(index.name())).or(() -> rewrite.obstacle(index)));
        requireOwnVersions(index);
        List<JsonNode> hits = indices.draw(index.name(), JsonText.object(Rewrite.TO_DO), 0, JsonText.object());
        refuse(new Sample(hits).rounding(index).filter(cause -> !mayRound));
        return hits.stream().mapToInt(hit -> JsonText.bytes(hit).length).max().orElse(0);
    }

    private static void refuse(Optional<String> cause) {
        if (cause.isPresent()) {
            throw new ToolException(cause.get());
        }
    }

    /** The server counts a version up by one with each write, so its own cannot be ahead of the shard's writes. */
    private void requireOwnVersions(Index index) {
        ObjectNode earliest = JsonText.object("""
                {"stored_fields": "_none_", "version": true, "seq_no_primary_term": true, "sort": "_seq_no"}""");
        int window = index.settings().path("max_result_window").asInt(VERSIONS_SEEN);
        earliest.put("size", Math.min(VERSIONS_SEEN, window));
        for (JsonNode hit : indices.search(index.name(), earliest).at("/hits/hits")) {
            if (hit.path("_version").asLong() > hit.path("_seq_no").asLong() + 1) {
                throw new ToolException("its documents have external versions, and writing one again would use up its"
                        + " next version. Send the original documents again");
            }
        }
    }

    private void fill(Index index) {
        Tasks tasks = new Tasks(indices.client(), rewrite.layout(), line -> report.accept(index.name() + ": " + line));
        for (String task : tasks.running()) {
            if (rewrite.requestsPerSecond() > 0) {
                String path = "/_update_by_query/" + task + "/_rethrottle?requests_per_second=";
                indices.client().send("POST", path + rewrite.requestsPerSecond(), null);
            }
            tasks.await(task);
        }
        indices.client().send("POST", JsonClient.path(index.name()) + "/_refresh", null);
        if (count(index, Rewrite.TO_DO) == 0) {
            report.accept(index.name() + " needs no backfill. " + totals(index));
            return;
        }
        int largest = examine(index);
        boolean isFinal = !Cluster.finalPipeline(index.settings()).isEmpty();
        Tally tally = new Tally();
        while (!tally.ends(tasks.run(rewrite.request(index, isFinal, largest, tally.failed.keySet())))) {
            indices.client().send("POST", JsonClient.path(index.name()) + "/_refresh", null);
        }
        report.accept("Backfilled " + index.name() + ": wrote " + tally.written + " documents again"
                + (tally.changed == 0 ? ". " : ", and left " + tally.changed + " that changed meanwhile. ")
                + totals(index));
        tally.requireComplete();
    }

    /** What the tasks for one index have come to. A document that fails ends its task after that batch. */
    private final class Tally {
        final Map<String, String> failed = new LinkedHashMap<>();
        long written;
        long changed;
        private long spared;
        private int idleTasks;

        /** Takes a task's result, and returns false if another task can get further. */
        boolean ends(JsonNode result) {
            JsonNode response = result.path("response");
            int known = failed.size();
            written += result.at("/task/status/updated").asLong();
            changed += response.path("version_conflicts").asLong();
            spared = response.path("noops").asLong();
            List<JsonNode> others = new ArrayList<>(result.has("error") ? List.of(result.get("error")) : List.of());
            for (JsonNode failure : response.path("failures")) {
                if (failure.has("id")
                        && Set.of(400, 500).contains(failure.path("status").asInt())) {
                    String id = failure.get("id").asText();
                    failed.put(id, failure.at("/cause/reason").asText());
                    report.accept("The document [" + id + "] was left as it is: " + failed.get(id));
                } else {
                    others.add(failure);
                }
            }
            idleTasks = result.at("/task/status/updated").asLong() > 0 || failed.size() > known ? 0 : idleTasks + 1;
            if (response.has("canceled") || response.path("timed_out").asBoolean()) {
                throw stopped(response.path("canceled").asText("a timeout"));
            }
            if (!others.isEmpty()) {
                awaitRoom(others);
            }
            if (failed.size() > MOST_FAILURES) {
                throw new ToolException("it stopped after " + failed.size() + " documents had failed");
            }
            return others.isEmpty() && failed.size() == known;
        }

        /** A task's own error has no status, only the kind of its exception. */
        private void awaitRoom(List<JsonNode> failures) {
            for (JsonNode failure : failures) {
                boolean busy = failure.path("status").asInt() == 429
                        || failure.findValuesAsText("type").stream()
                                .anyMatch(type -> type.matches(".*(circuit_breaking|rejected_execution)_exception"));
                if (!busy || idleTasks > MOST_IDLE_TASKS) {
                    throw stopped(failure.findPath("reason").toString());
                }
            }
            JsonClient.pause(1000L * (idleTasks + 1));
        }

        private ToolException stopped(String cause) {
            return new ToolException(
                    "it stopped after " + written + " documents (" + cause + "); run this again to go on");
        }

        void requireComplete() {
            List<String> causes = new ArrayList<>();
            if (!failed.isEmpty()) {
                causes.add("the documents " + Indices.listed(failed.keySet()) + " fail; mend or delete them");
            }
            if (spared > 0) {
                causes.add(spared + " documents have a field " + Layout.TARGET + " of their own, and were left alone");
            }
            if (!causes.isEmpty()) {
                throw new ToolException("all others were, but " + String.join(", and ", causes));
            }
        }
    }

    private String totals(Index index) {
        String totals = "Now %,d have values, %,d an error, and %,d neither.";
        return format(totals, count(index, VALUES), count(index, Rewrite.ERRORS), count(index, Rewrite.NEITHER));
    }

    private long count(Index index, String query) {
        JsonNode answer = indices.client()
                .call("POST", JsonClient.path(index.name()) + "/_count", JsonText.object("{\"query\":" + query + "}"));
        if (answer.at("/_shards/successful").asInt()
                < answer.at("/_shards/total").asInt()) {
            throw new ToolException("not all of its shards answer");
        }
        return answer.path("count").asLong();
    }
}
