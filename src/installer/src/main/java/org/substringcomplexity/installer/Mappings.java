package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.support.JsonText;

/** Reads and writes the mappings of indices and templates. */
final class Mappings {
    private static final String OBJECT = "object";

    private static final String PREFIX = Layout.TARGET + ".prefix.";

    /** The type of each value that an install can map, by its path, but for other prefixes. */
    private static final Map<String, String> OURS = Layout.DEFAULT.types();

    private Mappings() {}

    /** Returns the type of each field and object, by its path. An object that is not parsed has none. */
    static Map<String, String> types(JsonNode mapping) {
        Map<String, String> types = new TreeMap<>();
        for (String group : List.of("properties", "fields")) {
            mapping.path(group).forEachEntry((name, field) -> {
                boolean parsed = field.path("enabled").asBoolean(true);
                types.put(name, parsed ? field.path("type").asText(OBJECT) : "");
                types(field).forEach((inner, type) -> types.put(name + "." + inner, type));
            });
        }
        return types;
    }

    /** Returns those of the types that are of a value's name. */
    static Map<String, String> values(JsonNode mapping) {
        Map<String, String> types = types(mapping);
        types.keySet().removeIf(path -> typeOf(path) == null);
        return types;
    }

    private static @Nullable String typeOf(String path) {
        return path.matches(Pattern.quote(PREFIX) + "[^.]+") ? "double" : OURS.get(path);
    }

    /** Adds fields to a mapping, each inside its objects, and returns it. */
    static ObjectNode nest(ObjectNode root, Map<String, String> types) {
        types.forEach((path, type) -> {
            ObjectNode mapping = root;
            for (String step : path.split("\\.")) {
                mapping = mapping.withObjectProperty("properties").withObjectProperty(step);
            }
            mapping.put("type", type);
        });
        return root;
    }

    /** Returns the component template that ships, with these values in place of its own. */
    static ObjectNode component(Map<String, String> types) {
        ObjectNode component = JsonText.object(JsonText.resource(Mappings.class, "component-template.json"));
        ObjectNode mappings = nest(component.withObject("/template/mappings").without("properties"), types);
        if (mappings.at("/properties/" + Layout.TARGET + "/properties/prefix") instanceof ObjectNode prefix) {
            prefix.put("dynamic", true);
        }
        return component;
    }

    /**
     * Returns a mapping of the values that are not mapped yet. It has no dynamic templates, as those would replace an
     * index's own, and its names have dots, which also suits an index without sub-objects.
     */
    static ObjectNode lacking(JsonNode mapping, Layout layout) {
        ObjectNode properties = JsonText.object();
        layout.types().forEach((path, type) -> properties.putObject(path).put("type", type));
        return properties.remove(types(mapping).keySet());
    }

    /** Returns how many fields it has once the values are mapped. */
    static long sizeWithValues(JsonNode mapping, Layout layout) {
        Map<String, String> types = types(mapping);
        types.putAll(types(nest(JsonText.object(), layout.types())));
        return types.size() + mapping.path("runtime").size();
    }

    /** Returns the values that have another type than an install gives them. */
    static List<String> mistyped(JsonNode mapping) {
        return values(mapping).entrySet().stream()
                .filter(field -> !field.getValue().equals(typeOf(field.getKey())))
                .map(field -> field.getKey() + " as " + field.getValue())
                .toList();
    }

    /** Returns whether an install has mapped the values, now or before. */
    static boolean isOfAnInstall(JsonNode mapping) {
        return "boolean".equals(types(mapping).get(Layout.TARGET + ".truncated"));
    }

    /** Returns whether each field at the top of a document shows in it, or is refused. */
    static boolean mapsEveryField(JsonNode mapping) {
        return mapping.path("enabled").asBoolean(true)
                && mapping.path("dynamic").asText("true").matches("true|strict");
    }

    /** Returns the names of the runtime fields that the installer has added. */
    static List<String> runtimeFields(JsonNode mapping) {
        JsonNode runtime = mapping.path("runtime");
        return runtime.path(Layout.TARGET).path("type").asText().equals("composite")
                ? Stream.of(Layout.TARGET, Layout.PHRASE)
                        .takeWhile(name ->
                                runtime.path(name).at("/script/lang").asText().equals(Layout.TYPE))
                        .toList()
                : List.of();
    }

    /** Returns whether it maps something of the user's where the values would go. */
    static boolean takesTheTarget(JsonNode mapping) {
        Map<String, String> types = types(mapping);
        types.values().removeIf(OBJECT::equals);
        return takesTheTarget(types.keySet());
    }

    /** Does the same for the paths of plain values. A value may have multi-fields, and a prefix any name. */
    static boolean takesTheTarget(Collection<String> paths) {
        return paths.stream()
                .filter(path -> Layout.isWithin(path, Layout.TARGET) && !path.startsWith(PREFIX))
                .anyMatch(path -> OURS.keySet().stream().noneMatch(ours -> Layout.isWithin(path, ours)));
    }

    /** Returns whether it indexes a path as a string: by its own type, a multi-field's or a flattened object's. */
    static boolean indexesAsString(JsonNode mapping, String path) {
        return types(mapping).entrySet().stream()
                .filter(field -> Layout.isWithin(path, field.getKey()) || Layout.isWithin(field.getKey(), path))
                .anyMatch(field -> field.getValue().matches(".*(keyword|text|wildcard|flat).*"));
    }

    /** Returns whether a mapping's {@code _source} keeps a field, or some of what is inside it. */
    static boolean keepsInSource(JsonNode mapping, String field) {
        JsonNode source = mapping.path("_source");
        String path = Layout.mapped(field);
        List<String> includes = JsonText.texts(source.path("includes"));
        return source.path("enabled").asBoolean(true)
                && JsonText.texts(source.path("excludes")).stream().noneMatch(filter -> reaches(filter, path))
                && (includes.isEmpty()
                        || includes.stream()
                                .anyMatch(filter -> reaches(filter, path) || Layout.isWithin(filter, path)));
    }

    /** A filter on an object also applies to all that is inside it. */
    private static boolean reaches(String filter, String path) {
        return IntStream.rangeClosed(1, path.length())
                .anyMatch(end -> (end == path.length() || path.charAt(end) == '.')
                        && Patterns.matches(filter, path.substring(0, end)));
    }
}
