package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.Plan.Step;
import org.substringcomplexity.installer.support.JsonText;

/**
 * Plans to undo an install. It goes by the record and by what names the install, and not by the pattern, so it also
 * finds what a user has connected by hand. Templates map the values until no write can bring any.
 */
record Removal(Cluster cluster, Layout layout, InstallRecord record, Lessons lessons, Plan plan) {
    /** A write looks its pipelines up when it arrives, and fails if one is gone when it runs. */
    private static final String AWAIT_WRITES = "/_tasks?actions=indices:data/write/bulk,indices:data/write/index"
            + "&wait_for_completion=true&timeout=5m&filter_path=node_failures";

    static Plan plan(Cluster cluster, Layout layout, Lessons lessons) {
        Plan plan = new Plan();
        new Removal(cluster, layout, InstallRecord.of(cluster, layout), lessons, plan).uninstall();
        return plan;
    }

    private void uninstall() {
        JsonNode pipeline = cluster.get(Kind.PIPELINE, layout.name());
        boolean measures = !pipeline.isMissingNode() && !pipeline.equals(OwnObjects.EMPTIED);
        if (measures) {
            if (pipeline.path("processors").size() != 1
                    || !pipeline.at("/processors/0").has(Layout.TYPE)) {
                throw Plan.refusal(
                        "the pipeline " + layout.name() + " has processors of your own",
                        "Move them to another pipeline, or give the install's --name");
            }
            String done = "The writes that were under way have ended.";
            plan.add(Step.DELETE, new Request("GET", AWAIT_WRITES, null, done, null));
        }
        boolean stillNamed = false;
        for (Index index : cluster.users()) {
            stillNamed |= !detach(index);
        }
        for (Kind kind : List.of(Kind.LEGACY, Kind.TEMPLATE, Kind.COMPONENT, Kind.PIPELINE)) {
            cluster.all(kind).forEach((name, stored) -> undo(kind, name, stored));
        }
        if (stillNamed && !pipeline.isMissingNode()) {
            plan.notes.add("The pipeline stays, empty, so that such an index can take writes again. Run this again"
                    + " once it can be changed.");
            if (measures) {
                plan.add(Step.DELETE, Request.put(Kind.PIPELINE, layout.name(), OwnObjects.EMPTIED, "Emptied"));
            }
        } else if (!pipeline.isMissingNode()) {
            delete(Step.DELETE, Kind.PIPELINE, layout.name());
        }
        if (plan.requests().isEmpty() && pipeline.isMissingNode()) {
            plan.notes.add("Found no install called " + layout.name() + ".");
        }
    }

    /** Returns false if the index goes on naming the pipeline, and may take writes again. */
    private boolean detach(Index index) {
        ObjectNode body = JsonText.object();
        settingsNamingIt(index.settings()).forEach(key -> body.putNull("index." + key));
        if (body.isEmpty()) {
            return true;
        }
        String refusal = lessons.refusals().get(index.name());
        Optional<String> cause = index.metadataBlock().or(() -> Optional.ofNullable(refusal));
        cause.ifPresentOrElse(
                reason -> plan.passOver(index, reason, List.of()),
                () -> plan.add(Step.SWITCH_INDICES, Request.put(index, "_settings", body, "Detached")));
        return cause.isEmpty() || refusal == null && index.blockSetting().isEmpty();
    }

    private void undo(Kind kind, String name, ObjectNode stored) {
        ObjectNode detached = withoutPipeline(kind, name, stored);
        if (!detached.equals(stored)) {
            plan.add(Step.SWITCH_TEMPLATES, Request.put(kind, name, detached, "Took the pipeline out of"));
        }
        ObjectNode unmapped = withoutMappings(kind, name, detached);
        if (kind == Kind.COMPONENT && isOwnComponent(name)) {
            delete(name.equals(layout.name()) ? Step.FORGET : Step.DELETE, kind, name);
        } else if (record.made(kind, name) && holdsNothingOfTheUsers(kind, name, unmapped)) {
            delete(Step.DELETE, kind, name);
        } else if (!unmapped.equals(detached)) {
            plan.add(Step.DELETE, Request.put(kind, name, unmapped, "Took the mappings out of"));
        }
    }

    private void delete(Step step, Kind kind, String name) {
        plan.add(step, new Request("DELETE", kind.pathOf(name), null, "Deleted the " + kind.called(name) + ".", null));
    }

    private ObjectNode withoutPipeline(Kind kind, String name, ObjectNode stored) {
        ObjectNode changed = stored.deepCopy();
        if (changed.path("processors") instanceof ArrayNode processors) {
            processors.removeIf(
                    processor -> processor.at("/pipeline/name").asText().equals(layout.name()));
            if (Cluster.callsIn(changed).contains(layout.name())) {
                throw Plan.refusal(
                        "the pipeline " + name + " calls " + layout.name() + " from within a processor or on a failure",
                        "Take that call out, and run this again");
            }
        }
        for (String key : settingsNamingIt(kind.settingsOf(stored))) {
            remove(kind.bodyOf(changed), "settings", "index", key);
        }
        return changed;
    }

    /** An index template that stays keeps its mappings, as they are of the user's fields. */
    private ObjectNode withoutMappings(Kind kind, String name, ObjectNode stored) {
        ObjectNode changed = stored.deepCopy();
        if (changed.path("composed_of") instanceof ArrayNode components) {
            components.removeIf(part -> isOwnComponent(part.asText()));
            if (components.isEmpty() && !stored.get("composed_of").isEmpty()) {
                changed.remove("composed_of");
            }
        }
        if (stored.path("_meta").has(layout.attachment())) {
            remove(changed, "_meta", layout.attachment());
        }
        record.mappingsIn(kind, name).path("properties").forEachEntry((field, mapping) -> {
            if (kind != Kind.TEMPLATE
                    && mapping.equals(kind.mappingsOf(stored).path("properties").path(field))) {
                remove(kind.bodyOf(changed), "mappings", "properties", field);
            }
        });
        return changed;
    }

    private boolean isOwnComponent(String name) {
        return (name.equals(layout.name()) || name.equals(layout.attachment()))
                && Edition.isOurs(cluster.get(Kind.COMPONENT, name));
    }

    private boolean holdsNothingOfTheUsers(Kind kind, String name, ObjectNode definition) {
        ObjectNode rest = definition.deepCopy().remove(List.of("index_patterns", "order"));
        if (kind == Kind.TEMPLATE && kind.mappingsOf(rest).equals(record.mappingsIn(kind, name))) {
            kind.bodyOf(rest).remove("mappings");
        }
        return rest.valueStream().allMatch(value -> value.isContainerNode() && value.isEmpty());
    }

    private List<String> settingsNamingIt(JsonNode settings) {
        return Cluster.PIPELINE_SETTINGS.stream()
                .filter(key -> settings.path(key).asText().equals(layout.name()))
                .toList();
    }

    /** Removes the value at a path, and the objects on the way that this leaves empty. */
    private static void remove(ObjectNode root, String... path) {
        if (path.length > 1) {
            remove(root.withObjectProperty(path[0]), Arrays.copyOfRange(path, 1, path.length));
        }
        if (path.length == 1 || root.get(path[0]).isEmpty()) {
            root.remove(path[0]);
        }
    }
}
