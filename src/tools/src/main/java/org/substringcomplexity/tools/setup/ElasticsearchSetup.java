package org.substringcomplexity.tools.setup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.substringcomplexity.tools.support.JsonClient;
import org.substringcomplexity.tools.support.JsonText;
import org.substringcomplexity.tools.support.ToolException;

/**
 * Installs the pipeline, the component template and, where the user has none for the pattern, an index template. Each
 * install has all three to itself, so that a change to one install never reaches another.
 *
 * @param address the server's, for the commands that messages suggest
 * @param report hears what was done, a line at a time
 */
public record ElasticsearchSetup(JsonClient client, String address, Layout layout, Consumer<String> report) {
    /** The default name of the pipeline and of both templates. */
    public static final String NAME = Layout.DEFAULT.name();

    private enum Kind {
        PIPELINE("pipeline", "/_ingest/pipeline/"),
        COMPONENT("component template", "/_component_template/"),
        TEMPLATE("index template", "/_index_template/");

        private final String label;
        private final String path;

        Kind(String label, String path) {
            this.label = label;
            this.path = path;
        }
    }

    public ElasticsearchSetup(JsonClient client, Layout layout, Consumer<String> report) {
        this(client, "URL", layout, report);
    }

    /** Writes nothing unless the trial passes, and nothing that differs is replaced without leave. */
    public void install(boolean overwrite) {
        String name = layout.name();
        JsonNode pipeline = stored(Kind.PIPELINE, name);
        List<String> rivals = composableRivals();
        List<String> legacyRivals = legacyRivals();
        rivals.forEach(this::requireNoInstall);

        Map<Kind, JsonNode> toWrite = planValues(pipeline, overwrite);
        JsonNode template = stored(Kind.TEMPLATE, name);
        boolean needsTemplate = rivals.isEmpty() && legacyRivals.isEmpty();
        // The mappings depend on the sample, so they are compared after the trial.
        boolean newTemplate = needsTemplate && !covers(template, indexTemplate(List.of()));
        if (newTemplate) {
            requireLeave(Kind.TEMPLATE, template, overwrite);
        }
        Sample sample = examine(toWrite.getOrDefault(Kind.PIPELINE, pipeline), newTemplate || !toWrite.isEmpty());
        JsonNode wanted = indexTemplate(mappable(sample));
        if (needsTemplate && mustWrite(Kind.TEMPLATE, template, covers(template, wanted), Edition.FULL, overwrite)) {
            toWrite.put(Kind.TEMPLATE, wanted);
        }

        if (overwrite && !toWrite.isEmpty() && !(pipeline.isMissingNode() && template.isMissingNode())) {
            report.accept("--overwrite affects " + dependents() + ".");
        }
        toWrite.forEach((kind, definition) -> {
            client.call("PUT", kind.path + name, definition);
            report.accept("Installed the " + kind.label + " " + name + ".");
        });
        adviseOn(rivals, legacyRivals);
    }

    /** Returns what must be written of the pipeline and the component template, which must fit each other. */
    private Map<Kind, JsonNode> planValues(JsonNode pipeline, boolean overwrite) {
        JsonNode component = stored(Kind.COMPONENT, layout.name());
        // A new pipeline stores no more than a component template that stays maps.
        Edition ofComponent = overwrite || component.isMissingNode() ? Edition.FULL : Edition.of(component);
        Edition ofPipeline = overwrite || pipeline.isMissingNode() ? ofComponent : Edition.of(pipeline);
        Map<Kind, JsonNode> toWrite = new EnumMap<>(Kind.class);
        boolean samePipeline = covers(pipeline, ofPipeline.pipeline(layout))
                && ofPipeline.readsTheText(pipeline.findPath("substring_complexity"), layout);
        if (mustWrite(Kind.PIPELINE, pipeline, samePipeline, ofPipeline, overwrite)) {
            toWrite.put(Kind.PIPELINE, ofPipeline.pipeline(layout));
        }
        JsonNode mappings = ofComponent.componentTemplate();
        if (mustWrite(Kind.COMPONENT, component, covers(component, mappings), ofComponent, overwrite)) {
            toWrite.put(Kind.COMPONENT, mappings);
        }
        return toWrite;
    }

