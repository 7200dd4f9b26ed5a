package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;

/**
 * Looks at existing indices. No request asks for more than a few mappings, or for more than one document's source.
 *
 * @param mustSee if false, what the user may not see counts as absent, so that a plain install needs no privilege on
 *     indices
 */
record Indices(JsonClient client, boolean mustSee) {
    private static final int NAMES_SHOWN = 20;

    /** So many names of 255 bytes fit in the line of a request. */
    private static final int NAMES_AT_ONCE = 12;

    private static final int SAMPLE_DOCUMENTS = 100;
    private static final int SAMPLE_BYTES = 20_000_000;
    private static final String OPEN_OR_CLOSED = "?expand_wildcards=open,closed&ignore_unavailable=true";

    /** Returns those that match, closed ones too. */
    List<Index> matching(String pattern) {
        JsonNode found = get(JsonClient.path(pattern) + "/_settings/index.uuid" + OPEN_OR_CLOSED);
        return named(JsonText.keys(found), Patterns.of(pattern));
    }

    List<Index> named(List<String> names, Patterns pattern) {
        ObjectNode all = JsonText.object();
        for (int from = 0; from < names.size(); from += NAMES_AT_ONCE) {
            List<String> some = names.subList(from, Math.min(names.size(), from + NAMES_AT_ONCE));
            get(JsonClient.path(String.join(",", some)) + OPEN_OR_CLOSED).forEachEntry(all::set);
        }
        return Index.listIn(all, get("/_cluster/state/blocks").at("/blocks/indices"), pattern);
    }

    /** Returns the settings that name pipelines, for each index of the cluster that has one. */
    Map<String, JsonNode> pipelineSettings() {
        Map<String, JsonNode> settings = new TreeMap<>();
        get("/_all/_settings/index.*_pipeline?expand_wildcards=all")
                .forEachEntry((name, index) -> settings.put(name, index.at("/settings/index")));
        return settings;
    }

    /** Returns whether each index that maps a field can aggregate it, and one does. */
    boolean canGroupBy(String pattern, String field) {
        String query = "/_field_caps?ignore_unavailable=true&fields="
                + JsonClient.path(field).substring(1);
        JsonNode types = get(JsonClient.path(pattern) + query).path("fields").path(field);
        return !types.isEmpty() && !types.findValues("aggregatable").contains(BooleanNode.FALSE);
    }

    /**
     * Returns documents at random. Nothing tells their sizes beforehand, so it fetches one after another, until it has
     * enough documents or bytes.
     *
     * @param candidates each shard draws from this many documents, or with 0 from all
     * @param search what else to ask of each document
     */
    List<JsonNode> draw(String pattern, JsonNode filter, int candidates, ObjectNode search) {
        ObjectNode lottery = JsonText.object("""
                {"_source": false, "query": {"function_score": {"random_score": {}, "boost_mode": "replace"}}}""");
        lottery.put("size", SAMPLE_DOCUMENTS).put("terminate_after", candidates);
        lottery.withObject("/query/function_score").set("query", filter);
        List<JsonNode> hits = new ArrayList<>();
        long bytes = 0;
        for (JsonNode drawn : search(pattern, lottery).at("/hits/hits")) {
            ObjectNode one = search.deepCopy().put("size", 1);
            one.withObject("/query/ids").putArray("values").add(drawn.get("_id"));
            JsonNode hit = search(drawn.get("_index").asText(), one).at("/hits/hits/0");
            if (hit.path("_source").isObject()) {
                hits.add(hit);
                bytes += JsonText.bytes(hit).length;
            }
            if (bytes >= SAMPLE_BYTES) {
                break;
            }
        }
        return hits;
    }

    /** Returns the answer to a search, with its numbers as written, or throws the first cause of its failure. */
    JsonNode search(String pattern, JsonNode body) {
        JsonClient.Response response =
                client.send("POST", JsonClient.path(pattern) + "/_search?ignore_unavailable=true", body);
        JsonNode cause = response.body().at("/error/root_cause/0/reason");
        if (response.status() != 403 && cause.isTextual()) {
            throw new ToolException("a search of " + pattern + " failed: " + cause.asText());
        }
        return visible("A search of " + pattern, response.withExactNumbers());
    }

    private JsonNode get(String path) {
        return visible("GET " + path, client.send("GET", path, null));
    }

    private JsonNode visible(String request, JsonClient.Response response) {
        boolean absent = response.status() == 403 && !mustSee || response.status() == 404;
        return absent ? JsonText.object() : JsonClient.require(request, response);
    }

    static String listed(Collection<String> names) {
        int more = names.size() - NAMES_SHOWN;
        return names.stream().limit(NAMES_SHOWN).toList() + (more > 0 ? " and " + more + " more" : "");
    }
}
