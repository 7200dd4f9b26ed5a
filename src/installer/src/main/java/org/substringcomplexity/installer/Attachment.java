package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.Plan.Step;
import org.substringcomplexity.installer.support.JsonText;

/**
 * Plans that the pattern's indices, and all that templates will make, run the pipeline. It becomes their final one,
 * which runs after the user's own, and those may be what makes or redacts the text. Where that place is taken, it is
 * called from a {@code @custom} pipeline: by the servers' convention, what has that ending is the user's to fill.
 */
record Attachment(Cluster cluster, Layout layout, OwnObjects own, Plan plan) {
    /** Returns false if a template that makes indices of the pattern cannot be attached. */
    boolean attach(boolean withTemplates) {
        List<Index> open = new ArrayList<>(cluster.indices());
        open.removeIf(index -> isPassedOver(index) || cluster.runs(index.settings()));
        for (Index index : open) {
            Optional<String> cause = index.metadataBlock().or(() -> rivalIn(index.settings()));
            cause.ifPresent(reason -> plan.passOver(index, reason, List.of()));
        }
        boolean possible = !withTemplates || attachTemplates();
        open.stream().filter(index -> !isPassedOver(index)).forEach(this::attachIndex);
        return possible;
    }

    private void attachIndex(Index index) {
        String taken = Cluster.finalPipeline(index.settings());
        if (taken.isEmpty()) {
            plan.add(Step.SWITCH_INDICES, Request.put(index, "_settings", Cluster.setting(layout.name()), "Attached"));
        } else if (!callFromHook(index.settings())) {
            plan.passOver(index, Cures.noPlace(taken), cures().hookFor(index));
        }
    }

    private boolean attachTemplates() {
        Successors successors = new Successors(cluster, layout, own::isOwn);
        boolean possible = true;
        for (Map.Entry<String, Patterns> entry : successors.byTemplate().entrySet()) {
            String name = entry.getKey();
            JsonNode template = cluster.get(Kind.TEMPLATE, name);
            if (layout.patterns().cover(Patterns.ofTemplate(template)) || cluster.runs(cluster.settingsOf(template))) {
                possible &= attachTemplate(name, template);
                plan.promised.addAll(entry.getValue().parts());
            } else if (successors.isAside(name, entry.getValue())) {
                plan.notes.add("The managed template " + name + " outranks yours for names such as " + entry.getValue()
                        + ". No index has one, and one that it makes gets no values.");
            } else {
                plan.fail(
                        "The index template " + name + " also makes indices outside " + layout.indexPattern() + ", so "
                                + entry.getValue() + " needs a copy of it." + cures().widening(template),
                        cures().copy(name, entry.getValue()));
                possible &= !successors.isMain(name);
            }
        }
        Patterns rest = successors.underNone();
        if (rest.parts().isEmpty()) {
            return possible;
        }
        if (successors.legacyUnder(rest).isEmpty()) {
            return attachRest(rest) && possible;
        }
        return attachLegacy(successors, rest) && possible;
    }

    /** The install's own template has the lowest priority, which no template that overlaps it may share. */
    private boolean attachRest(Patterns rest) {
        List<Request> room = cures().roomAt(0, rest, own::isOwn);
        if (room.isEmpty()) {
            own.planTemplate(rest);
            plan.promised.addAll(rest.parts());
        } else {
            plan.fail("Your templates cover " + rest + " in part, and leave no lower priority for the rest.", room);
        }
        return room.isEmpty();
    }

