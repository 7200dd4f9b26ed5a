package org.substringcomplexity.input.records;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.document.Chat;
import org.substringcomplexity.document.FieldPath;
import org.substringcomplexity.document.FieldValues;

/**
 * Says which texts of a record to measure, as the processor's options of the same names do.
 *
 * @param fields none for the first of the usual keys that a record has
 * @param role null unless the field is a list of chat turns
 * @param parts null if they were left to the default
 * @param forLoops whether the texts are only searched for loops. A chat then needs no role, and may lack text.
 */
public record TextSelector(
        List<String> fields,
        @Nullable String role,
        @Nullable Set<Chat.Part> parts,
        boolean forLoops) {
    private static final List<String> TEXT_KEYS = List.of("text", "message", "content");
    private static final List<String> CHAT_KEYS = List.of("messages", "conversations", "contents");
    private static final Set<Chat.Part> ALL_PARTS = Set.of(Chat.Part.values());
    private static final Set<Chat.Part> OTHER_PARTS = Set.of(Chat.Part.REASONING, Chat.Part.TOOL_CALLS);
    private static final int KEYS_LISTED = 20;
    private static final int LONGEST_KEY_SHOWN = 40;

    /** @throws IllegalArgumentException for a path with an empty step, or an empty role */
    public TextSelector {
        for (String field : fields) {
            if (!FieldPath.isWellFormed(field)) {
                throw new IllegalArgumentException("[--field] must be a field's path, but got [" + field + "]");
            }
        }
        if (role != null && role.isBlank()) {
            throw new IllegalArgumentException("[--role] must name a role such as [assistant], or be [any]");
        }
    }

    public TextSelector(@Nullable String field, @Nullable String role) {
        this(field == null ? List.of() : List.of(field), role, null, false);
    }

    public boolean isDefault() {
        return fields.isEmpty() && role == null;
    }

    /** Returns the paths at which a record may have its texts. */
    public List<String> paths() {
        if (!isDefault()) {
            return fields.isEmpty() ? CHAT_KEYS : fields;
        }
        return forLoops ? Stream.concat(TEXT_KEYS.stream(), CHAT_KEYS.stream()).toList() : TEXT_KEYS;
    }

    /** @throws IllegalArgumentException if the record has no such text */
    public List<String> valuesOf(Map<String, Object> record) {
        return valuesOf(record, remark -> {});
    }

    /**
     * @param remarks hears of what the user might expect to be read, and is not, as a sentence about "records"
     * @throws IllegalArgumentException if the record has no such text
     */
    public List<String> valuesOf(Map<String, Object> record, Consumer<String> remarks) {
        List<String> values = new ArrayList<>();
        boolean found = collect(record, ALL_PARTS, JsonValues::parseOrNull, values, remarks);
        if (role != null && parts == null && hasOtherParts(record)) {
            remarks.accept(
                    "had reasoning or tool calls, which were not read; add --parts content,reasoning,tool_calls");
        }
        if (!found) {
            throw new IllegalArgumentException(missingIn(record));
        }
        if (values.isEmpty()) {
            remarks.accept(
                    "had a chat without text of the role [" + Objects.requireNonNullElse(role, "assistant") + "]");
        }
        return values;
    }

    /** Returns those of a record's texts that are of some parts. A text outside a chat is content. */
    public List<String> valuesOf(
            Map<String, Object> record, Set<Chat.Part> only, Function<String, @Nullable Object> json) {
        List<String> values = new ArrayList<>();
        collect(record, only, json, values, remark -> {});
        return values;
    }

    private boolean hasOtherParts(Map<String, Object> record) {
        try {
            return !new TextSelector(fields, role, OTHER_PARTS, forLoops)
                    .valuesOf(record, OTHER_PARTS, JsonValues::parseOrNull)
                    .isEmpty();
        } catch (IllegalArgumentException notText) {
            return true;
        }
    }

    /** Returns whether the record has what was asked for. */
    private boolean collect(
            Map<String, Object> record,
            Set<Chat.Part> only,
            Function<String, @Nullable Object> json,
            List<String> values,
            Consumer<String> remarks) {
        Chat chat = chatFor(record, only, json);
        if (chat == null && !only.contains(Chat.Part.CONTENT)) {
            return true;
        }
        boolean found = false;
        for (String path : !fields.isEmpty() ? fields : chat == null ? TEXT_KEYS : CHAT_KEYS) {
            FieldValues texts = new FieldValues(record, new FieldPath(path), chat, "field [" + path + "]");
            boolean has = texts.forEach(values::add) || forLoops && chat != null && texts.isPresent();
            found |= has;
            if (has && fields.isEmpty()) {
                break;
            }
            if (!has && fields.size() > 1) {
                remarks.accept("had no text under [" + path + "]");
            }
        }
        return found;
    }

    private @Nullable Chat chatFor(
            Map<String, Object> record, Set<Chat.Part> only, Function<String, @Nullable Object> json) {
        if (role == null && !(forLoops && fields.isEmpty() && holdsChat(record))) {
            return null;
        }
        Set<Chat.Part> taken =
                EnumSet.copyOf(role == null ? ALL_PARTS : Objects.requireNonNullElse(parts, Set.of(Chat.Part.CONTENT)));
        taken.retainAll(only);
        return new Chat(Objects.requireNonNullElse(role, "assistant"), taken, json);
    }

    private static boolean holdsChat(Map<String, Object> record) {
        for (String key : CHAT_KEYS) {
            Object value = record.get(key);
            if (value instanceof List
                    || value instanceof String text && text.stripLeading().startsWith("[")) {
                return true;
            }
        }
        return false;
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

    private String missingIn(Map<String, Object> record) {
        for (String path : role == null ? paths() : List.<String>of()) {
            if (record.containsKey(path) && !CHAT_KEYS.contains(path)) {
                return "[" + path + "] is " + (record.get(path) == null ? "null" : "an array without a value")
                        + "; name another key with --field, or set such records aside with --drop-loops --rejected DIR";
            }
        }
        for (Map.Entry<String, Object> entry : record.entrySet()) {
            if (!CHAT_KEYS.contains(entry.getKey())
                    && entry.getValue() instanceof List<?> list
                    && !list.isEmpty()
                    && list.get(0) instanceof Map<?, ?> first
                    && !Collections.disjoint(first.keySet(), paths())) {
                return missingAmong(record.keySet()) + ", or read the records inside with --under "
                        + shortened(entry.getKey());
            }
        }
        return missingAmong(record.keySet());
    }

    private static String shortened(String key) {
        return key.length() > LONGEST_KEY_SHOWN ? key.substring(0, LONGEST_KEY_SHOWN) + "…" : key;
    }

    /** Returns the message for a record or a header that has these keys, and no text. */
    public String missingAmong(Collection<String> keys) {
        List<String> shown =
                keys.stream().limit(KEYS_LISTED).map(TextSelector::shortened).toList();
        String advice = role == null && !forLoops && isChat(keys)
                ? "pick a chat's turns with --role"
                : "name the key with --field";
        return "no text" + (role == null ? "" : " of the role [" + role + "]") + " under " + paths() + "; the keys are "
                + shown + (keys.size() > KEYS_LISTED ? " and more" : "")
                + (role != null && isChat(keys) ? "" : "; " + advice);
    }
}
