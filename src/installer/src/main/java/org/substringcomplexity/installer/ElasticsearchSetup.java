package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.ToolException;

/** Reads a {@link Cluster}, has a {@link Plan} made from it, and has that carried out. */
public final class ElasticsearchSetup {

    /** Stands for a {@code *} in the name of an index that the server is asked about. */
    private static final String ANY_TEXT = "0q0";

    private final Sender sender;
    private final Layout layout;
    private final Set<Intent> intents;
    private final Indices indices;
    private final Lessons lessons = new Lessons();

    ElasticsearchSetup(Sender sender, Layout layout, Set<Intent> intents) {
        this.sender = sender;
        this.layout = layout;
        this.intents = intents;
        indices = new Indices(sender.client(), Intent.touchIndices(intents) || intents.contains(Intent.UNINSTALL));
    }

    /** Makes a plain install, in silence. */
    public static void install(JsonClient client, Layout layout) {
        new ElasticsearchSetup(new Sender(client, line -> {}, null), layout, Set.of())
                .install(new Rewrite(layout, 0, 0));
    }

    void uninstall() {
        new Prerequisites(sender.client(), layout, intents).requirePrivileges();
        Supplier<Plan> planner = () -> Removal.plan(Cluster.read(indices, layout), layout, lessons);
        Plan plan = planner.get();
        Tasks tasks = new Tasks(sender.client(), layout, sender.report());
        tasks.running().forEach(task -> sender.send(Tasks.cancellation(task)));
        requireDone(sender.carryOut(plan, lessons, planner));
    }

    void install(Rewrite rewrite) {
        Prerequisites prerequisites = new Prerequisites(sender.client(), layout, intents);
        prerequisites.requirePlainPattern();
        if (indices.mustSee()) {
            prerequisites.requirePrivileges();
        }
        Cluster cluster = Cluster.read(indices, layout);
        boolean writes = indices.mustSee() || !plan(cluster).requests().isEmpty();
        try {
            prerequisites.requireNodes();
            prerequisites.requireReachable(cluster.indices());
            examine(cluster);
        } catch (ToolException e) {
            // An install to which nothing is written only hears of it.
            if (writes) {
                throw e;
            }
            ("Warning: " + e.getMessage()).lines().forEach(sender.report());
        }
        Plan plan = sender.carryOut(plan(cluster), lessons, () -> plan(Cluster.read(indices, layout)));
        if (sender.dryRun() == null && !plan.promised.isEmpty()) {
            confirm(plan, Cluster.read(indices, layout));
        }
        if (intents.contains(Intent.BACKFILL)) {
            backfill(cluster, plan, rewrite);
        }
        requireDone(plan);
    }

    private Plan plan(Cluster cluster) {
        return Installation.plan(cluster, layout, intents, lessons);
    }

    private static void requireDone(Plan plan) {
        if (plan.fails()) {
            throw plan.failure("a part of the work is left");
        }
    }

    /** Tries the pipeline on the existing indices. */
    private void examine(Cluster cluster) {
        // A pipeline sees the text even if the index does not keep it.
        List<String> textless =
                Index.names(cluster.indices(), index -> !Mappings.keepsInSource(index.mapping(), layout.textField()));
        JsonNode stored = cluster.get(Kind.PIPELINE, layout.name());
        Trial trial = new Trial(indices, layout, textless, sender.report());
        boolean anew = stored.path("processors").isEmpty() || intents.contains(Intent.OVERWRITE);
        List<JsonNode> sample = trial.ofPipeline(anew ? Edition.FULL.pipeline(layout) : stored);
        boolean mayRound = intents.contains(Intent.ALLOW_ROUNDING) || !Intent.touchIndices(intents);
        lessons.harms().putAll(new Survey(cluster, trial, mayRound).harms(sample));
    }

    /** Asks the server what its templates would make of each kind of name. */
    private void confirm(Plan plan, Cluster cluster) {
        for (String names : plan.promised) {
            String path = "/_index_template/_simulate_index" + JsonClient.path(names.replace("*", ANY_TEXT));
            JsonClient.Response answer = sender.client().send("POST", path, null);
            if (!answer.succeeded()) {
                // OpenSearch cannot simulate the name of a data stream that exists.
                sender.tell("Warning: the server did not confirm the template of " + names + ": " + answer.describe());
            } else if (!cluster.runs(Kind.TEMPLATE.settingsOf(answer.body()))
                    || !Mappings.lacking(Kind.TEMPLATE.mappingsOf(answer.body()), layout)
                            .isEmpty()) {
                plan.fail("A new index of " + names + " would not be measured, as POST " + path + " shows.", List.of());
            }
        }
    }

    private void backfill(Cluster before, Plan plan, Rewrite rewrite) {
        Backfill backfill = new Backfill(
                indices, rewrite, intents.contains(Intent.ALLOW_ROUNDING), plan.passedOver, sender.report());
        if (sender.dryRun() == null) {
            List<String> unfinished = backfill.run(indices.matching(layout.indexPattern()));
            if (!unfinished.isEmpty()) {
                String names = Indices.listed(unfinished);
                plan.fail("The backfill left " + names + " unfinished, for the reasons above.", List.of());
            }
            return;
        }
        for (Index index : before.indices()) {
            boolean isFinal = !Cluster.finalPipeline(index.settings()).isEmpty()
                    || intents.contains(Intent.ATTACH) && !before.runs(index.settings());
            try {
                sender.send(backfill.preview(index, isFinal));
            } catch (ToolException e) {
                sender.tell(index.name() + " cannot be backfilled: " + e.getMessage() + ".");
            }
        }
    }

    /** Returns the layout with a source field that the existing indices can aggregate, or says that there is none. */
    Layout groupable() {
        String field = layout.sourceField();
        if (indices.canGroupBy(layout.indexPattern(), field)
                || indices.matching(layout.indexPattern()).isEmpty()) {
            return layout;
        }
        if (indices.canGroupBy(layout.indexPattern(), field + Layout.KEYWORD)) {
            sender.tell("The dashboard groups by [" + field + Layout.KEYWORD + "], as [" + field
                    + "] cannot be aggregated.");
            return layout.with("source_field", field + Layout.KEYWORD);
        }
        sender.tell("The dashboard cannot group by [" + field
                + "], which these indices lack or cannot aggregate; name a keyword with --source-field.");
        return layout;
    }
}
