package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.Plan.Step;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.internal.StoredValue;

/** Gives existing indices the dashboard's fields, as a composite runtime field and the phrase, or takes them off. */
record RuntimeFields(Sender sender, Layout layout) {
    void add(boolean overwrite) {
        if (Prerequisites.isOpenSearch(sender.client())) {
            throw new ToolException("runtime fields need Elasticsearch, so nothing was changed. On OpenSearch, install "
                    + "the pipeline, or use derived fields as in docs/reference/scripts.md#on-opensearch");
        }
        List<Index> all = matching();
        Plan plan = new Plan();
        List<Index> chosen = all.stream()
                .filter(index -> needsFields(index, overwrite, plan) && isReadable(index, plan))
                .toList();
        if (!chosen.isEmpty()) {
            List<String> others = Index.names(all, index -> !chosen.contains(index));
            new Trial(indices(), layout, others, sender.report()).ofSearch(search());
            String stamp = "/_data_stream_timestamp/enabled";
            boolean ofStream =
                    chosen.stream().anyMatch(index -> index.mapping().at(stamp).asBoolean());
            plan.notes.add(
                    (ofStream ? "A data stream's next index, after a rollover," : "An index that is created later")
                            + " will not have the fields. Run this again then, or install the pipeline instead.");
            plan.notes.add("A search of all fields, such as a multi_match for a number, now measures every document and"
                    + " matches these values too. To prevent that, set index.query.default_field to your own fields."
                    + " In ES|QL, KEEP only the columns that you need.");
        }
        chosen.forEach(index -> put(plan, index, definitions(), "Added the runtime fields to"));
        carryOut(plan);
    }

    void remove() {
        Plan plan = new Plan();
        matching().forEach(index -> put(plan, index, JsonText.object(), "Took the runtime fields off"));
        carryOut(plan);
    }

    /** Plans that an index has these of the install's runtime fields, and no others. */
    private static void put(Plan plan, Index index, ObjectNode fields, String verb) {
        Mappings.runtimeFields(index.mapping()).forEach(name -> fields.putIfAbsent(name, fields.nullNode()));
        if (!fields.isEmpty()) {
            JsonNode body = JsonText.object("runtime", fields);
            plan.add(Step.MAP_INDICES, Request.put(index, "_mapping", body, verb));
        }
    }

    /** It has one step, which no new index disturbs. */
    private void carryOut(Plan plan) {
        Lessons lessons = new Lessons();
        sender.carryOut(plan, lessons, Plan::new);
        lessons.refusals().forEach((name, cause) -> refuse(plan, name, "refused the change"));
        int failed = plan.passedOver.size();
        if (failed > 0) {
            throw plan.failure(failed + (failed == 1 ? " index was" : " indices were") + " not changed");
        }
    }

    private static boolean refuse(Plan plan, String index, String cause) {
        plan.passedOver.put(index, cause);
        plan.fail(index + " " + cause + ".", List.of());
        return false;
    }

    /** A runtime field would hide an index's own field of its name, so such an index is left alone. */
    private boolean needsFields(Index index, boolean overwrite, Plan plan) {
        List<String> ours = Mappings.runtimeFields(index.mapping());
        boolean taken = Stream.of("properties", "runtime")
                .flatMap(kind -> JsonText.keys(index.mapping().path(kind)).stream())
                .anyMatch(field -> Layout.isWithin(field, Layout.TARGET) && !ours.contains(field));
        if (taken) {
            plan.notes.add(index.name() + " has a field " + Layout.TARGET + " of its own, and was left alone.");
            return false;
        }
        if (ours.isEmpty() || overwrite) {
            return true;
        }
        JsonNode params = index.mapping().path("runtime").path(Layout.TARGET).at("/script/params");
        Edition edition = Edition.ofScript(params);
        if (!edition.readsTheText(params, layout)) {
            String field = params.path("field").asText();
            String cause = "has runtime fields that read another text, in [" + field + "]; --overwrite replaces them";
            return refuse(plan, index.name(), cause);
        }
        plan.notes.add(
                edition == Edition.FULL && !params.equals(edition.options(layout))
                        ? index.name() + " has runtime fields with other options; --overwrite replaces them."
                        : edition.leftAlone("The mapping of " + index.name()));
        return false;
    }

    /** A mapping is accepted even if its script can never run, and then each search for all fields fails. */
    private boolean isReadable(Index index, Plan plan) {
        if (!Mappings.keepsInSource(index.mapping(), layout.textField())) {
            String cause = "does not keep [" + layout.textField() + "] in its _source, where runtime fields read it";
            return refuse(plan, index.name(), cause + "; install the pipeline for new documents instead");
        }
        try {
            JsonNode failure = indices()
                    .search(index.name(), search().put("size", 1).put("terminate_after", 1))
                    .at("/_shards/failures/0/reason/reason");
            return !failure.isTextual() || refuse(plan, index.name(), "fails a search: " + failure.asText());
        } catch (ToolException e) {
            return refuse(plan, index.name(), "was left alone, as " + e.getMessage());
        }
    }

    private Indices indices() {
        return new Indices(sender.client(), false);
    }

    private List<Index> matching() {
        List<Index> all = indices().matching(layout.indexPattern());
        if (all.isEmpty()) {
            throw new ToolException("no index matches " + layout.indexPattern() + ", or none that this user may see");
        }
        return all;
    }

    /** Returns a search that defines the fields for itself, and asks for a value. */
    private ObjectNode search() {
        ObjectNode body = JsonText.object("runtime_mappings", definitions());
        StoredValue first = StoredValue.listFor(layout.values()).get(0);
        body.putArray("fields").add(Layout.TARGET + "." + first.name());
        return body;
    }

    private ObjectNode definitions() {
        ObjectNode composite = field("composite", "all");
        for (StoredValue value : StoredValue.listFor(layout.values())) {
            String type = value.kind() == StoredValue.Kind.DOUBLE ? "double" : "long";
            composite.withObjectProperty("fields").putObject(value.name()).put("type", type);
        }
        ObjectNode fields = JsonText.object(Layout.TARGET, composite);
        return layout.values().loop() ? fields.set(Layout.PHRASE, field("keyword", "loop.phrase")) : fields;
    }

    private ObjectNode field(String type, String source) {
        ObjectNode field = JsonText.object().put("type", type).put("on_script_error", "continue");
        ObjectNode script = JsonText.object().put("lang", Layout.TYPE).put("source", source);
        return field.set("script", script.set("params", Edition.FULL.options(layout)));
    }
}
