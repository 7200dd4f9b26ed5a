package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.substringcomplexity.installer.Plan.Request;
import org.substringcomplexity.installer.Plan.Step;
import org.substringcomplexity.installer.support.JsonText;

/**
 * Plans what bears the install's name: the pipeline, the component template and, for names that no template of the
 * user's covers, an index template. Each install has them to itself, so that a change to one never reaches another.
 */
record OwnObjects(Cluster cluster, Layout layout, Set<Intent> intents, InstallRecord record, Plan plan) {
    /** What a removal leaves of the pipeline while an index that cannot be changed names it. */
    static final JsonNode EMPTIED = JsonText.object("""
            {"description": "Does nothing, and is kept for read-only indices that name it", "processors": []}""");

    /** Lucene refuses a term of over 32,766 bytes, and a character has at most four. */
    private static final int LONGEST_KEYWORD = 8191;

    private boolean overwrites() {
        return intents.contains(Intent.OVERWRITE);
    }

    private JsonNode stored(Kind kind) {
        JsonNode stored = cluster.get(kind, layout.name());
        return stored.equals(EMPTIED) ? MissingNode.getInstance() : stored;
    }

    private Layout recorded() {
        return Layout.DEFAULT.with(InstallRecord.optionsIn(stored(Kind.COMPONENT)));
    }

    private Edition editionOfComponent() {
        JsonNode component = stored(Kind.COMPONENT);
        return overwrites() || component.isMissingNode() ? Edition.FULL : Edition.ofComponent(component);
    }

    /** Returns whether the pipeline is put. A new one stores no more than a component template that stays maps. */
    boolean planPipeline() {
        JsonNode stored = stored(Kind.PIPELINE);
        JsonNode options = stored.findPath(Layout.TYPE);
        Edition edition = overwrites() || stored.isMissingNode() ? editionOfComponent() : Edition.ofProcessor(options);
        JsonNode wanted = edition.pipeline(layout);
        boolean same = fits(stored, wanted)
                && edition.readsTheText(options, layout)
                && (overwrites() || layout.values().equals(recorded().values()));
        put(Step.PUT_PIPELINE, Kind.PIPELINE, wanted, same, edition);
        if (same && !JsonText.covers(wanted, stored)) {
            plan.notes.add("It also has options of your own, which --overwrite would take out.");
        }
        requireFitForIndices(edition, same ? options : wanted);
        return !same;
    }

    private void requireFitForIndices(Edition edition, JsonNode options) {
        if (Intent.touchIndices(intents) && (edition != Edition.FULL || editionOfComponent() != Edition.FULL)) {
            throw Plan.refusal(
                    "the install " + layout.name()
                            + " is of an earlier release, which refuses documents that it cannot measure",
                    "Add --overwrite to bring it up to date");
        }
        if (intents.contains(Intent.BACKFILL) && (options.has("trimmed_field") || options.has("target_field"))) {
            throw Plan.refusal(
                    "the pipeline " + layout.name() + " has been edited to write more than " + Layout.TARGET,
                    "Add --overwrite to restore it, or send the _update_by_query yourself");
        }
    }

