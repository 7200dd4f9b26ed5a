package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.substringcomplexity.testing.Json;

/** Accepts only the requests to import, to find and to delete that its viewer has, for one API key. */
final class KibanaStandIn implements HttpHandler {
    static final String KEY = "c3RhbmQtaW46a2V5";

    /** The stored objects, by space and id. */
    final Map<String, JsonNode> objects = new ConcurrentHashMap<>();

    Viewer viewer = Viewer.KIBANA;

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        String authorization = String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"));
        Matcher route = Pattern.compile("(\\w+) (?:/s/(\\w+))?/api/saved_objects/([\\w-]+)(.*)")
                .matcher(exchange.getRequestMethod() + " " + exchange.getRequestURI());
        String boundary = Pattern.quote("--"
                + String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"))
                        .replace("multipart/form-data; boundary=", ""));
        String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
        Matcher form = Pattern.compile(
                        boundary + "\r\nContent-Disposition: form-data; name=\"file\"; filename=\"[^\"]+\\.ndjson\"\r\n"
                                + "(?:Content-Type: [^\r]+\r\n)?\r\n(.*)\r\n" + boundary + "--\r\n",
                        Pattern.DOTALL)
                .matcher(body);
        String action = route.matches() ? route.group(1) + " " + route.group(3) : "";
        String space = action.isEmpty() || route.group(2) == null ? "default/" : route.group(2) + "/";
        if (!authorization.equals("ApiKey " + KEY)) {
            reply(exchange, 401, Map.of("message", "refused " + authorization));
        } else if (action.equals("GET _find")) {
            reply(exchange, 200, Map.of("saved_objects", find(space, route.group(4))));
        } else if (!exchange.getRequestHeaders().containsKey(viewer == Viewer.KIBANA ? "kbn-xsrf" : "osd-xsrf")) {
            reply(exchange, 400, Map.of("message", "Bad Request"));
        } else if (action.startsWith("DELETE ")) {
            reply(exchange, objects.remove(space + route.group(4).substring(1)) == null ? 404 : 200, Map.of());
        } else if (action.equals("POST _bulk_delete") && viewer == Viewer.KIBANA) {
            reply(
                    exchange,
                    200,
                    Map.of(
                            "statuses",
                            Json.parse(body)
                                    .valueStream()
                                    .map(object -> Map.of(
                                            "success",
                                            objects.remove(space
                                                            + object.get("id").asText())
                                                    != null))
                                    .toList()));
        } else if (action.equals("POST _import") && form.matches()) {
            List<JsonNode> incoming = form.group(1)
                    .lines()
                    .map(line -> withFreeId(space, Json.parse(line)))
                    .toList();
            reply(exchange, 200, store(space, incoming, route.group(4).equals("?overwrite=true")));
        } else {
            reply(exchange, 404, Map.of("message", "Not Found"));
        }
    }

    private List<JsonNode> find(String space, String query) {
        return objects.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith(space))
                .map(Map.Entry::getValue)
                .filter(object -> query.contains("type=" + object.get("type").asText()))
                .toList();
    }

    /** An id is unique across spaces. */
    private JsonNode withFreeId(String space, JsonNode object) {
        String id = object.get("id").asText();
        return objects.keySet().stream().anyMatch(key -> key.endsWith("/" + id) && !key.startsWith(space))
                ? ((ObjectNode) object)
                        .put("originId", id)
                        .put("id", UUID.randomUUID().toString())
                : object;
    }

    private Map<String, ?> store(String space, List<JsonNode> incoming, boolean overwrite) {
        List<Map<String, ?>> errors = new ArrayList<>();
        for (JsonNode object : incoming) {
            if (!overwrite && objects.containsKey(space + object.get("id").asText())) {
                errors.add(Map.of(
                        "id", object.get("id"), "type", object.get("type"), "error", Map.of("type", "conflict")));
            }
        }
        if (errors.isEmpty()) {
            incoming.forEach(object -> objects.put(space + object.get("id").asText(), object));
        }
        return Map.of("success", errors.isEmpty(), "successCount", incoming.size() - errors.size(), "errors", errors);
    }

    private static void reply(HttpExchange exchange, int status, Map<String, ?> body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(Json.tree(body).toString().getBytes(StandardCharsets.UTF_8));
        }
    }
}