    /**
     * An index template would hide the legacy ones, while these merge. The install's has the lowest order, so that it
     * never takes the place of a final pipeline of the user's.
     */
    private boolean attachLegacy(Successors successors, Patterns rest) {
        JsonNode stored = cluster.get(Kind.LEGACY, layout.name());
        List<String> theirs = successors.legacyUnder(rest);
        if (Patterns.ofTemplate(cluster.get(Kind.TEMPLATE, layout.name())).overlap(rest)
                || !stored.isMissingNode() && !own.record().made(Kind.LEGACY, layout.name())) {
            plan.fail(
                    "A template called " + layout.name() + " is in the way of the legacy templates " + theirs
                            + ". If it is the install's, run --uninstall first; if not, choose another --name.",
                    List.of());
            return false;
        }
        boolean possible = true;
        for (String names : successors.kindsIn(rest)) {
            List<JsonNode> layers = successors.legacyFor(names);
            JsonNode settings = Cluster.merged(Kind.LEGACY, layers);
            List<JsonNode> mappings =
                    layers.stream().map(Kind.LEGACY::mappingsOf).toList();
            possible &= hasPlace(
                    "The legacy templates of " + names, settings, mappings, () -> cures().hookForLegacy(names, layers));
        }
        ObjectNode changed = JsonText.copy(stored);
        long lowest = theirs.stream()
                .mapToLong(name -> cluster.get(Kind.LEGACY, name).path("order").asLong())
                .min()
                .orElseThrow();
        changed.put("order", lowest - 1)
                .setAll(Patterns.ofTemplate(stored).and(rest).toTemplate());
        switchOn(Kind.LEGACY, layout.name(), own.planMappings(Kind.LEGACY, layout.name(), changed));
        return possible;
    }

    private boolean attachTemplate(String name, JsonNode template) {
        String subject = "The " + Kind.TEMPLATE.called(name);
        JsonNode settings = cluster.settingsOf(template);
        List<JsonNode> mappings = cluster.layersOf(template).stream()
                .map(Kind.TEMPLATE::mappingsOf)
                .toList();
        if (!hasPlace(subject, settings, mappings, () -> cures().hookFor(name, template))) {
            return false;
        }
        boolean needsSetting = !cluster.runs(settings) && !settings.has(Cluster.FINAL_PIPELINE);
        boolean mapped = Cluster.componentsOf(template).contains(layout.name())
                || mappings.stream()
                        .anyMatch(mapping -> Mappings.lacking(mapping, layout).isEmpty());
        if (mapped && !needsSetting) {
            plan.notes.add(subject + " is attached.");
            return true;
        }
        if (Cluster.isManaged(template)) {
            return extendCustom(name, template, needsSetting);
        }
        // One that calls the pipeline already must map the values before the pipeline exists.
        Step step = needsSetting ? Step.SWITCH_TEMPLATES : Step.MAP_TEMPLATES;
        ObjectNode changed = template.deepCopy();
        if (!mapped) {
            changed.withArrayProperty("composed_of").add(layout.name());
        }
        if (needsSetting) {
            ObjectNode component = JsonText.object();
            component.putObject("_meta").put("managed_by", Layout.DEFAULT.name());
            switchOn(Kind.COMPONENT, layout.attachment(), component);
            changed.withArrayProperty("composed_of")
                    .removeIf(part -> part.asText().equals(layout.attachment()))
                    .add(layout.attachment());
        }
        plan.add(step, Request.put(Kind.TEMPLATE, name, changed, "Attached"));
        return true;
    }

    /** Returns whether a template can map the values and run the pipeline, and plans the call if it needs one. */
    private boolean hasPlace(String subject, JsonNode settings, List<JsonNode> mappings, Supplier<List<Request>> cure) {
        boolean occupied = mappings.stream()
                .anyMatch(mapping -> Mappings.takesTheTarget(mapping)
                        || !Mappings.mistyped(mapping).isEmpty());
        String ownMapping = "it has a mapping of its own for " + Layout.TARGET + ". Take that out, or rename the field";
        Optional<String> cause = occupied ? Optional.of(ownMapping) : rivalIn(settings);
        cause.ifPresent(reason -> plan.fail(subject + " cannot be attached, as " + reason + ".", List.of()));
        if (cause.isPresent() || cluster.runs(settings) || !settings.has(Cluster.FINAL_PIPELINE)) {
            return cause.isEmpty();
        }
        boolean called = callFromHook(settings);
        if (!called) {
            String taken = settings.get(Cluster.FINAL_PIPELINE).asText();
            plan.fail(subject + " cannot be attached, as " + Cures.noPlace(taken) + ".", cure.get());
        }
        return called;
    }