    private void adviseOn(List<String> rivals, List<String> legacyRivals) {
        String leftAlone = " cover " + layout.indexPattern() + ", and were left alone. ";
        String applyPipeline = ", and make it their index.default_pipeline or call it from yours.";
        if (!rivals.isEmpty()) {
            report.accept("Your templates " + rivals + leftAlone + "Add " + layout.name() + " to their composed_of"
                    + applyPipeline);
        }
        if (!legacyRivals.isEmpty()) {
            report.accept("Your legacy templates " + legacyRivals + leftAlone
                    + "Copy into them the mappings of the component template " + layout.name() + applyPipeline);
        }
    }

    /** Returns a missing node if there is none of that name. */
    private JsonNode stored(Kind kind, String name) {
        JsonNode answer = listing(kind.path + Indices.path(name).substring(1));
        return switch (kind) {
            case PIPELINE -> answer.path(name);
            case COMPONENT -> answer.at("/component_templates/0/component_template");
            case TEMPLATE -> answer.at("/index_templates/0/index_template");
        };
    }

    private boolean mustWrite(Kind kind, JsonNode stored, boolean same, Edition edition, boolean overwrite) {
        if (same) {
            report.accept(edition.leftAlone("The " + kind.label + " " + layout.name()));
        } else {
            requireLeave(kind, stored, overwrite);
        }
        return !same;
    }

    private void requireLeave(Kind kind, JsonNode stored, boolean overwrite) {
        if (!stored.isMissingNode() && !overwrite) {
            throw new ToolException("a different " + kind.label + " called " + layout.name()
                    + " exists, so nothing was changed. To install beside it, choose another name with --name."
                    + "\n--overwrite replaces it, which affects " + dependents());
        }
    }

    private String dependents() {
        List<String> indices = new Indices(client).using(layout.name());
        List<String> patterns = new ArrayList<>();
        for (JsonNode template : listing("/_index_template").findValues("index_template")) {
            if (template.findValuesAsText("default_pipeline").contains(layout.name())
                    || template.path("composed_of")
                            .valueStream()
                            .anyMatch(part -> part.asText().equals(layout.name()))) {
                template.path("index_patterns").forEach(pattern -> patterns.add(pattern.asText()));
            }
        }
        return (indices.isEmpty() ? "" : "new documents in " + Indices.listed(indices) + ", ")
                + (patterns.isEmpty() ? "" : "new indices of " + Indices.listed(patterns) + ", ")
                + (indices.isEmpty() && patterns.isEmpty() ? "" : "and ")
                + "whatever calls the pipeline by name";
    }

    /** Two installs on one index would write the same fields. */
    private void requireNoInstall(String rival) {
        if (stored(Kind.COMPONENT, rival).at("/_meta/managed_by").asText().equals(NAME)) {
            throw new ToolException("the install " + rival + " covers indices of " + layout.indexPattern()
                    + " already, and an index can have only one, so nothing was changed. Choose an --index-pattern "
                    + "that does not overlap, or change that install with --name " + rival + " --overwrite");
        }
    }

