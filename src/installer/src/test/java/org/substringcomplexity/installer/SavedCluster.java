package org.substringcomplexity.installer;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.testing.Json;

/**
 * A cluster's state, by the paths at which a server shows it, to which plans are applied. After each request it checks
 * that a write would pass: whatever names the pipeline finds it, and whatever runs it maps all that it writes.
 */
final class SavedCluster {
    final ObjectNode state = JsonText.MAPPER.createObjectNode();
    final Lessons lessons = new Lessons();

    SavedCluster(String... files) {
        for (String file : files) {
            state.setAll(JsonText.object(JsonText.resource(SavedCluster.class, "/clusters/" + file + ".json")));
        }
    }

    SavedCluster with(String path, String definition) {
        state.set(path, Json.parse(definition));
        return this;
    }

    static Layout layout(String pattern) {
        return Layout.DEFAULT.with("index_pattern", pattern);
    }

    Cluster read(Layout layout) {
        Map<Kind, SortedMap<String, ObjectNode>> objects = new EnumMap<>(Kind.class);
        for (Kind kind : Kind.values()) {
            objects.put(kind, new TreeMap<>());
            String start = kind.pathOf("");
            state.forEachEntry((path, definition) -> {
                if (path.startsWith(start)) {
                    objects.get(kind).put(path.substring(start.length()), definition.deepCopy());
                }
            });
        }
        ObjectNode indices = JsonText.MAPPER.createObjectNode();
        ObjectNode blocks = JsonText.MAPPER.createObjectNode();
        state.forEachEntry((path, index) -> {
            if (!path.startsWith("/_")) {
                indices.set(path.substring(1), index.deepCopy());
                blocks.set(path.substring(1), index.path("blocks"));
            }
        });
        List<Index> all = Index.listIn(indices, blocks, layout.patterns());
        return new Cluster(
                        layout.name(),
                        objects,
                        all.stream()
                                .filter(index -> layout.patterns().cover(index.stream()))
                                .toList(),
                        List.of(),
                        all.stream().collect(Collectors.toMap(Index::name, Index::settings)))
                .withUsers(names -> all.stream()
                        .filter(index -> names.contains(index.name()))
                        .toList());
    }

    Plan plan(Layout layout, Intent... intents) {
        return Set.of(intents).contains(Intent.UNINSTALL)
                ? Removal.plan(read(layout), layout, lessons)
                : Installation.plan(read(layout), layout, Set.of(intents), lessons);
    }

    /** Sends one request after another, each from a new plan, as runs that are killed would. Returns the last plan. */
    Plan run(Layout layout, Intent... intents) {
        for (int sent = 0; ; sent++) {
            Plan plan = plan(layout, intents);
            if (plan.requests().stream().allMatch(request -> request.method().equals("GET"))) {
                return plan;
            }
            Request next = plan.requests().stream()
                    .filter(request -> !request.method().equals("GET"))
                    .findFirst()
                    .orElseThrow();
            assertTrue("it goes round with " + next, sent < 50);
            apply(next.method(), next.path(), String.valueOf(next.body()));
            assertTakesWrites(next.forConsole(), read(layout));
        }
    }

    /** Attaches, after sending the requests that each failure prints. Returns how many failures there were. */
    int attachWithCures(Layout layout) {
        for (int failures = 0; ; failures++) {
            String message;
            try {
                Plan plan = run(layout, Intent.ATTACH);
                if (!plan.fails()) {
                    return failures;
                }
                message = plan.failure("").getMessage();
            } catch (ToolException e) {
                message = e.getMessage();
            }
            List<MatchResult> cures = Pattern.compile("(?m)^PUT (.*)\n(.*)")
                    .matcher(message)
                    .results()
                    .toList();
            assertTrue(message, !cures.isEmpty() && failures < 8);
            cures.forEach(cure -> apply("PUT", "/" + cure.group(1), cure.group(2)));
        }
    }

