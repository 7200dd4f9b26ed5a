package org.substringcomplexity.document;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells whose turn an object is. */
public final class Speaker {
    public static final String ASSISTANT = "assistant";

    private static final Map<String, String> OTHER_NAMES =
            Map.of("gpt", ASSISTANT, "model", ASSISTANT, "ai", ASSISTANT, "aimessagechunk", ASSISTANT, "human", "user");

    /** Those that a {@code type} may name too. */
    public static final Set<String> USUAL =
            Set.of(ASSISTANT, "ai", "AIMessageChunk", "user", "human", "system", "developer", "tool", "function");

    private Speaker() {}

    /** Returns what a turn has under {@code role} or {@code from}. */
    static @Nullable Object named(Map<?, ?> turn) {
        Object role = turn.get("role");
        return role == null ? turn.get("from") : role;
    }

    /** Returns the usual name of the speaker that the object itself shows. Reasoning and calls are the assistant's. */
    public static @Nullable String of(Map<?, ?> turn) {
        Object role = named(turn);
        if (!((role == null ? turn.get("type") : role) instanceof String name)) {
            return null;
        }
        return Name.of(name).part() != null ? ASSISTANT : role != null || USUAL.contains(name) ? usual(name) : null;
    }

    static String usual(String name) {
        if (name.equals(ASSISTANT) || name.equals("user")) {
            return name;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return OTHER_NAMES.getOrDefault(lower, lower);
    }

    /** Returns the object one further in that shows a speaker, or else the item. A call's arguments show none. */
    static Map<?, ?> showing(Map<?, ?> item) {
        return named(item) != null
                        || of(item) != null
                                && (item.containsKey("content")
                                        || Name.of(item.get("type")).part() != null)
                ? item
                : item.entrySet().stream()
                        .filter(entry -> entry.getValue() instanceof Map<?, ?> inner && of(inner) != null)
                        .min(Comparator.comparing(entry -> String.valueOf(entry.getKey())))
                        .<Map<?, ?>>map(entry -> (Map<?, ?>) entry.getValue())
                        .orElse(item);
    }
}