    /** It holds the record, so it is planned after all else, and sent before. */
    void planComponent(boolean newPipeline) {
        JsonNode stored = stored(Kind.COMPONENT);
        Edition edition = editionOfComponent();
        Map<String, String> types = edition.types(layout);
        record.noteOptions(optionsToRecord());
        ObjectNode wanted = Mappings.component(types);
        boolean hasRecord = !InstallRecord.optionsIn(stored).isEmpty();
        if (!overwrites() && JsonText.covers(stored, wanted)) {
            put(Step.RECORD, Kind.COMPONENT, wanted, true, edition);
            JsonNode noted = withRecord(stored);
            boolean changes =
                    intents.contains(Intent.ATTACH) || !plan.requests().isEmpty() && edition == Edition.FULL;
            if ((hasRecord || changes) && !noted.equals(stored)) {
                plan.add(Step.RECORD, Request.put(Kind.COMPONENT, layout.name(), noted, "Noted the changes in"));
            }
            return;
        }
        // Until the pipeline is replaced, it writes the values that it did.
        Map<String, String> meanwhile = new TreeMap<>(types);
        if (newPipeline && Edition.isOurs(stored)) {
            Mappings.values(Kind.COMPONENT.mappingsOf(stored)).forEach(meanwhile::putIfAbsent);
        }
        JsonNode first = withRecord(Mappings.component(meanwhile));
        put(Step.RECORD, Kind.COMPONENT, first, fits(stored, first), edition);
        if (!meanwhile.equals(types)) {
            plan.add(Step.DELETE, Request.put(Kind.COMPONENT, layout.name(), withRecord(wanted), "Installed"));
        }
    }

    /** One install can be attached to one pattern after another, and a backfill may take a part of those. */
    private Layout optionsToRecord() {
        if (overwrites() || InstallRecord.optionsIn(stored(Kind.COMPONENT)).isEmpty()) {
            return layout;
        }
        Patterns known = recorded().patterns();
        return layout.with(
                "index_pattern", (intents.contains(Intent.ATTACH) ? known.and(layout.patterns()) : known).toString());
    }

    private JsonNode withRecord(JsonNode component) {
        ObjectNode copy = component.deepCopy();
        copy.withObjectProperty("_meta").set(InstallRecord.KEY, record.json());
        return copy;
    }

    /** @param patterns those of the layout for which the user has no template */
    void planTemplate(Patterns patterns) {
        JsonNode stored = stored(Kind.TEMPLATE);
        boolean keepsPatterns = !overwrites() && Patterns.ofTemplate(stored).cover(patterns);
        ObjectNode wanted = (keepsPatterns ? Patterns.ofTemplate(stored) : patterns).toTemplate();
        wanted.putArray("composed_of").add(layout.name());
        // A client's own pipeline takes the place of a default one, but not of a final one.
        boolean isFinal = stored.isMissingNode()
                ? intents.contains(Intent.ATTACH)
                : Kind.TEMPLATE.settingsOf(stored).has(Cluster.FINAL_PIPELINE);
        wanted.withObject("/template/settings/index")
                .put(isFinal ? Cluster.FINAL_PIPELINE : Cluster.DEFAULT_PIPELINE, layout.name());
        boolean first = cluster.indices().isEmpty();
        JsonNode mappings = mappingsFor(stored, first);
        if (mappings.isObject()) {
            wanted.withObjectProperty("template").set("mappings", mappings);
        }
        boolean same = JsonText.covers(stored, wanted);
        put(Step.SWITCH_TEMPLATES, Kind.TEMPLATE, wanted, same, Edition.FULL);
        if (!same && (stored.isMissingNode() || first)) {
            record.noteMade(Kind.TEMPLATE, layout.name(), mappings);
        }
        if (!same && first) {
            plan.notes.add("No index matches " + patterns + " yet. If a shipper is to bring a template for it, run"
                    + " --uninstall, start the shipper first, and then use --attach. Otherwise the install's template"
                    + " hides the shipper's, or the server refuses that one.");
        }
    }

    /** Where there are indices, the next one must map the user's fields as they do. */
    private JsonNode mappingsFor(JsonNode stored, boolean first) {
        JsonNode mappings = isOwn(stored) ? Kind.TEMPLATE.mappingsOf(stored) : MissingNode.getInstance();
        boolean ofEarlierRelease = !overwrites() && JsonText.covers(mappings, usersFields(true));
        return first && (stored.isMissingNode() || mappings.isObject()) && !ofEarlierRelease
                ? usersFields(layout.indexPattern().equals(Layout.DEFAULT.indexPattern()))
                : mappings;
    }

