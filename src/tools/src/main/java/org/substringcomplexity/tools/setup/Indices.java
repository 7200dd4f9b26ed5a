package org.substringcomplexity.tools.setup;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.substringcomplexity.tools.support.JsonClient;
import org.substringcomplexity.tools.support.JsonText;
import org.substringcomplexity.tools.support.ToolException;

/** Looks at existing indices. Installing needs no privilege on them, so what a user may not see counts as absent. */
record Indices(JsonClient client) {
    private static final int NAMES_SHOWN = 20;

    /** Returns the mapping of each index that matches, by name. */
    Map<String, JsonNode> mappings(String pattern) {
        Map<String, JsonNode> mappings = new TreeMap<>();
        get(path(pattern) + "/_mapping?expand_wildcards=open,closed&ignore_unavailable=true")
                .properties()
                .forEach(index -> mappings.put(index.getKey(), index.getValue().path("mappings")));
        return mappings;
    }

    /** Returns the indices whose settings name a pipeline. */
    List<String> using(String pipeline) {
        return get("/_all/_settings/index.*_pipeline?expand_wildcards=all&flat_settings=true").properties().stream()
                .filter(index -> index.getValue()
                        .path("settings")
                        .valueStream()
                        .anyMatch(value -> value.asText().equals(pipeline)))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** Returns the answer to a search, or throws the first cause of its failure. */
    JsonNode search(String pattern, JsonNode body) {
        JsonClient.Response response = client.send("POST", path(pattern) + "/_search?ignore_unavailable=true", body);
        JsonNode cause = response.body().at("/error/root_cause/0/reason");
        if (response.status() != 403 && cause.isTextual()) {
            throw new ToolException("a search of " + pattern + " failed: " + cause.asText());
        }
        return visible("A search of " + pattern, response);
    }

    private JsonNode get(String path) {
        return visible("GET " + path, client.send("GET", path, null));
    }

    private static JsonNode visible(String request, JsonClient.Response response) {
        return response.status() == 403 || response.status() == 404
                ? JsonText.object("{}")
                : JsonClient.require(request, response);
    }

    static String path(String pattern) {
        return "/" + URLEncoder.encode(pattern, StandardCharsets.UTF_8);
    }

    static String listed(List<String> names) {
        return names.size() <= NAMES_SHOWN
                ? names.toString()
                : names.subList(0, NAMES_SHOWN) + " and " + (names.size() - NAMES_SHOWN) + " more";
    }

    /** Returns whether a mapping's {@code _source} keeps a field, or some of what is inside it. */
    static boolean keepsInSource(JsonNode mapping, String field) {
        JsonNode source = mapping.path("_source");
        String path = Layout.mapped(field);
        JsonNode includes = source.path("includes");
        return source.path("enabled").asBoolean(true)
                && source.path("excludes").valueStream().noneMatch(filter -> reaches(filter.asText(), path))
                && (includes.isEmpty()
                        || includes.valueStream()
                                .map(JsonNode::asText)
                                .anyMatch(filter -> reaches(filter, path) || Layout.isWithin(filter, path)));
    }

    /** A filter on an object also applies to all that is inside it. */
    private static boolean reaches(String filter, String path) {
        return IntStream.rangeClosed(1, path.length())
                .anyMatch(end ->
                        (end == path.length() || path.charAt(end) == '.') && overlap(filter, path.substring(0, end)));
    }

    /** Returns whether some name matches both patterns, in which {@code *} is any text. */
    static boolean overlap(String first, String second) {
        String[] a = first.split("\\*", -1);
        String[] b = second.split("\\*", -1);
        if (a.length == 1 || b.length == 1) {
            String[] pattern = a.length == 1 ? b : a;
            String regex = "\\Q" + String.join("\\E.*\\Q", pattern) + "\\E";
            return (a.length == 1 ? first : second).matches(regex);
        }
        // With a star on each side, any middle parts can be strung together.
        String endOfA = a[a.length - 1];
        String endOfB = b[b.length - 1];
        return (a[0].startsWith(b[0]) || b[0].startsWith(a[0])) && (endOfA.endsWith(endOfB) || endOfB.endsWith(endOfA));
    }
}
