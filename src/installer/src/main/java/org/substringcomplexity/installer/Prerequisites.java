package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;

/** What a plan takes for granted. Each method throws a refusal that names what is lacking. */
record Prerequisites(JsonClient client, Layout layout, Set<Intent> intents) {
    static boolean isOpenSearch(JsonClient client) {
        return client.send("GET", "/", null).body().path("tagline").asText().contains("OpenSearch");
    }

    /**
     * Elasticsearch leaves the indices that a user may not see out of a pattern, in silence. Other servers, and one
     * without security, do not answer this request; there a request that is forbidden names its privilege.
     */
    void requirePrivileges() {
        ObjectNode body = JsonText.object("""
                {"cluster": ["manage_pipeline", "manage_index_templates", "monitor"]}""");
        if (!intents.contains(Intent.UNINSTALL)) {
            ObjectNode indices = body.putArray("index").addObject();
            layout.patterns().parts().forEach(indices.putArray("names")::add);
            indices.putArray("privileges").add("manage").add("read");
            if (intents.contains(Intent.BACKFILL)) {
                indices.withArrayProperty("privileges").add("index");
            }
        }
        JsonNode answer =
                client.send("GET", "/_security/user/_has_privileges", body).body();
        Set<String> missing = new TreeSet<>();
        answer.path("cluster").forEachEntry((name, held) -> missing.add(held.asBoolean() ? "" : name));
        answer.path("index")
                .forEachEntry((pattern, privileges) -> privileges.forEachEntry(
                        (name, held) -> missing.add(held.asBoolean() ? "" : name + " on " + pattern)));
        missing.remove("");
        if (!missing.isEmpty()) {
            throw Plan.refusal("this user lacks the privileges " + missing, "Grant them, and run this again");
        }
    }

    /** A user who may not list the nodes learns of a missing plugin from the request that puts the pipeline. */
    void requireNodes() {
        JsonClient.Response answer = client.send("GET", "/_nodes/plugins", null);
        if (!answer.succeeded()) {
            return;
        }
        List<JsonNode> nodes = answer.body().path("nodes").valueStream().toList();
        for (JsonNode node : nodes) {
            // An earlier release would fail each document of a pipeline with error_field.
            if (node.path("plugins")
                    .valueStream()
                    .noneMatch(plugin -> plugin.path("name").asText().equals(Layout.DEFAULT.name())
                            && !plugin.path("version").asText().matches("0\\.[12]\\..*"))) {
                throw Plan.refusal(
                        "the node " + node.path("name").asText() + " lacks the plugin, or has one before 0.3.0",
                        "Install it on every node first");
            }
            if (intents.contains(Intent.BACKFILL)
                    && !node.path("modules").findValuesAsText("name").contains("reindex")) {
                throw Plan.refusal(
                        "this server lacks the reindex module, whose _update_by_query --backfill uses",
                        "Leave --backfill out, and send the old documents again yourself");
            }
        }
        if (nodes.stream().noneMatch(node -> JsonText.texts(node.path("roles")).contains("ingest"))) {
            throw Plan.refusal(
                    "no node has the ingest role, without which a pipeline fails each write", "Give it to one");
        }
    }

    /** A template matches the names of indices and data streams, and knows no exclusions. */
    void requirePlainPattern() {
        for (String part : layout.patterns().parts()) {
            if (!part.matches("(?![-+_])[^\\s:<>]+")) {
                throw Plan.refusal(
                        "an index template cannot have the pattern [" + part + "]",
                        "Give --index-pattern as names with *, without exclusions, dates or remote clusters");
            }
        }
    }

    /** Refuses indices whose values a later index or a search would not have. */
    void requireReachable(List<Index> indices) {
        refuse(
                indices,
                index -> !layout.patterns().cover(index.stream()),
                "%s are reached through an alias, which the next index after a rollover would not match",
                "Give a pattern of their own names");
        refuse(
                indices,
                index -> !Mappings.runtimeFields(index.mapping()).isEmpty(),
                "the runtime fields of %s would hide stored values",
                "Take them off with --index-pattern '" + layout.indexPattern() + "' --remove-runtime-fields");
    }

    private static void refuse(List<Index> indices, Predicate<Index> unfit, String cause, String cure) {
        List<String> names = Index.names(indices, unfit);
        if (!names.isEmpty()) {
            throw Plan.refusal(cause.formatted(Indices.listed(names)), cure);
        }
    }
}
