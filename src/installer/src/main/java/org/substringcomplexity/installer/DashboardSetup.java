package org.substringcomplexity.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.substringcomplexity.terminal.Terminal.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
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

    /** The panel that only earlier releases have. */
    private static final String RETIRED = "ratio";

    void install(boolean overwrite) {
        if (sender.dryRun() != null) {
            sender.tell("The dashboard would be uploaded to " + viewer + ", which is no request for the console.");
            return;
        }
        SavedObjects objects =
                SavedObjects.packaged(viewer).withValuesOf(layout).adaptedTo(layout);
        String boundary = UUID.randomUUID().toString();
        String form = "--" + boundary + "\r\n"
                + "Content-Disposition: form-data; name=\"file\"; filename=\"" + viewer.fileName + "\"\r\n"
                + "Content-Type: application/ndjson\r\n\r\n"
                + objects.toNdjson() + "\r\n--" + boundary + "--\r\n";
        String path = "/api/saved_objects/_import" + (overwrite ? "?overwrite=true" : "");
        String type = "multipart/form-data; boundary=" + boundary;
        JsonNode result =
                JsonClient.require("The import", sender.client().send("POST", path, type, form.getBytes(UTF_8)));
        if (!result.has("success")) {
            throw wrongAddress();
        }
        List<JsonNode> errors = result.path("errors").valueStream().toList();
        long conflicts =
                errors.stream().filter(error -> cause(error).equals("conflict")).count();
        if (result.get("success").asBoolean()) {
            sender.tell("Imported the " + title() + ".");
        } else if (conflicts == errors.size()
                && errors.stream().anyMatch(error -> error.path("type").asText().equals("dashboard"))) {
            // An earlier dashboard has fewer panels, so not every object need conflict.
            sender.tell("The dashboard is already in " + viewer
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
            sender.tell("Found no " + title() + ".");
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
        sender.tell("The " + title() + " is gone.");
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
        sender.tell("The " + title() + (sender.dryRun() == null ? " is gone." : " would be deleted."));
    }

    private ToolException wrongAddress() {
        return new ToolException("the answer is not one of " + viewer + "; check the address after " + viewer.flag);
    }

    /** An object whose id is taken in another space gets a new one on import, and keeps ours as its origin. */
    private ArrayNode find() {
        Set<String> ids = new HashSet<>(Set.of(layout.name() + "-" + RETIRED));
        Set<String> types = new LinkedHashSet<>();
        for (JsonNode object : SavedObjects.packaged(viewer).adaptedTo(layout).objects()) {
            ids.add(object.get("id").asText());
            types.add("&type=" + object.get("type").asText());
        }
        String search = "/api/saved_objects/_find?fields=title&per_page=" + PAGE + "&page=%d" + String.join("", types);
        ArrayNode found = JsonText.MAPPER.createArrayNode();
        for (int page = 1; ; page++) {
            JsonNode objects =
                    sender.client().call("GET", format(search, page), null).path("saved_objects");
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

    private String title() {
        return "dashboard \"" + SavedObjects.title(layout) + "\"";
    }

    private static String cause(JsonNode error) {
        return error.at("/error/type").asText();
    }
}
