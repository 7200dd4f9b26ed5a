package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.substringcomplexity.installer.support.JsonText;

/**
 * All that a plan needs to know of a cluster, as it was read. A plan copies what it changes.
 *
 * @param pipeline the name of the install's
 * @param indices those of the install's pattern
 * @param users the indices, of any name, that run the install's pipeline
 * @param pipelineSettings the settings that name pipelines, for each index of any name that has one
 */
record Cluster(
        String pipeline,
        Map<Kind, SortedMap<String, ObjectNode>> objects,
        List<Index> indices,
        List<Index> users,
        Map<String, JsonNode> pipelineSettings) {
    static final String DEFAULT_PIPELINE = "default_pipeline";
    static final String FINAL_PIPELINE = "final_pipeline";
    static final List<String> PIPELINE_SETTINGS = List.of(DEFAULT_PIPELINE, FINAL_PIPELINE);

    static Cluster read(Indices indices, Layout layout) {
        Map<Kind, SortedMap<String, ObjectNode>> objects = new EnumMap<>(Kind.class);
        for (Kind kind : Kind.values()) {
            objects.put(kind, kind.read(indices.client(), ""));
        }
        List<Index> matching = indices.matching(layout.indexPattern());
        return new Cluster(layout.name(), objects, matching, List.of(), indices.pipelineSettings())
                .withUsers(names -> indices.named(names, layout.patterns()));
    }

    /** @param lookUp reads indices by their names */
    Cluster withUsers(Function<List<String>, List<Index>> lookUp) {
        List<String> names = new ArrayList<>(pipelineSettings.keySet());
        names.removeIf(name -> !runs(pipelineSettings.get(name)));
        return new Cluster(pipeline, objects, indices, lookUp.apply(names), pipelineSettings);
    }

    Collection<ObjectNode> templates() {
        return all(Kind.TEMPLATE).values();
    }

    SortedMap<String, ObjectNode> all(Kind kind) {
        return objects.get(kind);
    }

    /** Returns a missing node if there is none of that name. */
    JsonNode get(Kind kind, String name) {
        return all(kind).containsKey(name) ? all(kind).get(name) : MissingNode.getInstance();
    }

    List<String> names(Kind kind, Predicate<JsonNode> wanted) {
        return all(kind).keySet().stream()
                .filter(name -> wanted.test(get(kind, name)))
                .toList();
    }

    static List<String> componentsOf(JsonNode template) {
        return JsonText.texts(template.path("composed_of"));
    }

    static long priorityOf(JsonNode template) {
        return template.path("priority").asLong();
    }

    /** Returns whether a template has an owner that replaces it with each upgrade. */
    static boolean isManaged(JsonNode template) {
        return template.at("/_meta/managed").asBoolean();
    }

    /** Returns an index template's components and then the template, of which the later override the earlier. */
    List<JsonNode> layersOf(JsonNode template) {
        List<JsonNode> layers = new ArrayList<>();
        componentsOf(template).forEach(component -> layers.add(get(Kind.COMPONENT, component)));
        layers.add(template);
        return layers;
    }

    /** Returns the settings that an index template gives an index. */
    JsonNode settingsOf(JsonNode template) {
        return merged(Kind.TEMPLATE, layersOf(template));
    }

    static JsonNode merged(Kind kind, List<JsonNode> layers) {
        ObjectNode settings = JsonText.object();
        layers.forEach(layer -> kind.settingsOf(layer).forEachEntry(settings::set));
        return settings;
    }

    /** Returns the pipelines that an index with these settings may run, also through others. */
    Set<String> pipelinesOf(JsonNode settings) {
        return reached(settings, Cluster::callsIn);
    }

    /** Returns, in their order, the pipelines that every document passes on its way into such an index. */
    Set<String> alwaysRun(JsonNode settings) {
        // A document that is sent elsewhere would take the values along.
        boolean reroutes = pipelinesOf(settings).stream()
                .anyMatch(name -> get(Kind.PIPELINE, name).findValue("reroute") != null);
        JsonNode certain = reroutes ? JsonText.object().put(FINAL_PIPELINE, finalPipeline(settings)) : settings;
        return reached(
                certain,
                definition -> definition
                        .path("processors")
                        .valueStream()
                        .filter(processor -> processor.has("pipeline")
                                && !processor.get("pipeline").has("if"))
                        .map(processor -> processor.at("/pipeline/name").asText())
                        .toList());
    }

    private Set<String> reached(JsonNode settings, Function<JsonNode, List<String>> calls) {
        Set<String> reached = new LinkedHashSet<>();
        PIPELINE_SETTINGS.forEach(key -> reach(settings.path(key).asText(), calls, reached));
        return reached;
    }

    /** Returns whether an index with these settings runs the install's pipeline. */
    boolean runs(JsonNode settings) {
        return pipelinesOf(settings).contains(pipeline);
    }

    private void reach(String name, Function<JsonNode, List<String>> calls, Set<String> reached) {
        if (reached.add(name)) {
            calls.apply(get(Kind.PIPELINE, name)).forEach(called -> reach(called, calls, reached));
        }
    }

    /** Returns the pipelines that the processors in a definition call by name. */
    static List<String> callsIn(JsonNode definition) {
        return definition.findValues("pipeline").stream()
                .map(call -> call.path("name").asText())
                .toList();
    }

    /** Returns a pipeline, which may be missing, with a call at its end. A failure there is the caller's failure. */
    static JsonNode withCall(JsonNode definition, String called) {
        ObjectNode changed = JsonText.copy(definition);
        changed.withArrayProperty("processors")
                .add(JsonText.object("pipeline", JsonText.object().put("name", called)));
        return changed;
    }

    /** Returns the body of a request that sets an index's final pipeline. */
    static JsonNode setting(String pipeline) {
        return JsonText.object().put("index." + FINAL_PIPELINE, pipeline);
    }

    /** Returns the final pipeline that some settings name, or the empty string. */
    static String finalPipeline(JsonNode settings) {
        return settings.path(FINAL_PIPELINE).asText().replaceFirst("^_none$", "");
    }
}