    /** @param byName whether to map text and source whatever they hold, which suits only documents made for us */
    private ObjectNode usersFields(boolean byName) {
        Map<String, String> types = new LinkedHashMap<>();
        if (byName && layout.role() == null && Layout.mapped(layout.textField()).equals(layout.textField())) {
            types.put(layout.textField(), "text");
        }
        if (byName) {
            types.put(layout.sourceField(), "keyword");
        }
        types.put(layout.timeField(), "date");
        // Dynamic mapping makes that multi-field. Mapped here, its parent would be an object.
        types.keySet().removeIf(field -> field.endsWith(Layout.KEYWORD));
        ObjectNode mappings = Mappings.nest(JsonText.object(), types);
        if (!byName && !layout.sourceField().endsWith(Layout.KEYWORD)) {
            ObjectNode rule = mappings.putArray("dynamic_templates").addObject().putObject("complexity_source");
            rule.put("path_match", layout.sourceField()).put("match_mapping_type", "string");
            rule.putObject("mapping").put("type", "keyword").put("ignore_above", LONGEST_KEYWORD);
        }
        return mappings;
    }

    /** Returns whether an index template is the install's, though the user may have added to it. */
    boolean isOwn(JsonNode template) {
        return template == stored(Kind.TEMPLATE)
                && Cluster.componentsOf(template).equals(List.of(layout.name()));
    }

    /** What a user has added stays, unless it is to be overwritten. */
    private boolean fits(JsonNode stored, JsonNode wanted) {
        return JsonText.covers(stored, wanted) && (!overwrites() || JsonText.covers(wanted, stored));
    }

    /** Nothing that differs is replaced without leave. */
    private void put(Step step, Kind kind, JsonNode definition, boolean same, Edition edition) {
        if (same) {
            plan.notes.add(edition.leftAlone("The " + kind.called(layout.name())));
        } else if (stored(kind).isMissingNode() || overwrites()) {
            plan.add(step, Request.put(kind, layout.name(), definition, "Installed"));
            if (overwrites() && !dependents().isEmpty()) {
                plan.notes.add("--overwrite affects " + affected() + ".");
            }
        } else {
            throw Plan.refusal(
                    "a different " + kind.label + " called " + layout.name() + " exists",
                    "To install beside it, choose another name with --name.\n--overwrite replaces it, which affects "
                            + affected());
        }
    }

    private String affected() {
        return dependents() + (dependents().isEmpty() ? "" : "and ") + "whatever calls the pipeline by name";
    }

    private String dependents() {
        List<String> indices = cluster.users().stream().map(Index::name).toList();
        List<String> patterns = new ArrayList<>();
        for (JsonNode template : cluster.templates()) {
            if (cluster.runs(cluster.settingsOf(template))
                    || Cluster.componentsOf(template).contains(layout.name())) {
                patterns.addAll(Patterns.ofTemplate(template).parts());
            }
        }
        return (indices.isEmpty() ? "" : "new documents in " + Indices.listed(indices) + ", ")
                + (patterns.isEmpty() ? "" : "new indices of " + Indices.listed(patterns) + ", ");
    }

    /**
     * Returns another object of the record's with all the values mapped, and plans to put that if it lacks some.
     *
     * @param definition as it is stored, or as it is to be made
     */
    ObjectNode planMappings(Kind kind, String name, JsonNode definition) {
        ObjectNode changed = JsonText.copy(definition);
        ObjectNode lacking = Mappings.lacking(kind.mappingsOf(definition), layout);
        if (!lacking.isEmpty()) {
            record.noteExtended(kind, name, cluster.get(kind, name).isMissingNode(), lacking);
            kind.bodyOf(changed).withObject("/mappings/properties").setAll(lacking);
            plan.add(Step.MAP_TEMPLATES, Request.put(kind, name, changed.deepCopy(), "Mapped the values in"));
        }
        return changed;
    }
}
