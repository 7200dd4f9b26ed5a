package org.substringcomplexity.guess;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.Place;
import org.substringcomplexity.reader.Span;
import org.substringcomplexity.reader.Speaker;
import org.substringcomplexity.reader.WordList;

/** Says which texts of a record are read. docs/reference/texts.md has the rules. */
public sealed interface Selection permits NamedTexts, Selection.MainText, Selection.AllOutput {
    Selection MAIN_TEXT = new MainText();
    Selection ALL_OUTPUT = new AllOutput();

    /**
     * Returns null if the record has not even a place for such texts.
     *
     * @param remarks hears of what the user might expect to be read, and is not, as a sentence about "records"
     */
    @Nullable
    FoundTexts find(Map<String, Object> record, EmbeddedJson json, Consumer<String> remarks);

    /** Returns the values that are measured as one, given all that was found. */
    default List<String> measuredIn(FoundTexts found) {
        return found.values();
    }

    /** The one text to measure. */
    final class MainText implements Selection {
        @Override
        public @Nullable FoundTexts find(Map<String, Object> record, EmbeddedJson json, Consumer<String> remarks) {
            Place root = Place.root(record);
            List<Span> spans = firstUnder(GuessWords.MAIN_TEXT, root);
            spans = spans.isEmpty() ? new TurnWalk(Set.of(Chat.Part.CONTENT), json).from(root).spans : spans;
            spans = spans.isEmpty() ? firstUnder(GuessWords.ANSWER, root) : spans;
            return spans.isEmpty() ? null : new FoundTexts(record, spans, json, true);
        }
    }

    /** All that a model may have written, to be searched for loops. */
    final class AllOutput implements Selection {
        private static final Set<Chat.Part> ALL_PARTS = Set.of(Chat.Part.values());

        @Override
        public @Nullable FoundTexts find(Map<String, Object> record, EmbeddedJson json, Consumer<String> remarks) {
            Place root = Place.root(record);
            List<Span> main = firstUnder(GuessWords.MAIN_TEXT, root);
            if (!main.isEmpty() && isFlat(record)) {
                return new FoundTexts(record, main, json, true);
            }
            TurnWalk walk =
                    (main.isEmpty() ? new OutputWalk(ALL_PARTS, json) : new TurnWalk(ALL_PARTS, json)).from(root);
            if (!main.isEmpty()) {
                // A record that is itself a turn has given these already, and knows their part.
                Map<Place, Span> first = new LinkedHashMap<>();
                main.forEach(span -> first.put(span.place(), span));
                walk.spans.removeIf(span -> first.replace(span.place(), span) != null);
                walk.spans.addAll(0, first.values());
            }
            boolean hasText = walk.spans.stream().anyMatch(span -> span.use() == Span.Use.READ);
            boolean shown = hasText || walk.turns > 0 || walk instanceof OutputWalk all && all.answered;
            if (!shown
                    && (!(walk instanceof OutputWalk all && all.labels > 0)
                            || emptyKey(GuessWords.MAIN_TEXT.entries(), record) != null)) {
                return null;
            }
            if (!hasText) {
                String labels =
                        "had only numbers and single words, which count only if they are long and mostly one loop";
                remarks.accept(walk.turns > 0 ? "had a chat without text of the role [assistant]" : labels);
            }
            return new FoundTexts(record, walk.spans, json, shown, walk.stuck.peek(), walk.transcripts);
        }

        /** That is the record's chat, or its main text. */
        @Override
        public List<String> measuredIn(FoundTexts found) {
            for (String key : GuessWords.CHAT.entries()) {
                Place chat = Place.root(found.record()).member(key);
                List<Span> spans = new TurnWalk(ALL_PARTS, found.json()).from(chat).spans;
                if (!spans.isEmpty()) {
                    return spans.stream().map(Span::text).toList();
                }
            }
            return Objects.requireNonNullElse(MAIN_TEXT.find(found.record(), found.json(), remark -> {}), found)
                    .values();
        }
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
    private static List<Span> firstUnder(WordList keys, Place record) {
        List<Span> values = new ArrayList<>();
        for (String key : keys.entries()) {
            Place place = record.member(key);
            if (place.get() instanceof byte[]) {
                throw new BrokenRecord("field [" + key + "] of type [byte[]] is no text in UTF-8");
            }
            if (addValues(place, values) && !values.isEmpty()) {
                return values;
            }
            values.clear();
        }
        return values;
    }

    private static boolean addValues(Place place, List<Span> values) {
        if (place.get() instanceof List<?> array) {
            boolean plain = true;
            for (int i = 0; plain && i < array.size(); i++) {
                plain = addValues(place.child(i, array.get(i)), values);
            }
            return plain;
        }
        return place.get() == null
                || !(place.get() instanceof Map || place.get() instanceof byte[])
                        && values.add(Span.read(place, Chat.Part.CONTENT));
    }

    /** Returns the first of the keys that holds null or an empty array. */
    static @Nullable String emptyKey(List<String> keys, Map<String, Object> record) {
        return keys.stream()
                .filter(key -> record.containsKey(key)
                        && (record.get(key) == null || List.of().equals(record.get(key))))
                .findFirst()
                .orElse(null);
    }
}
