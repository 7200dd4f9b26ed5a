package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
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
            List<String> others = all.stream()
                    .filter(index -> !chosen.contains(index))
                    .map(Index::name)
                    .toList();
            new Trial(indices(), layout, others, sender.report()).ofSearch(search());
            boolean ofStream = chosen.stream()
                    .anyMatch(index -> index.mapping()
                            .at("/_data_stream_timestamp/enabled")
                            .asBoolean());
            plan.notes.add(
                    (ofStream ? "A data stream's next index, after a rollover," : "An index that is created later")
                            + " will not have the fields. Run this again then, or install the pipeline instead.");
            plan.notes.add(
                    "A search of all fields, such as a multi_match for a number, now measures every document and "
                            + "matches these values too. To prevent that, set index.query.default_field "
                            + "to your own fields. "
                            + "In ES|QL, KEEP only the columns that you need.");
        }
        chosen.forEach(index -> put(plan, index, definitions(), "Added the runtime fields to"));
        carryOut(plan);
    }

    void remove() {
        Plan plan = new Plan();
        matching()
                .forEach(index -> put(plan, index, JsonText.MAPPER.createObjectNode(), "Took the runtime fields off"));
        carryOut(plan);
    }

    /** Plans that an index has these of the install's runtime fields, and no others. */
    private static void put(Plan plan, Index index, ObjectNode fields, String verb) {
        Mappings.runtimeFields(index.mapping()).forEach(name -> fields.putIfAbsent(name, fields.nullNode()));
        if (!fields.isEmpty()) {
            JsonNode body = JsonText.MAPPER.createObjectNode().set("runtime", fields);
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
                .flatMap(kind -> index.mapping().path(kind).propertyStream().map(Map.Entry::getKey))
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
            return refuse(
                    plan,
                    index.name(),
                    "has runtime fields that read another text, in ["
                            + params.path("field").asText() + "]; --overwrite replaces them");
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
            return refuse(
                    plan,
                    index.name(),
                    "does not keep [" + layout.textField()
                            + "] in its _source, where runtime fields read it; install the pipeline for "
                            + "new documents instead");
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
        ObjectNode body = JsonText.MAPPER.createObjectNode().set("runtime_mappings", definitions());
        body.putArray("fields")
                .add(Layout.TARGET + "."
                        + StoredValue.listFor(layout.values()).get(0).name());
        return body;
    }

    private ObjectNode definitions() {
        ObjectNode composite = field("composite", "all");
        for (StoredValue value : StoredValue.listFor(layout.values())) {
            composite
                    .withObjectProperty("fields")
                    .putObject(value.name())
                    .put("type", value.kind() == StoredValue.Kind.DOUBLE ? "double" : "long");
        }
        ObjectNode fields = JsonText.MAPPER.createObjectNode().set(Layout.TARGET, composite);
        return layout.values().loop() ? fields.set(Layout.PHRASE, field("keyword", "loop.phrase")) : fields;
    }

    private ObjectNode field(String type, String source) {
        ObjectNode field = JsonText.MAPPER.createObjectNode().put("type", type).put("on_script_error", "continue");
        field.putObject("script")
                .put("lang", Layout.TYPE)
                .put("source", source)
                .set("params", Edition.FULL.options(layout));
        return field;
    }
}
