package org.substringcomplexity.guess;

import java.util.Set;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.Place;
import org.substringcomplexity.reader.Span;

/** Finds beside the assistant's turns every string that is not known to be something else. Single use. */
final class OutputWalk extends TurnWalk {
    /** More white space in a row is a loop. */
    private static final int FLOOD = 300;

    /** The labels outside turns that might have been texts, had they been longer. */
    int labels;

    /** Whether one of those, or a number, is under a key that names an answer. */
    boolean answered;

    private int proseMet;

    OutputWalk(Set<Chat.Part> parts, EmbeddedJson json) {
        super(parts, json);
    }

    @Override
    boolean takes(boolean output) {
        return output;
    }

    @Override
    void visitOther(Span other) {
        spans.add(new Span(
                other.place(), other.part(), GuessedSpeaker.isLabel(other.text()) ? Span.Use.LABEL : Span.Use.READ));
    }

    /** JSON without a turn is one text if it has prose, or a flood of white space. */
    @Override
    void visitValue(Place place, boolean output, int depth) {
        if (!(place.get() instanceof String text)) {
            answered |= output && place.name().is(GuessWords.ANSWER);
            return;
        }
        int turnsBefore = turns;
        int proseBefore = proseMet;
        boolean isJson = open(place, text, output, depth);
        if (turns == turnsBefore) {
            boolean isProse = isJson ? proseMet > proseBefore || hasFlood(text) : !GuessedSpeaker.isLabel(text);
            take(place, output, isJson, isProse);
        }
    }

    private void take(Place place, boolean taken, boolean isJson, boolean isProse) {
        proseMet += isProse ? 1 : 0;
        if (taken && isProse) {
            spans.add(Span.read(place, Chat.Part.CONTENT));
        } else if (taken && !place.name().is(GuessWords.ID)) {
            // JSON of numbers is sound however it repeats, as a mask does.
            spans.add(new Span(place, Chat.Part.CONTENT, isJson ? Span.Use.LEFT_OUT : Span.Use.LABEL));
            labels++;
            answered |= place.name().is(GuessWords.ANSWER);
        }
    }

    private static boolean hasFlood(String text) {
        int run = 0;
        for (int i = 0; i < text.length() && run <= FLOOD; i++) {
            run = text.charAt(i) <= ' ' ? run + 1 : 0;
        }
        return run > FLOOD;
    }
}