    /** A managed template is replaced by its owner's next upgrade, and its {@code @custom} component is not. */
    private boolean extendCustom(String name, JsonNode template, boolean needsSetting) {
        Optional<String> custom = lastCustom(Cluster.componentsOf(template).stream()
                .filter(component -> cluster.templates().stream()
                        .filter(user -> Cluster.componentsOf(user).contains(component))
                        .allMatch(user -> isInside(user) && !(needsSetting && hasFinalBefore(component, user)))));
        if (custom.isEmpty()) {
            plan.fail(
                    "The " + Kind.TEMPLATE.called(name) + " is managed, and has no @custom component that is for "
                            + layout.indexPattern() + " alone, so it needs a copy that is yours.",
                    cures().copy(name, Patterns.ofTemplate(template)));
            return false;
        }
        ObjectNode changed = own.planMappings(Kind.COMPONENT, custom.get(), cluster.get(Kind.COMPONENT, custom.get()));
        if (needsSetting) {
            switchOn(Kind.COMPONENT, custom.get(), changed);
        }
        return true;
    }

    /** Returns whether a setting in a component would replace a template's final pipeline. */
    private boolean hasFinalBefore(String component, JsonNode template) {
        List<JsonNode> earlier = cluster.layersOf(template)
                .subList(0, Cluster.componentsOf(template).indexOf(component));
        return Cluster.merged(Kind.TEMPLATE, earlier).has(Cluster.FINAL_PIPELINE);
    }

    private void switchOn(Kind kind, String name, ObjectNode definition) {
        kind.bodyOf(definition).withObject("/settings/index").put(Cluster.FINAL_PIPELINE, layout.name());
        if (!JsonText.covers(cluster.get(kind, name), definition)) {
            plan.add(Step.SWITCH_TEMPLATES, Request.put(kind, name, definition, "Attached"));
        }
    }

    /** Plans a call in the last {@code @custom} pipeline that all documents pass and no others do, if there is one. */
    private boolean callFromHook(JsonNode settings) {
        Optional<String> hook = lastCustom(cluster.alwaysRun(settings).stream().filter(this::isForThePatternAlone));
        hook.ifPresent(name -> {
            JsonNode stored = cluster.get(Kind.PIPELINE, name);
            if (stored.isMissingNode()) {
                own.record().noteMade(Kind.PIPELINE, name, MissingNode.getInstance());
            }
            // It comes after the templates' step, as each index that reaches the call must have mapped the values.
            JsonNode calling = Cluster.withCall(stored, layout.name());
            plan.add(Step.SWITCH_INDICES, Request.put(Kind.PIPELINE, name, calling, "Attached"));
        });
        return hook.isPresent();
    }

    private boolean isForThePatternAlone(String hook) {
        List<JsonNode> others = new ArrayList<>();
        cluster.templates().stream()
                .filter(template -> !isInside(template))
                .forEach(template -> others.add(cluster.settingsOf(template)));
        cluster.all(Kind.LEGACY).values().stream()
                .filter(template -> !isInside(template))
                .forEach(template -> others.add(Kind.LEGACY.settingsOf(template)));
        Map<String, JsonNode> unfit = new HashMap<>(cluster.pipelineSettings());
        Index.names(cluster.indices(), index -> !isPassedOver(index) || !index.takesWrites())
                .forEach(unfit::remove);
        others.addAll(unfit.values());
        return others.stream()
                .noneMatch(settings -> cluster.pipelinesOf(settings).contains(hook));
    }

    private boolean isPassedOver(Index index) {
        return plan.passedOver.containsKey(index.name());
    }

    private static Optional<String> lastCustom(Stream<String> names) {
        return names.filter(name -> name.endsWith(Cures.CUSTOM)).reduce((earlier, later) -> later);
    }

    /** Returns the cause if another pipeline writes the values already. */
    private Optional<String> rivalIn(JsonNode settings) {
        return cluster.pipelinesOf(settings).stream()
                .filter(pipeline -> !cluster.runs(settings)
                        && cluster.get(Kind.PIPELINE, pipeline).findValues(Layout.TYPE).stream()
                                .map(processor -> processor.path("target_field").asText(Layout.TARGET))
                                .anyMatch(Layout.TARGET::equals))
                .findFirst()
                .map(pipeline -> "it gets " + Layout.TARGET + " from the pipeline " + pipeline
                        + " already. Choose an --index-pattern without it, or take that out first");
    }

    private boolean isInside(JsonNode template) {
        return layout.patterns().cover(Patterns.ofTemplate(template));
    }

    private Cures cures() {
        return new Cures(cluster, layout);
    }
}
