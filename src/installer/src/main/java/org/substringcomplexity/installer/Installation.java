package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.Plan.Step;
import org.substringcomplexity.installer.support.JsonText;

/** Plans an install: its {@link OwnObjects}, the mappings of existing indices, and the {@link Attachment}. */
record Installation(Cluster cluster, Layout layout, Set<Intent> intents, Lessons lessons, OwnObjects own, Plan plan) {
    private static final int DEFAULT_FIELD_LIMIT = 1000;

    static Plan plan(Cluster cluster, Layout layout, Set<Intent> intents, Lessons lessons) {
        Plan plan = new Plan();
        OwnObjects own = new OwnObjects(cluster, layout, intents, InstallRecord.of(cluster, layout), plan);
        new Installation(cluster, layout, intents, lessons, own, plan).install();
        return plan;
    }

    private void install() {
        List<String> rivals = overlapping(Kind.TEMPLATE);
        List<String> legacy = overlapping(Kind.LEGACY);
        rivals.forEach(this::requireNoInstall);
        boolean newPipeline = own.planPipeline();
        if (newPipeline) {
            mapForNewPipeline();
        }
        cluster.indices().stream()
                .filter(index -> Intent.touchIndices(intents) || harm(index).isPresent())
                .forEach(this::map);
        cluster.indices().forEach(this::noteMistyped);

        // The next index will get documents like those of the last.
        boolean nextIsSafe =
                cluster.indices().stream().allMatch(index -> harm(index).isEmpty());
        if (!nextIsSafe) {
            plan.fail("No template was changed, as a new index would get such documents too.", List.of());
        }
        boolean possible = nextIsSafe || !newPipeline || intents.contains(Intent.BACKFILL);
        if (intents.contains(Intent.ATTACH)) {
            possible = new Attachment(cluster, layout, own, plan).attach(nextIsSafe);
        } else {
            adviseOn(rivals, legacy);
            if (nextIsSafe && rivals.isEmpty() && legacy.isEmpty()) {
                own.planTemplate(layout.patterns());
            }
        }
        own.planComponent(newPipeline);
        if (!possible || leavesAllAlone()) {
            throw plan.failure(layout.indexPattern() + " cannot be measured yet" + Plan.UNCHANGED);
        }
    }

    private boolean leavesAllAlone() {
        return Intent.touchIndices(intents)
                && plan.fails()
                && !cluster.indices().isEmpty()
                && cluster.indices().stream().allMatch(index -> plan.passedOver.containsKey(index.name()));
    }

    /** A pipeline that is replaced may write values that those who run it have not mapped. */
    private void mapForNewPipeline() {
        for (Kind kind : List.of(Kind.COMPONENT, Kind.LEGACY)) {
            cluster.all(kind).forEach((name, stored) -> {
                if (own.record().mappingsIn(kind, name).isObject()) {
                    own.planMappings(kind, name, stored);
                }
            });
        }
        cluster.users().forEach(this::map);
        if (plan.fails()) {
            throw plan.failure("a new pipeline could fail the writes of an index that runs it" + Plan.UNCHANGED);
        }
    }

    /** Returns how the pipeline would spoil an index's documents. */
    private Optional<String> harm(Index index) {
        return Mappings.takesTheTarget(index.mapping())
                ? Optional.of(Lessons.OWN_FIELD)
                : Optional.ofNullable(lessons.harms().get(index.stream()));
    }

    private void map(Index index) {
        ObjectNode lacking = Mappings.lacking(index.mapping(), layout);
        long size = Mappings.sizeWithValues(index.mapping(), layout);
        long limit = index.settings().at("/mapping/total_fields/limit").asLong(DEFAULT_FIELD_LIMIT);
        Optional<String> cause = harm(index)
                .or(() -> Optional.ofNullable(lessons.refusals().get(index.name())))
                .or(() -> index.metadataBlock().filter(block -> !lacking.isEmpty()));
        if (cause.isPresent()) {
            plan.passOver(index, cause.get(), List.of());
        } else if (!lacking.isEmpty() && size > limit) {
            // The user's own fields keep the room that they had.
            long raised = limit + size - Mappings.types(index.mapping()).size();
            JsonNode setting = JsonText.object().put("index.mapping.total_fields.limit", raised);
            String cure = "Raise index.mapping.total_fields.limit there and in its template";
            List<Request> raising = List.of(Request.put(index, "_settings", setting, ""));
            plan.passOver(index, "it would have " + size + " fields. " + cure, raising);
        } else if (!lacking.isEmpty()) {
            JsonNode body = JsonText.object("properties", lacking);
            plan.add(Step.MAP_INDICES, Request.put(index, "_mapping", body, "Mapped the values in"));
        }
    }

    private void noteMistyped(Index index) {
        List<String> mistyped = Mappings.mistyped(index.mapping());
        if (!mistyped.isEmpty() && harm(index).isEmpty()) {
            plan.notes.add("Warning: " + index.name() + " maps " + mistyped + ", which cannot be changed and can make "
                    + "aggregations fail there. After --attach, roll over or make a new index,"
                    + " and reindex this one into it.");
        }
    }

    private void adviseOn(List<String> rivals, List<String> legacy) {
        String leftAlone =
                " cover " + layout.indexPattern() + ", and were left alone. --attach adds the install to them.";
        List<String> templates = rivals.stream()
                .filter(name -> !cluster.runs(cluster.settingsOf(cluster.get(Kind.TEMPLATE, name))))
                .toList();
        if (!templates.isEmpty()) {
            plan.notes.add("Your templates " + templates + leftAlone);
        }
        if (!legacy.isEmpty() && !legacy.contains(layout.name())) {
            plan.notes.add("Your legacy templates " + legacy + leftAlone);
        }
        if (!cluster.indices().stream().allMatch(index -> cluster.runs(index.settings()))) {
            plan.notes.add("New documents of existing indices get values only with --attach"
                    + (intents.contains(Intent.BACKFILL) ? "." : ", and old ones with --backfill."));
        }
    }

    /** Only one index template applies to an index, so ours would hide any of these or be hidden by it. */
    private List<String> overlapping(Kind kind) {
        Predicate<JsonNode> overlaps = template -> Patterns.ofTemplate(template).overlap(layout.patterns());
        return cluster.names(kind, overlaps.and(template -> !own.isOwn(template)));
    }

    /** Two installs on one index would write the same fields. */
    private void requireNoInstall(String rival) {
        if (!rival.equals(layout.name()) && Edition.isOurs(cluster.get(Kind.COMPONENT, rival))) {
            throw Plan.refusal(
                    "the install " + rival + " covers indices of " + layout.indexPattern()
                            + " already, and an index can have only one",
                    "Choose an --index-pattern that does not overlap, or change that install with --name " + rival
                            + " --overwrite");
        }
    }
}