    /** Tries the pipeline on the existing indices. An install to which nothing is written only hears of a failure. */
    private Sample examine(JsonNode pipeline, boolean writes) {
        try {
            Map<String, JsonNode> mappings = new Indices(client).mappings(layout.indexPattern());
            List<String> hiding = mappings.keySet().stream()
                    .filter(index -> !RuntimeFields.oursIn(mappings.get(index)).isEmpty())
                    .toList();
            if (!hiding.isEmpty()) {
                throw new ToolException("the runtime fields of " + Indices.listed(hiding)
                        + " would hide stored values, so nothing was changed. Take them off with:\n"
                        + "  scripts/install --elasticsearch " + address + " --index-pattern '" + layout.indexPattern()
                        + "' --remove-runtime-fields");
            }
            // A pipeline sees the text even if the index does not keep it.
            List<String> textless = mappings.keySet().stream()
                    .filter(index -> !Indices.keepsInSource(mappings.get(index), layout.textField()))
                    .toList();
            JsonNode processors = JsonText.MAPPER.createObjectNode().set("processors", pipeline.get("processors"));
            return new Trial(client, layout, textless, report).ofPipeline(processors);
        } catch (ToolException e) {
            if (writes) {
                throw e;
            }
            ("Warning: " + e.getMessage()).lines().forEach(report);
            return new Sample(List.of());
        }
    }

    /** Returns fields and their types, without those whose mapping would make an index refuse the documents. */
    private List<Map.Entry<String, String>> mappable(Sample sample) {
        List<Map.Entry<String, String>> fields = new ArrayList<>();
        if (layout.role() == null && Layout.mapped(layout.textField()).equals(layout.textField())) {
            fields.add(Map.entry(layout.textField(), "text"));
        }
        fields.add(Map.entry(layout.sourceField(), "keyword"));
        fields.add(Map.entry(layout.timeField(), "date"));
        fields.removeIf(field -> !sample.allowsMapping(field.getKey()));
        if (!sample.allowsMapping(layout.sourceField())) {
            report.accept("The dashboard cannot group by [" + layout.sourceField()
                    + "], which is not a plain value in these documents; name another with --source-field.");
        }
        return fields;
    }

    private JsonNode indexTemplate(List<Map.Entry<String, String>> fields) {
        ObjectNode body = JsonText.MAPPER.createObjectNode();
        patterns().forEach(body.putArray("index_patterns")::add);
        body.putArray("composed_of").add(layout.name());
        body.withObject("/template/settings/index").put("default_pipeline", layout.name());
        fields.forEach(field -> map(body, field.getKey(), field.getValue()));
        return body;
    }

    private static void map(ObjectNode template, String field, String type) {
        ObjectNode mapping = template.withObject("/template/mappings");
        for (String step : field.split("\\.")) {
            mapping = mapping.withObjectProperty("properties").withObjectProperty(step);
        }
        mapping.put("type", type);
    }

    private List<String> patterns() {
        return List.of(layout.indexPattern().split(","));
    }

    /** Only one index template applies to an index, so ours would hide any of these or be hidden by it. */
    private List<String> composableRivals() {
        List<String> names = new ArrayList<>();
        for (JsonNode template : listing("/_index_template").path("index_templates")) {
            if (!template.path("name").asText().equals(layout.name())
                    && overlapsThePattern(template.path("index_template"))) {
                names.add(template.path("name").asText());
            }
        }
        return names;
    }

    private List<String> legacyRivals() {
        return listing("/_template").properties().stream()
                .filter(legacy -> overlapsThePattern(legacy.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private JsonNode listing(String path) {
        JsonClient.Response response = client.send("GET", path, null);
        return response.status() == 404 ? JsonText.object("{}") : JsonClient.require("GET " + path, response);
    }

    private boolean overlapsThePattern(JsonNode template) {
        return template.path("index_patterns")
                .valueStream()
                .anyMatch(theirs -> patterns().stream().anyMatch(ours -> Indices.overlap(ours, theirs.asText())));
    }

    /** Elasticsearch adds keys to what it stores, and turns some values into strings. */
    private static boolean covers(JsonNode stored, JsonNode wanted) {
        if (wanted.isObject()) {
            return wanted.properties().stream()
                    .allMatch(entry -> covers(stored.path(entry.getKey()), entry.getValue()));
        }
        if (wanted.isArray()) {
            return stored.size() == wanted.size()
                    && IntStream.range(0, wanted.size()).allMatch(i -> covers(stored.path(i), wanted.get(i)));
        }
        return stored.isValueNode() && stored.asText().equals(wanted.asText());
    }
}
