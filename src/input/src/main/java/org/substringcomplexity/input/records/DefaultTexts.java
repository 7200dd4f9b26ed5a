package org.substringcomplexity.input.records;

import static org.substringcomplexity.input.records.UsualKeys.ANSWER_KEYS;
import static org.substringcomplexity.input.records.UsualKeys.TEXT_KEYS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.document.Chat;
import org.substringcomplexity.document.EmbeddedJson;
import org.substringcomplexity.document.Speaker;

/** The texts of a record for which no field and no role is named. */
final class DefaultTexts {
    static final Set<Chat.Part> CONTENT = Set.of(Chat.Part.CONTENT);
    static final Set<Chat.Part> ALL_PARTS = Set.of(Chat.Part.values());

    private DefaultTexts() {}

    /** Returns the one text to measure, or null. */
    static @Nullable Texts mainText(Map<String, Object> record, EmbeddedJson json) {
        List<String> values = firstUnder(TEXT_KEYS, record);
        values = values.isEmpty() ? new RecordWalk(record, CONTENT, false, json).texts : values;
        values = values.isEmpty() ? firstUnder(ANSWER_KEYS, record) : values;
        return values.isEmpty() ? null : new Texts(record, values, json, true, null);
    }

    /** Returns all that a model may have written, or null if there is not even a place for that. */
    static @Nullable Texts allOutput(
            Map<String, Object> record, Set<Chat.Part> only, EmbeddedJson json, Consumer<String> remarks) {
        List<String> main = firstUnder(TEXT_KEYS, record);
        if (!main.isEmpty() && only.contains(Chat.Part.CONTENT) && isFlat(record)) {
            return new Texts(record, main, json, true, null);
        }
        RecordWalk walk = new RecordWalk(record, only, main.isEmpty(), json);
        if (only.contains(Chat.Part.CONTENT) && !main.isEmpty()) {
            // A record that is itself a turn has given this very string already.
            walk.texts.removeIf(text -> text == main.get(0));
            walk.texts.addAll(0, main);
        }
        boolean shown = !walk.texts.isEmpty() || walk.turns > 0 || walk.answered;
        if (!shown && (walk.labels == 0 || emptyKey(TEXT_KEYS, record) != null)) {
            return null;
        }
        if (walk.texts.isEmpty()) {
            remarks.accept(
                    walk.turns > 0
                            ? "had a chat without text of the role [assistant]"
                            : "had only numbers and single words, which were not judged");
        }
        return new Texts(record, walk.texts, json, shown, walk.stuck);
    }

    /** Most records with a main text have no place for a turn, and are spared the walk. */
    private static boolean isFlat(Map<String, Object> record) {
        for (Object value : record.values()) {
            if (value instanceof Map
                    || value instanceof List
                    || value instanceof String text && EmbeddedJson.opens(text)) {
                return false;
            }
        }
        return Speaker.of(record) == null;
    }

    /** Returns the values under the first of the keys that has some, and no object. */
    private static List<String> firstUnder(List<String> keys, Map<String, Object> record) {
        List<String> values = new ArrayList<>();
        for (String key : keys) {
            if (record.get(key) instanceof byte[]) {
                throw new IllegalArgumentException("field [" + key + "] of type [byte[]] is no text in UTF-8");
            }
            if (addValues(record.get(key), values) && !values.isEmpty()) {
                return values;
            }
            values.clear();
        }
        return values;
    }

    private static boolean addValues(@Nullable Object node, List<String> values) {
        if (node instanceof List<?> array) {
            return array.stream().allMatch(element -> addValues(element, values));
        }
        return node == null || !(node instanceof Map || node instanceof byte[]) && values.add(node.toString());
    }

    /** Returns the first of the keys that holds null or an empty array. */
    static @Nullable String emptyKey(List<String> keys, Map<String, Object> record) {
        for (String key : keys) {
            if (record.containsKey(key) && (record.get(key) == null || List.of().equals(record.get(key)))) {
                return key;
            }
        }
        return null;
    }
}
