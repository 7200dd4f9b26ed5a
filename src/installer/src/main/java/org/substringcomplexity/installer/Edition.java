package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Set;
import org.substringcomplexity.Options;
import org.substringcomplexity.installer.support.JsonText;

/**
 * How much of a layout an install stores. One of an earlier release gets no more unasked, because an existing index
 * with a strict mapping would refuse it. Each method looks only at the install's own processor, script or mappings.
 */
enum Edition {
    WITHOUT_LOOP("has no loop values"),
    WITHOUT_DENSITY("has no density or phrase"),
    WITHOUT_ERROR("is of a release that refuses documents which it cannot measure"),
    FULL("");

    private final String lack;

    Edition(String lack) {
        this.lack = lack;
    }

    private static Edition of(boolean error, boolean phrase, boolean loop) {
        return error ? FULL : phrase ? WITHOUT_ERROR : loop ? WITHOUT_DENSITY : WITHOUT_LOOP;
    }

    static Edition ofProcessor(JsonNode options) {
        return of(options.has("error_field"), options.has("phrase_field"), options.has("loop"));
    }

    static Edition ofComponent(JsonNode component) {
        Set<String> paths = Mappings.types(Kind.COMPONENT.mappingsOf(component)).keySet();
        return of(paths.contains(Layout.ERROR), paths.contains(Layout.PHRASE), paths.contains(Layout.TARGET + ".loop"));
    }

    /** A script refuses no document, so it has no error. */
    static Edition ofScript(JsonNode params) {
        return of(params.has("properties"), false, params.has("loop"));
    }

    /** Returns whether an install made a component template. */
    static boolean isOurs(JsonNode component) {
        return component.at("/_meta/managed_by").asText().equals(Layout.DEFAULT.name());
    }

    private boolean hasPhrase() {
        return compareTo(WITHOUT_DENSITY) > 0;
    }

    /** Returns the report on something of this edition that stays as it is. */
    String leftAlone(String subject) {
        String stale = " " + lack + ", and was left alone; --overwrite brings it up to date.";
        return subject + (this == FULL ? " is up to date." : stale);
    }

    /** Returns the options that a processor and a script share. */
    ObjectNode options(Layout layout) {
        ObjectNode options = layout.text();
        if (this != WITHOUT_LOOP && layout.values().loop()) {
            options.put("loop", true);
        }
        if (hasPhrase()) {
            if (layout.values().loop()) {
                options.put("separately", true);
            }
            options.set("properties", layout.toJson().get("properties"));
        }
        if (!layout.values().prefixes().equals(Options.DEFAULT.prefixes())) {
            options.set("prefixes", layout.toJson().get("prefixes"));
        }
        return options;
    }

    /** Returns whether stored options read the layout's text. An earlier edition has a role only if a user added it. */
    boolean readsTheText(JsonNode stored, Layout layout) {
        ObjectNode wanted = layout.text();
        return !hasPhrase() && layout.role() == null
                ? stored.path("field").equals(wanted.get("field"))
                : stored instanceof ObjectNode options
                        && options.deepCopy().retain("field", "role", "parts").equals(wanted);
    }

    ObjectNode pipeline(Layout layout) {
        ObjectNode processor = options(layout).put("ignore_missing", true);
        if (hasPhrase() && layout.values().loop()) {
            processor.put("phrase_field", Layout.PHRASE);
        }
        if (this == FULL) {
            processor.put("error_field", Layout.ERROR);
        }
        ObjectNode body = JsonText.object().put("description", "Measures how repetitive a text is");
        body.putArray("processors").addObject().set(Layout.TYPE, processor);
        return body;
    }

    /** Returns the type of each field that it maps, by its path. */
    Map<String, String> types(Layout layout) {
        Map<String, String> types = layout.types();
        types.keySet()
                .removeIf(path -> this != FULL && path.equals(Layout.ERROR)
                        || !hasPhrase() && (path.equals(Layout.PHRASE) || path.endsWith(".density"))
                        || this == WITHOUT_LOOP && Layout.isWithin(path, Layout.TARGET + ".loop"));
        return types;
    }
}
