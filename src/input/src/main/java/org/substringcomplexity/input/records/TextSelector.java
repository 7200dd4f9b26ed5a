package org.substringcomplexity.input.records;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.document.FieldPath;
import org.substringcomplexity.document.FieldValues;

/**
 * Says which text of a record to measure, as the processor's options of the same names do.
 *
 * @param field null for the first of the usual keys that a record has
 * @param role null unless the field is a list of chat turns
 */
public record TextSelector(@Nullable String field, @Nullable String role) {
    private static final List<String> TEXT_KEYS = List.of("text", "message", "content");
    private static final List<String> CHAT_KEYS = List.of("messages", "conversations");
    private static final int KEYS_LISTED = 20;
    private static final int LONGEST_KEY_SHOWN = 40;

    /** @throws IllegalArgumentException for a path with an empty step, or an empty role */
    public TextSelector {
        if (field != null && !FieldPath.isWellFormed(field)) {
            throw new IllegalArgumentException("[--field] must be a field's path, but got [" + field + "]");
        }
        if (role != null && role.isBlank()) {
            throw new IllegalArgumentException("[--role] must name a role such as [assistant], or be [any]");
        }
    }

    public boolean isDefault() {
        return field == null && role == null;
    }

    /** Returns the paths that are tried, in order. */
    public List<String> paths() {
        return field != null ? List.of(field) : role == null ? TEXT_KEYS : CHAT_KEYS;
    }

    /** @throws IllegalArgumentException if the record has no such text */
    public List<String> valuesOf(Map<String, Object> fields) {
        List<String> values = new ArrayList<>();
        for (String path : paths()) {
            if (new FieldValues(fields, new FieldPath(path), role, "field [" + path + "]").forEach(values::add)) {
                return values;
            }
        }
        throw new IllegalArgumentException(missingAmong(fields.keySet()));
    }

    /** Returns the first value at a path, or null if there is none or it is not text-like. */
    public static @Nullable String valueAt(Map<String, Object> fields, String path) {
        try {
            return new TextSelector(path, null).valuesOf(fields).get(0);
        } catch (IllegalArgumentException absent) {
            return null;
        }
    }

    public static boolean isChat(Collection<String> keys) {
        return !Collections.disjoint(keys, CHAT_KEYS);
    }

    /** Returns the message for a record or a header that has these keys, and no text. */
    public String missingAmong(Collection<String> keys) {
        List<String> shown = keys.stream()
                .limit(KEYS_LISTED)
                .map(key -> key.length() > LONGEST_KEY_SHOWN ? key.substring(0, LONGEST_KEY_SHOWN) + "…" : key)
                .toList();
        String advice = role == null && isChat(keys) ? "pick a chat's turns with --role" : "name the key with --field";
        return "no text" + (role == null ? "" : " of the role [" + role + "]") + " under " + paths() + "; the keys are "
                + shown + (keys.size() > KEYS_LISTED ? " and more" : "")
                + (role != null && isChat(keys) ? "" : "; " + advice);
    }
}
