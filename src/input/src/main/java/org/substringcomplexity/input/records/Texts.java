package org.substringcomplexity.input.records;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.document.EmbeddedJson;

/**
 * The texts that were picked from a record. Each is the very string that the record holds, unless it is a number's.
 *
 * @param json what was parsed of the record's strings
 * @param shown whether the record shows that its file has what is looked for, though its own answer may be too short
 */
public record Texts(Map<String, Object> record, List<String> values, EmbeddedJson json, boolean shown) {
    private static final int LONGEST_KEY_SHOWN = 40;

    /**
     * Adds a replacement for each string whose JSON holds one of the texts that are replaced.
     *
     * @param replacements by identity
     * @throws IllegalArgumentException if a text is no string of the record, or lies in JSON that is cut short
     */
    public void completeReplacements(Map<String, String> replacements) {
        Set<String> left = Collections.newSetFromMap(new IdentityHashMap<>(replacements.size()));
        left.addAll(replacements.keySet());
        replacesBelow(record, replacements, left);
        if (!left.isEmpty()) {
            throw new IllegalArgumentException("has a number that loops, which cannot be trimmed");
        }
    }

    private boolean replacesBelow(@Nullable Object node, Map<String, String> replacements, Set<String> left) {
        if (node instanceof String text) {
            Object tree = json.known(text);
            if (tree != null && replacesBelow(tree, replacements, left) && !replacements.containsKey(text)) {
                replacements.put(text, JsonSyntax.replace(text, tree, replacements));
            }
            left.remove(text);
            return replacements.containsKey(text);
        }
        boolean any = false;
        Collection<?> children =
                node instanceof Map<?, ?> object ? object.values() : node instanceof List<?> array ? array : List.of();
        for (Object child : children) {
            any |= replacesBelow(child, replacements, left);
        }
        return any;
    }

    /** Returns the strings by identity. */
    public Set<String> picked() {
        Set<String> picked = Collections.newSetFromMap(new IdentityHashMap<>());
        picked.addAll(values);
        return picked;
    }

    /**
     * Hands over each string of the record, picked or not, after its path. JSON that was read inside is no string.
     *
     * @param indexed whether a path has the numbers of arrays' elements
     */
    public void forEachString(boolean indexed, BiConsumer<CharSequence, String> consumer) {
        visit(record, new StringBuilder(), indexed, picked(), consumer);
    }

    private void visit(
            @Nullable Object node,
            StringBuilder path,
            boolean indexed,
            Set<String> picked,
            BiConsumer<CharSequence, String> consumer) {
        int length = path.length();
        String dot = length == 0 ? "" : ".";
        if (node instanceof Map<?, ?> object) {
            object.forEach((key, value) -> {
                visit(value, path.append(dot).append(shortened(key.toString())), indexed, picked, consumer);
                path.setLength(length);
            });
        } else if (node instanceof List<?> array) {
            for (int i = 0; i < array.size(); i++) {
                visit(array.get(i), indexed ? path.append(dot).append(i) : path, indexed, picked, consumer);
                path.setLength(length);
            }
        } else if (node instanceof String text && json.known(text) != null && !picked.contains(text)) {
            visit(json.known(text), path, indexed, picked, consumer);
        } else if (node instanceof String text) {
            consumer.accept(path, text);
        }
    }

    static String shortened(String key) {
        return key.length() > 2 * LONGEST_KEY_SHOWN ? key.substring(0, LONGEST_KEY_SHOWN) + "…" : key;
    }
}
