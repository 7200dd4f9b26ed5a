package org.substringcomplexity.reader;

import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells whose turn an object is. */
public final class Speaker {
    public static final String ASSISTANT = "assistant";

    private Speaker() {}

    /** Returns what a turn has under {@code role} or {@code from}. */
    static @Nullable Object named(Map<?, ?> turn) {
        Object role = turn.get("role");
        return role == null ? turn.get("from") : role;
    }

    /** Returns the part that a turn's role names, or without a role its {@code type}. */
    static Chat.@Nullable Part partOf(Map<?, ?> turn) {
        Object role = named(turn);
        return role == null ? Name.of(turn.get("type")).part() : Name.of(role).partAsRole();
    }

    /** Returns the usual name of the speaker that the object itself shows. Reasoning and calls are the assistant's. */
    public static @Nullable String of(Map<?, ?> turn) {
        Object role = named(turn);
        if (!((role == null ? turn.get("type") : role) instanceof String name)) {
            return null;
        }
        return partOf(turn) != null
                ? ASSISTANT
                : role != null || Name.of(name).is(TurnWords.SPEAKER_TYPE) ? usual(name) : null;
    }

    /** Returns whether the option {@code role} takes the assistant's turns. */
    public static boolean includesAssistant(String role) {
        return role.equals("any") || usual(role).equals(ASSISTANT);
    }

    public static String usual(String name) {
        if (name.equals(ASSISTANT) || name.equals("user")) {
            return name;
        }
        String lower = name.toLowerCase(Locale.ROOT);
        return Name.of(lower).is(TurnWords.ASSISTANT)
                ? ASSISTANT
                : Name.of(lower).is(TurnWords.USER) ? "user" : lower;
    }

    /** Returns the object one further in that shows a speaker, or else the item. */
    static Map<?, ?> showing(Map<?, ?> item) {
        Object key = keyOfInner(item);
        return key == null ? item : (Map<?, ?>) item.get(key);
    }

    /** Returns the key of that object, or null. A call's arguments show no speaker. */
    static @Nullable Object keyOfInner(Map<?, ?> item) {
        return named(item) != null
                        || of(item) != null
                                && (item.containsKey("content")
                                        || Name.of(item.get("type")).part() != null)
                ? null
                : item.keySet().stream()
                        .filter(key -> item.get(key) instanceof Map<?, ?> inner && of(inner) != null)
                        .min(Comparator.comparing((Object key) -> String.valueOf(key)))
                        .orElse(null);
    }
}
