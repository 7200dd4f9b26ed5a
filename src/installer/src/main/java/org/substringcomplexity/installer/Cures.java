package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.support.JsonText;

/** Writes the requests that make room for an attachment. They change what is the user's, so the user sends them. */
record Cures(Cluster cluster, Layout layout) {
    static final String CUSTOM = "@custom";

    /** Returns the cause that a {@code hookFor} cures. */
    static String noPlace(String taken) {
        return "it has the final pipeline " + taken + ", and runs no " + CUSTOM
                + " pipeline that only this pattern does";
    }

    List<Request> hookFor(Index index) {
        return hook(index.settings(), hook -> Request.put(index, "_settings", Cluster.setting(hook), ""));
    }

    List<Request> hookFor(String name, JsonNode template) {
        return hook(cluster.settingsOf(template), hook -> withFinal(Kind.TEMPLATE, name, template.deepCopy(), hook));
    }

    /** @param layers the legacy templates for those names, the highest last */
    List<Request> hookForLegacy(String names, List<JsonNode> layers) {
        ObjectNode higher = Patterns.of(names).toTemplate();
        higher.put("order", layers.get(layers.size() - 1).path("order").asLong() + 1);
        JsonNode settings = Cluster.merged(Kind.LEGACY, layers);
        return hook(settings, hook -> withFinal(Kind.LEGACY, nameFor("final", names), higher, hook));
    }

    /** Puts a pipeline that only calls the final one in its place, so that the install can come after that. */
    private List<Request> hook(JsonNode settings, Function<String, Request> switchTo) {
        String taken = Cluster.finalPipeline(settings);
        String name = nameFor(taken.isEmpty() ? "final" : taken, layout.indexPattern()) + CUSTOM;
        JsonNode empty = JsonText.object("{\"processors\": []}");
        JsonNode calling = taken.isEmpty() ? empty : Cluster.withCall(empty, taken);
        return List.of(Request.put(Kind.PIPELINE, name, calling, ""), switchTo.apply(name));
    }

    private static Request withFinal(Kind kind, String name, ObjectNode definition, String pipeline) {
        kind.bodyOf(definition).withObject("/settings/index").put(Cluster.FINAL_PIPELINE, pipeline);
        return Request.put(kind, name, definition, "");
    }

    /** Copies an index template for some of its names, just above it, and as the user's own. */
    List<Request> copy(String name, Patterns names) {
        ObjectNode copy = cluster.get(Kind.TEMPLATE, name).deepCopy();
        long priority = Cluster.priorityOf(copy) + 1;
        copy.put("priority", priority).setAll(names.toTemplate());
        copy.remove(List.of("_meta", "version"));
        List<Request> requests = new ArrayList<>(roomAt(priority, names, template -> false));
        requests.add(Request.put(Kind.TEMPLATE, nameFor(name, names.toString()), copy, ""));
        return requests;
    }

    /** Frees a priority by raising the templates that have it, which keeps their order among each other. */
    List<Request> roomAt(long priority, Patterns names, Predicate<JsonNode> exempt) {
        List<Request> requests = new ArrayList<>();
        cluster.all(Kind.TEMPLATE).forEach((name, template) -> {
            Patterns theirs = Patterns.ofTemplate(template);
            if (Cluster.priorityOf(template) == priority && theirs.overlap(names) && !exempt.test(template)) {
                requests.addAll(roomAt(priority + 1, theirs, exempt));
                requests.add(
                        Request.put(Kind.TEMPLATE, name, template.deepCopy().put("priority", priority + 1), ""));
            }
        });
        return requests;
    }

    /** Returns the advice to take a template's whole pattern, if nothing else stands in the way of that. */
    String widening(JsonNode template) {
        Patterns wider = layout.patterns().and(Patterns.ofTemplate(template));
        List<String> rivals =
                cluster.names(Kind.TEMPLATE, other -> Patterns.ofTemplate(other).overlap(wider));
        boolean free =
                !Cluster.isManaged(template) && !cluster.settingsOf(template).has(Cluster.FINAL_PIPELINE);
        return rivals.size() == 1 && free ? " Or give --index-pattern '" + wider + "' to measure them all." : "";
    }

    /** Returns a name that is not in use, so that a cure replaces nothing. */
    private String nameFor(String original, String pattern) {
        String name = original + "-for-" + pattern.replaceAll("[*,]+", "-").replaceAll("(?<=-|^)-+|-+$", "");
        boolean used = Stream.of(Kind.values())
                .anyMatch(kind ->
                        cluster.all(kind).containsKey(name) || cluster.all(kind).containsKey(name + CUSTOM));
        return used ? nameFor(original + "-2", pattern) : name;
    }
}
