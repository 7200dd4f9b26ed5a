package org.substringcomplexity.guess;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.Exchanges;
import org.substringcomplexity.reader.Name;
import org.substringcomplexity.reader.Place;
import org.substringcomplexity.reader.Span;
import org.substringcomplexity.reader.Span.Use;

/**
 * What was found in a record.
 *
 * @param spans the texts that are read, in order, and among them the labels that stand where a text would be read
 * @param json what was parsed of the record's strings
 * @param shown whether the record shows that its file has what is looked for, though its own answer may be too short
 * @param stuck null unless the texts are searched for loops, and a chat or a transcript is stuck
 */
public record FoundTexts(
        Map<String, Object> record,
        List<Span> spans,
        EmbeddedJson json,
        boolean shown,
        @Nullable Stuck stuck,
        List<Transcript> transcripts) {
    /** A chat's turns or a transcript's segments, and the copies that make them stuck. */
    public record Stuck(Place list, Exchanges exchanges) {}

    public FoundTexts(Map<String, Object> record, List<Span> spans, EmbeddedJson json, boolean shown) {
        this(record, spans, json, shown, null, List.of());
    }

    /** Without a chat that is stuck, the first such transcript counts. */
    public FoundTexts {
        for (Transcript transcript : transcripts) {
            Exchanges copies = transcript.mostCopies();
            stuck = stuck == null && copies.isStuck() ? new Stuck(transcript.list(), copies) : stuck;
        }
    }

    /** Returns the texts to search for loops, with each transcript joined in place of its segments. */
    public List<Span> judged() {
        if (transcripts.isEmpty()) {
            return spans;
        }
        Set<Place> segments = segments().map(Span::place).collect(Collectors.toSet());
        return Stream.concat(
                        spans.stream().filter(span -> !segments.contains(span.place())),
                        transcripts.stream().map(Transcript::joined))
                .toList();
    }

    private Stream<Span> segments() {
        return transcripts.stream().flatMap(transcript -> transcript.texts().stream());
    }

    public List<String> values() {
        List<String> values = new ArrayList<>(spans.size());
        for (Span span : spans) {
            if (span.use() == Use.READ) {
                values.add(span.text());
            }
        }
        return values;
    }

    /**
     * Hands over every string of the record, in the record's order. What no rule has picked is left out, so no rule can
     * lose a string. One whose JSON was read inside stands for its tree.
     */
    public void forEachString(Consumer<Span> consumer) {
        Map<Place, Span> picked = new HashMap<>();
        spans.forEach(span -> picked.put(span.place(), span));
        transcripts.forEach(transcript -> transcript.texts().forEach(span -> picked.put(span.place(), span)));
        visit(Place.root(record), Use.LEFT_OUT, picked, consumer);
    }

    public List<String> stuckStrings() {
        List<String> strings = new ArrayList<>();
        if (stuck != null && stuck.list.get() instanceof List<?> all) {
            Place copies = Place.root(all.subList(stuck.exchanges.from(), stuck.exchanges.to()));
            visit(copies, Use.LEFT_OUT, Map.of(), span -> strings.add(span.text()));
        }
        return strings;
    }

    private void visit(Place place, Use use, Map<Place, Span> picked, Consumer<Span> consumer) {
        if (place.get() instanceof Map<?, ?> object) {
            Use inside = use == Use.NOT_JUDGED || GuessedSpeaker.isOthers(place, object) ? Use.NOT_JUDGED : use;
            object.forEach((key, value) -> {
                Use own = Name.of(key).is(GuessWords.REJECTED) ? Use.NOT_JUDGED : inside;
                visit(place.child(key, value), own, picked, consumer);
            });
        } else if (place.get() instanceof List<?> array) {
            for (int i = 0; i < array.size(); i++) {
                visit(place.child(i, array.get(i)), use, picked, consumer);
            }
        } else if (place.get() instanceof String text) {
            Span span = picked.get(place);
            if (span == null && json.known(text) != null) {
                visit(place.parsed(json.known(text)), use, picked, consumer);
            } else {
                consumer.accept(span == null ? new Span(place, Chat.Part.CONTENT, use) : span);
            }
        }
    }
}
