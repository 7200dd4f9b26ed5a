package org.substringcomplexity.installer;

import static org.substringcomplexity.terminal.Terminal.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;

/**
 * Tries a pipeline or runtime fields on some of the pattern's documents, and changes nothing.
 *
 * @param leftOut the indices from which no document is taken
 */
record Trial(Indices indices, Layout layout, Collection<String> leftOut, Consumer<String> report) {
    /** Each shard draws from this many documents, so that a large index costs no more than a small one. */
    static final int CANDIDATES = 10_000;

    static final JsonNode ALL = JsonText.object("{\"match_all\":{}}");

    /** Below this length a text has hardly room to repeat itself. */
    private static final int SHORT_TEXT = 300;

    /**
     * What one document would get.
     *
     * @param values a missing node if none
     * @param error the empty string, or what would become of it
     * @param length that of its text, or 0 if that is not known
     */
    record Outcome(JsonNode hit, JsonNode values, String error, int length) {
        boolean isMeasured() {
            return values.isObject() && error.isEmpty();
        }
    }

    /** Returns the documents that were tried. It throws if there are some, and none gets values. */
    List<JsonNode> ofPipeline(JsonNode pipeline) {
        List<Outcome> outcomes = run(JsonText.object(), hit -> simulate(pipeline, hit));
        List<Outcome> measured = outcomes.stream().filter(Outcome::isMeasured).toList();
        if (!measured.isEmpty()) {
            double added = meanBytes(measured, Outcome::values) + (",\"" + Layout.TARGET + "\":").length();
            double source = meanBytes(measured, outcome -> sourceOf(outcome.hit()));
            String cost = "The values add %,.0f bytes to such a document's source of %,.0f, which is %,.0f%%.";
            report.accept(
                    format(cost, added, source, 100 * added / source) + " --properties and --no-loop choose fewer.");
        }
        if (2 * measured.stream().filter(text -> text.length() < SHORT_TEXT).count() > measured.size()) {
            report.accept("Most of these texts have under " + SHORT_TEXT + " characters, and say little one by one."
                    + " The aggregation serves such lines better, and stores nothing.");
        }
        return outcomes.stream().map(Outcome::hit).toList();
    }

    private static double meanBytes(List<Outcome> outcomes, Function<Outcome, JsonNode> part) {
        return outcomes.stream().collect(Collectors.averagingInt(one -> JsonText.bytes(part.apply(one)).length));
    }

    /** Does the same for the runtime fields that a search defines and asks for. */
    void ofSearch(ObjectNode search) {
        run(search, hit -> new Outcome(hit, hit.path("fields"), "", 0));
    }

    private List<Outcome> run(ObjectNode search, Function<JsonNode, Outcome> measure) {
        String subject = " sampled documents of " + layout.indexPattern();
        List<Outcome> outcomes = draw(search, ALL).stream().map(measure).toList();
        if (outcomes.isEmpty()) {
            report.accept("Found no document in " + layout.indexPattern() + " to try [" + layout.textField() + "] on.");
            return outcomes;
        }
        if (outcomes.stream()
                .allMatch(outcome -> !outcome.isMeasured() && outcome.error().isEmpty())) {
            // A field that few documents have may be in none of a fair sample.
            ObjectNode exists =
                    JsonText.object("exists", JsonText.object().put("field", Layout.mapped(layout.textField())));
            List<Outcome> rare = draw(search, exists).stream().map(measure).toList();
            if (rare.stream().anyMatch(Outcome::isMeasured)) {
                report.accept("None of " + outcomes.size() + subject + " gets values, so others were sought.");
                outcomes = rare;
            }
        }
        List<String> errors =
                new ArrayList<>(outcomes.stream().map(Outcome::error).toList());
        errors.removeIf(String::isEmpty);
        String refusals = errors.isEmpty()
                ? ""
                : format(" %d cannot be measured, and the first %s.", errors.size(), errors.get(0));
        Sample sample = new Sample(outcomes.stream().map(Outcome::hit).toList());
        long measured = outcomes.stream().filter(Outcome::isMeasured).count();
        if (measured == 0) {
            throw new ToolException("none of " + outcomes.size() + subject + " gets values from [" + layout.textField()
                    + "], so nothing was changed." + refusals + sample.advice());
        }
        report.accept(measured + " of " + outcomes.size() + subject + " get values." + refusals);
        if (layout.role() == null && sample.hasChatsIn(layout.textField())) {
            report.accept("Warning: [" + layout.textField() + "] holds chats, whose raw JSON would be measured."
                    + " To measure what the model wrote, give --role assistant.");
        }
        return outcomes;
    }

    private List<JsonNode> draw(ObjectNode search, JsonNode filter) {
        ObjectNode query = JsonText.object();
        ObjectNode bool = query.putObject("bool").set("filter", filter);
        leftOut.forEach(bool.withObject("/must_not/terms").putArray("_index")::add);
        return indices.draw(layout.indexPattern(), query, CANDIDATES, search);
    }

    /** Sends one document, with a second processor for the length, which the pipeline need not store. */
    Outcome simulate(JsonNode pipeline, JsonNode hit) {
        ObjectNode body = JsonText.object();
        ObjectNode length = layout.text().put("properties", "length").put("target_field", "_ingest.text");
        ArrayNode processors = body.withArray("/pipeline/processors");
        processors.addObject().set(Layout.TYPE, length.put("ignore_failure", true));
        pipeline.path("processors").forEach(processors::add);
        body.putArray("docs").addObject().set("_source", withoutHugeIntegers(sourceOf(hit)));
        String path = "/_ingest/pipeline/_simulate?filter_path=docs.error.reason,docs.doc._ingest,docs.doc._source.";
        JsonNode result =
                indices.client().call("POST", path + Layout.TARGET, body).at("/docs/0");
        JsonNode values = result.at("/doc/_source").path(Layout.TARGET);
        String kept = "would be kept with " + Layout.ERROR + " ["
                + values.path("error").asText() + "]";
        String refused =
                "would be refused because " + result.at("/error/reason").asText();
        String error = result.has("error") ? refused : values.has("error") ? kept : "";
        return new Outcome(
                hit, values, error, result.at("/doc/_ingest/text/length").asInt());
    }

    /** Values that a document has already say nothing about this pipeline. */
    private static ObjectNode sourceOf(JsonNode hit) {
        return hit.get("_source").<ObjectNode>deepCopy().without(Layout.TARGET);
    }

    /** A pipeline takes an integer of over 64 bits, but a server cannot simulate one. It changes the node in place. */
    private static JsonNode withoutHugeIntegers(JsonNode node) {
        node.properties().forEach(field -> field.setValue(withoutHugeIntegers(field.getValue())));
        if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, withoutHugeIntegers(array.get(i)));
            }
        }
        return node.isBigInteger() ? LongNode.valueOf(node.longValue()) : node;
    }
}
