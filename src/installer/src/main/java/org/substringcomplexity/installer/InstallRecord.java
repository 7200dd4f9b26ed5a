package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.substringcomplexity.installer.support.JsonText;

/**
 * What an install says of itself, in the {@code _meta} of its component template: its release, its options, the objects
 * that it made, and the mappings that it put into each. Settings and calls need no entry, as they hold the install's
 * name. docs/internals/formats.md has the format.
 */
record InstallRecord(ObjectNode json) {
    static final String KEY = "install";

    /** An own template without a record maps the text, the source and the time. */
    private static final int MOST_FIELDS = 3;

    /** Returns a copy of the stored record. For an install that has none, it guesses which objects are its own. */
    static InstallRecord of(Cluster cluster, Layout layout) {
        if (cluster.get(Kind.COMPONENT, layout.name()).path("_meta").path(KEY) instanceof ObjectNode stored) {
            return new InstallRecord(stored.deepCopy());
        }
        InstallRecord guess = new InstallRecord(JsonText.object());
        JsonNode template = cluster.get(Kind.TEMPLATE, layout.name());
        JsonNode mappings = Kind.TEMPLATE.mappingsOf(template);
        if (Cluster.componentsOf(template).equals(List.of(layout.name())) && plainFields(mappings) <= MOST_FIELDS) {
            guess.noteMade(Kind.TEMPLATE, layout.name(), mappings);
        }
        cluster.all(Kind.COMPONENT).forEach((name, component) -> {
            JsonNode mark = component.path("_meta").path(layout.attachment());
            if (!mark.isMissingNode()) {
                ObjectNode values = JsonText.object();
                Kind.COMPONENT.mappingsOf(component).path("properties").forEachEntry((field, mapping) -> {
                    if (Layout.isWithin(field, Layout.TARGET)) {
                        values.set(field, mapping);
                    }
                });
                guess.noteExtended(Kind.COMPONENT, name, mark.asText().equals("created"), values);
            }
        });
        return guess;
    }

    /** Counts the fields of a mapping, or returns more than an install maps if one has more than a type. */
    private static int plainFields(JsonNode mapping) {
        int own = mapping.path("type").asText().matches("text|keyword|date") ? 1 : 0;
        int inner = mapping.path("properties")
                .valueStream()
                .mapToInt(InstallRecord::plainFields)
                .sum();
        return mapping.size() > own + (mapping.has("properties") ? 1 : 0) ? MOST_FIELDS + 1 : own + inner;
    }

    /** Returns the recorded options in a component template, which are none for an earlier release. */
    static ObjectNode optionsIn(JsonNode component) {
        return JsonText.copy(component.path("_meta").path(KEY).path("options"));
    }

    void noteOptions(Layout layout) {
        String release = JsonText.resource(InstallRecord.class, "release.txt");
        json.put("release", release.strip());
        json.set("options", layout.toJson());
    }

    /** @param mappings all that the object is made with, or a missing node */
    void noteMade(Kind kind, String name, JsonNode mappings) {
        ObjectNode entry = json.withObjectProperty("objects").putObject(kind.called(name));
        entry.put("made", true);
        if (mappings.isObject()) {
            entry.set("mappings", mappings);
        }
    }

    /** Adds to what is recorded of an object. */
    void noteExtended(Kind kind, String name, boolean made, ObjectNode properties) {
        ObjectNode entry = json.withObjectProperty("objects").withObjectProperty(kind.called(name));
        entry.put("made", made || entry.path("made").asBoolean());
        entry.withObject("/mappings/properties").setAll(properties);
    }

    boolean made(Kind kind, String name) {
        return json.path("objects").path(kind.called(name)).path("made").asBoolean();
    }

    /** Returns the mappings that the install put into an object, or a missing node. */
    JsonNode mappingsIn(Kind kind, String name) {
        return json.path("objects").path(kind.called(name)).path("mappings");
    }
}
