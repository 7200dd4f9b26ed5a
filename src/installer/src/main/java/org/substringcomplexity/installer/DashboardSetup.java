package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;

/**
 * Imports the dashboard, or deletes it.
 *
 * @param sender its client has the viewer's header, and any space's path in its address
 */
record DashboardSetup(Sender sender, Viewer viewer, Layout layout) {
    private static final int PAGE = 1000;

    /** The panels that only earlier releases have. */
    private static final List<String> RETIRED = List.of("ratio");

    void install(boolean overwrite) {
        if (sender.dryRun() != null) {
            sender.report()
                    .accept("The dashboard would be uploaded to " + viewer + ", which is no request for the console.");
            return;
        }
        SavedObjects objects =
                SavedObjects.packaged(viewer).withValuesOf(layout).adaptedTo(layout);
        String boundary = UUID.randomUUID().toString();
        String form = "--" + boundary + "\r\n"
                + "Content-Disposition: form-data; name=\"file\"; filename=\"" + viewer.fileName + "\"\r\n"
                + "Content-Type: application/ndjson\r\n\r\n"
                + objects.toNdjson() + "\r\n--" + boundary + "--\r\n";
        JsonNode result = JsonClient.require(
                "The import",
                sender.client()
                        .send(
                                "POST",
                                "/api/saved_objects/_import" + (overwrite ? "?overwrite=true" : ""),
                                "multipart/form-data; boundary=" + boundary,
                                form.getBytes(StandardCharsets.UTF_8)));
        if (!result.has("success")) {
            throw wrongAddress();
        }
        List<JsonNode> errors = result.path("errors").valueStream().toList();
        long conflicts =
                errors.stream().filter(error -> cause(error).equals("conflict")).count();
        if (result.get("success").asBoolean()) {
            sender.report().accept("Imported the dashboard \"" + SavedObjects.title(layout) + "\".");
        } else if (conflicts == errors.size()
                && errors.stream().anyMatch(error -> error.path("type").asText().equals("dashboard"))) {
            // An earlier dashboard has fewer panels, so not every object need conflict.
            sender.report()
                    .accept("The dashboard is already in " + viewer
                            + ", and was left as it is; --overwrite replaces it, "
                            + "and --name adds another beside it.");
        } else {
            throw new ToolException(viewer + " answered success: false"
                    + errors.stream()
                            .map(error -> "\n  " + error.path("type").asText() + " "
                                    + error.path("id").asText() + ": " + cause(error) + " "
                                    + error.at("/error/message").asText())
                            .collect(Collectors.joining())
                    + (conflicts > 0 ? "\n--overwrite replaces the objects that conflict" : ""));
        }
    }

    void uninstall() {
        ArrayNode found = find();
        if (found.isEmpty()) {
            sender.report().accept("Found no dashboard \"" + SavedObjects.title(layout) + "\".");
            return;
        }
        if (viewer == Viewer.OPENSEARCH_DASHBOARDS) {
            deleteEach(found);
            return;
        }
        Request deletion = new Request("POST", "/api/saved_objects/_bulk_delete", found, "", null);
        if (sender.dryRun() != null) {
            sender.send(deletion);
            return;
        }
        JsonNode statuses = deletion.send(sender.client()).path("statuses");
        for (JsonNode status : statuses) {
            if (!status.path("success").asBoolean()
                    && status.at("/error/statusCode").asInt() != 404) {
                throw new ToolException("Kibana kept " + status.path("id").asText() + ": "
                        + status.at("/error/message").asText());
            }
        }
        sender.report().accept("The dashboard \"" + SavedObjects.title(layout) + "\" is gone.");
    }

    /** It has no bulk deletion, and its console cannot reach saved objects. */
    private void deleteEach(ArrayNode objects) {
        for (JsonNode object : objects) {
            String path = "/api/saved_objects/" + object.get("type").asText()
                    + JsonClient.path(object.get("id").asText());
            if (sender.dryRun() == null) {
                sender.client().call("DELETE", path, null);
            }
        }
        sender.report()
                .accept("The dashboard \"" + SavedObjects.title(layout)
                        + (sender.dryRun() == null ? "\" is gone." : "\" would be deleted."));
    }

    private ToolException wrongAddress() {
        return new ToolException("the answer is not one of " + viewer + "; check the address after " + viewer.flag);
    }

    /** An object whose id is taken in another space gets a new one on import, and keeps ours as its origin. */
    private ArrayNode find() {
        List<JsonNode> ours = SavedObjects.packaged(viewer).adaptedTo(layout).objects();
        Set<String> ids = Stream.concat(
                        ours.stream().map(object -> object.get("id").asText()),
                        RETIRED.stream().map(panel -> layout.name() + "-" + panel))
                .collect(Collectors.toSet());
        String types = ours.stream()
                .map(object -> "&type=" + object.get("type").asText())
                .distinct()
                .collect(Collectors.joining());
        ArrayNode found = JsonText.MAPPER.createArrayNode();
        for (int page = 1; ; page++) {
            String path = "/api/saved_objects/_find?fields=title&per_page=" + PAGE + "&page=" + page + types;
            JsonNode objects = sender.client().call("GET", path, null).path("saved_objects");
            if (!objects.isArray()) {
                throw wrongAddress();
            }
            objects.valueStream()
                    .filter(object -> ids.contains(
                            object.path("originId").asText(object.path("id").asText())))
                    .forEach(object -> found.add(object.<ObjectNode>deepCopy().retain("type", "id")));
            if (objects.size() < PAGE) {
                return found;
            }
        }
    }

    private static String cause(JsonNode error) {
        return error.at("/error/type").asText();
    }
}
