package org.substringcomplexity.installer;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ContainerNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.substringcomplexity.installer.support.JsonText;

/**
 * A dashboard's saved objects. Its server wants some attributes as JSON inside a string, which nobody can review, so
 * the sources hold them as plain JSON, and so does this class until it writes NDJSON.
 */
public record SavedObjects(List<JsonNode> objects) {
    private static final String TITLE = "Text repetitiveness";

    /** The keys under which an index pattern or a user's field can be named. */
    private static final Set<String> NAMING_KEYS =
            Set.of("title", "index", "timeFieldName", "sourceField", "field", "columns", "%timefield%");

    private static final Pattern VALUE = Pattern.compile(Layout.TARGET + "\\.[a-z_][a-z_0-9.]*(?<!\\.)");

    public static SavedObjects packaged(Viewer viewer) {
        return fromNdjson(JsonText.resource(SavedObjects.class, viewer.fileName));
    }

    public static SavedObjects fromNdjson(String lines) {
        return new SavedObjects(
                lines.lines().map(line -> decode(JsonText.object(line))).toList());
    }

    private static JsonNode decode(JsonNode node) {
        return rewrite("", node, (key, value) -> {
            try {
                return isEncoded(key) ? decode(JsonText.MAPPER.readTree(value.textValue())) : value;
            } catch (JsonProcessingException e) {
                throw new IllegalArgumentException("[" + key + "] does not hold JSON", e);
            }
        });
    }

    public String toNdjson() {
        return objects.stream()
                .map(object ->
                        rewrite("", object, (key, value) -> isEncoded(key) ? new TextNode(value.toString()) : value))
                .map(object -> object + "\n")
                .collect(Collectors.joining());
    }

    /** Returns the objects without the panels, sliders and columns that need a value which is not stored. */
    SavedObjects withValuesOf(Layout layout) {
        Set<String> stored = layout.types().keySet();
        Predicate<JsonNode> lacks =
                node -> VALUE.matcher(node.toString()).results().anyMatch(value -> !stored.contains(value.group()));
        List<JsonNode> kept = new ArrayList<>();
        for (JsonNode object : objects) {
            JsonNode copy = rewrite("", object, (key, value) -> {
                String lists = value.isArray() ? "columns|docvalue_fields|controls" : "panelsJSON";
                return value instanceof ContainerNode<?> list && key.matches(lists) ? list.removeIf(lacks) : value;
            });
            if (!lacks.test(rewrite("", copy, SavedObjects::unlessOptional))) {
                kept.add(copy);
            }
        }
        Set<JsonNode> ids = kept.stream().map(object -> object.get("id")).collect(Collectors.toSet());
        kept.forEach(object -> prune(object, ids));
        return new SavedObjects(kept);
    }

    /** A formula that asks whether a value is there does without it. */
    private static JsonNode unlessOptional(String key, JsonNode value) {
        return key.equals("calculate") && value.asText().contains("isValid") ? NullNode.getInstance() : value;
    }

    /** Takes out the references to objects that are gone with their panels, and those of sliders that are gone. */
    private static void prune(JsonNode object, Set<JsonNode> ids) {
        String attributes = object.get("attributes").toString();
        List<String> names = object.withArrayProperty("references")
                .removeIf(reference -> {
                    String name = reference.get("name").asText();
                    return !ids.contains(reference.get("id"))
                            || name.startsWith("control")
                                    && !attributes.contains(name.replaceAll("^controlGroup_|:.*", ""));
                })
                .findValuesAsText("name");
        if (object.at("/attributes/panelsJSON") instanceof ArrayNode panels) {
            names.replaceAll(name -> name.substring(name.indexOf(':') + 1));
            panels.removeIf(panel -> !names.contains(panel.get("panelRefName").asText()));
        }
    }

    /** Returns the objects with a user's names in place of the default ones. */
    public SavedObjects adaptedTo(Layout layout) {
        Map<String, String> names = Map.of(
                Layout.DEFAULT.indexPattern(), layout.indexPattern(),
                Layout.DEFAULT.textField(), layout.textField(),
                Layout.DEFAULT.sourceField(), layout.sourceField(),
                Layout.DEFAULT.timeField(), layout.timeField());
        BiFunction<String, JsonNode, JsonNode> rename = (key, value) -> {
            if (key.equals("range") && value.has(Layout.DEFAULT.timeField())) {
                return JsonText.object(layout.timeField(), value.get(Layout.DEFAULT.timeField()));
            }
            if (key.equals("id") && value.asText().startsWith(Layout.DEFAULT.name() + "-")) {
                return new TextNode(layout.name()
                        + value.asText().substring(Layout.DEFAULT.name().length()));
            }
            if (value.asText().equals(TITLE)) {
                return new TextNode(title(layout));
            }
            boolean named = NAMING_KEYS.contains(key) && value.isTextual() && names.containsKey(value.textValue());
            return named ? new TextNode(names.get(value.textValue())) : value;
        };
        return new SavedObjects(
                objects.stream().map(object -> rewrite("", object, rename)).toList());
    }

    /** Returns the name of the dashboard and of its data view. */
    static String title(Layout layout) {
        return layout.name().equals(Layout.DEFAULT.name()) ? TITLE : TITLE + " (" + layout.name() + ")";
    }

    private static boolean isEncoded(String key) {
        return key.endsWith("JSON") || key.equals("visState") || key.equals("spec");
    }

    /**
     * Returns a copy with each value replaced, innermost first. An array's elements count as being under its key,
     * unless the array as a whole is what gets encoded.
     */
    private static JsonNode rewrite(String key, JsonNode node, BiFunction<String, JsonNode, JsonNode> replace) {
        JsonNode copy = node;
        if (node.isObject()) {
            ObjectNode object = JsonText.object();
            node.properties()
                    .forEach(entry -> object.set(entry.getKey(), rewrite(entry.getKey(), entry.getValue(), replace)));
            copy = object;
        } else if (node.isArray()) {
            ArrayNode array = JsonText.MAPPER.createArrayNode();
            node.forEach(element -> array.add(rewrite(isEncoded(key) ? "" : key, element, replace)));
            copy = array;
        }
        return replace.apply(key, copy);
    }
}
