package org.substringcomplexity.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.Exchanges;
import org.substringcomplexity.reader.Name;
import org.substringcomplexity.reader.Place;
import org.substringcomplexity.reader.Span;
import org.substringcomplexity.reader.Speaker;
import org.substringcomplexity.reader.TurnWords;

/** A list whose items each have a text and a time. It is judged as one text, and never cut. */
public record Transcript(Place list, List<Span> texts) {
    /** Returns null for other lists, such as a log with a user's turns. Items of {@code segments} need no time. */
    static @Nullable Transcript at(Place place, List<?> items) {
        boolean named = place.name().is(GuessWords.SEGMENTS);
        List<Span> texts = new ArrayList<>(0);
        for (int i = 0; i < items.size(); i++) {
            Object key = items.get(i) instanceof Map<?, ?> item ? keyOfText(item, named) : null;
            Place segment = place.child(i, items.get(i));
            if (key != null && (named || !GuessedSpeaker.isOthers(segment, (Map<?, ?>) items.get(i)))) {
                texts.add(Span.read(segment.member(key), Chat.Part.CONTENT));
            } else if (!named) {
                return null;
            }
        }
        return texts.isEmpty() ? null : new Transcript(place, texts);
    }

    /** That is {@code text}, or else the only prose of the item. A turn or a model's answer may have a time too. */
    private static @Nullable Object keyOfText(Map<?, ?> item, boolean named) {
        if (!named && (!hasTime(item) || Name.of(Speaker.of(item)).is(TurnWords.SPEAKER_TYPE))) {
            return null;
        }
        if (item.get("text") instanceof String text) {
            // Offsets that span the text exactly place an entity in another text.
            boolean entity = item.get("start") instanceof Integer from
                    && item.get("end") instanceof Integer to
                    && to - from == text.length();
            return entity && !named ? null : "text";
        }
        List<?> prose = item.keySet().stream()
                .filter(key -> item.get(key) instanceof String text
                        && !GuessedSpeaker.isLabel(text)
                        && !Name.of(key).is(GuessWords.TIME)
                        && !Name.of(key).is(GuessWords.SPEAKER))
                .toList();
        return prose.size() == 1 && !Name.of(prose.get(0)).is(GuessWords.ANSWER) ? prose.get(0) : null;
    }

    private static boolean hasTime(Map<?, ?> item) {
        for (Object key : item.keySet()) {
            if (Name.of(key).is(GuessWords.TIME)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the texts as one, at the list's path. */
    Span joined() {
        return Span.read(
                list.parsed(texts.stream().map(span -> span.text().strip()).collect(Collectors.joining(" "))),
                Chat.Part.CONTENT);
    }

    /** Returns the most copies of a text, or of a short cycle of them, by their indexes among the texts. */
    Exchanges mostCopies() {
        List<String> said = texts.stream().map(span -> span.text().strip()).toList();
        return Exchanges.most(
                said.size(), (i, j) -> !said.get(i).isEmpty() && said.get(i).equals(said.get(j)));
    }
}
