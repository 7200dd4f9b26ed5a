package org.substringcomplexity.installer;

import static org.substringcomplexity.terminal.Terminal.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Consumer;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.support.JsonClient;

/** The server's tasks of one install's backfill. They outlive the run that starts them, and a header marks them. */
record Tasks(JsonClient client, Layout layout, Consumer<String> report) {
    private static final String MARK = "X-Opaque-Id";
    private static final long REPORT_EVERY_MILLIS = 5_000;

    private String mark() {
        return "backfill of " + layout.name();
    }

    /** Returns the task's result. */
    JsonNode run(Request request) {
        return await(request.send(client.withHeader(MARK, mark())).path("task").asText());
    }

    List<String> running() {
        return client.call("GET", "/_tasks?actions=*/update/byquery&group_by=none", null)
                .path("tasks")
                .valueStream()
                .filter(task -> task.path("headers").path(MARK).asText().equals(mark()))
                .map(task -> task.get("node").asText() + ":" + task.get("id").asText())
                .toList();
    }

    static Request cancellation(String task) {
        String path = "/_tasks/" + task + "/_cancel?wait_for_completion=true";
        return new Request("POST", path, null, "Cancelled the backfill's task " + task + ".", null);
    }

    JsonNode await(String task) {
        for (long pause = 50; ; pause = Math.min(2 * pause, REPORT_EVERY_MILLIS)) {
            JsonNode result = client.call("GET", "/_tasks/" + task, null);
            if (result.path("completed").asBoolean()) {
                return result;
            }
            if (pause > REPORT_EVERY_MILLIS / 4) {
                long written = result.at("/task/status/updated").asLong();
                long total = result.at("/task/status/total").asLong();
                report.accept(format("%,d of %,d documents, in the task %s", written, total, task));
            }
            JsonClient.pause(pause);
        }
    }
}