    private void apply(String method, String encoded, String body) {
        String path = URLDecoder.decode(encoded, StandardCharsets.UTF_8);
        String index = path.replaceFirst("/_(mapping|settings)$", "");
        if (method.equals("DELETE")) {
            state.remove(path);
        } else if (path.endsWith("/_mapping")) {
            state.withObjectProperty(index).withObject("/mappings/properties").setAll((ObjectNode)
                    Json.parse(body).get("properties"));
        } else if (path.endsWith("/_settings")) {
            Json.parse(body).forEachEntry((key, value) -> {
                int last = key.lastIndexOf('.');
                ObjectNode holder = state.withObjectProperty(index)
                        .withObject("/settings/" + key.substring(0, last).replace('.', '/'));
                holder.<ObjectNode>set(key.substring(last + 1), value).removeNulls();
            });
        } else {
            JsonNode definition = Json.parse(body);
            if (path.startsWith("/_index_template/")) {
                read(Layout.DEFAULT)
                        .all(Kind.TEMPLATE)
                        .forEach((name, other) -> assertFalse(
                                "a server refuses " + path + " beside " + name,
                                !path.equals("/_index_template/" + name)
                                        && Cluster.priorityOf(other) == Cluster.priorityOf(definition)
                                        && Patterns.ofTemplate(other).overlap(Patterns.ofTemplate(definition))));
            }
            state.set(path, definition);
        }
    }

    private void assertTakesWrites(String after, Cluster cluster) {
        for (Index index : cluster.users()) {
            assertTrue(
                    after + index,
                    index.metadataBlock().isPresent() || passes(cluster, index.settings(), List.of(index.mapping())));
        }
        for (Kind kind : List.of(Kind.TEMPLATE, Kind.LEGACY)) {
            cluster.all(kind).values().stream()
                    .flatMap(template -> Patterns.ofTemplate(template).parts().stream())
                    .forEach(name -> assertTrue(
                            after + name,
                            newIndex(cluster, name, (settings, mappings) -> passes(cluster, settings, mappings))));
        }
    }

    private static boolean passes(Cluster cluster, JsonNode settings, List<JsonNode> mappings) {
        JsonNode pipeline = cluster.get(Kind.PIPELINE, cluster.pipeline());
        if (!cluster.runs(settings) || pipeline.findValue(Layout.TYPE) == null) {
            return !pipeline.isMissingNode()
                    || settings.valueStream().noneMatch(value -> value.asText().equals(cluster.pipeline()));
        }
        ObjectNode options = (ObjectNode) pipeline.findValue(Layout.TYPE);
        Set<String> written = Layout.DEFAULT
                .with(options.deepCopy().put("loop", options.has("loop")))
                .types()
                .keySet();
        mappings.forEach(mapping -> written.removeAll(Mappings.types(mapping).keySet()));
        return written.isEmpty();
    }

    /** Returns whether a new index of a name would run the pipeline. */
    boolean measures(String name) {
        Cluster cluster = read(Layout.DEFAULT);
        return newIndex(
                cluster, name, (settings, mappings) -> cluster.runs(settings) && passes(cluster, settings, mappings));
    }

    /** Tests the settings and mappings that templates give an index, as the servers choose among them. */
    private static boolean newIndex(Cluster cluster, String name, BiPredicate<JsonNode, List<JsonNode>> test) {
        Predicate<JsonNode> matches = template -> Patterns.ofTemplate(template).cover(name);
        Optional<ObjectNode> winner = cluster.all(Kind.TEMPLATE).values().stream()
                .filter(matches)
                .max(Comparator.comparingLong(Cluster::priorityOf));
        Kind kind = winner.isPresent() ? Kind.TEMPLATE : Kind.LEGACY;
        List<JsonNode> layers = winner.map(cluster::layersOf)
                .orElse(cluster.all(kind).values().stream()
                        .filter(matches)
                        .sorted(Comparator.comparingInt(
                                template -> template.path("order").asInt()))
                        .collect(Collectors.toList()));
        return test.test(
                Cluster.merged(kind, layers),
                layers.stream().map(kind::mappingsOf).toList());
    }

    /** Returns all but the mappings of indices, which a removal leaves. */
    JsonNode withoutValues() {
        ObjectNode copy = state.deepCopy();
        copy.forEachEntry((path, index) -> {
            if (!path.startsWith("/_")) {
                ((ObjectNode) index).remove("mappings");
            }
        });
        return copy;
    }
}
