package org.substringcomplexity.guess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.ChatTurns;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.Exchanges;
import org.substringcomplexity.reader.FieldPath;
import org.substringcomplexity.reader.Name;
import org.substringcomplexity.reader.Place;
import org.substringcomplexity.reader.Span;
import org.substringcomplexity.reader.Speaker;

/** Finds the assistant's turns anywhere in a record, the chats that are stuck, and transcripts. Single use. */
sealed class TurnWalk permits OutputWalk {
    /** A string that is no text is parsed only if it has one of these. */
    private static final List<String> MARKS_OF_A_TURN = List.of("role", "\"from", "\"ai");

    final List<Span> spans = new ArrayList<>();
    final Queue<FoundTexts.Stuck> stuck = new ArrayDeque<>(0);

    /** Those that may be the model's, without the lists of words inside their items. */
    final List<Transcript> transcripts = new ArrayList<>(0);

    /** The turns that were met, of any role. */
    int turns;

    private final EmbeddedJson json;
    private final ChatTurns chat;
    private int stringsOpen;

    TurnWalk(Set<Chat.Part> parts, EmbeddedJson json) {
        this.json = json;
        chat = new ChatTurns(new Chat(Speaker.ASSISTANT, parts), FieldPath.ANYWHERE, json, this::visitOther);
    }

    TurnWalk from(Place start) {
        visit(start, true, 0);
        return this;
    }

    /** Returns whether a value is taken though it is in no turn. */
    boolean takes(boolean output) {
        return false;
    }

    /** Hears of a string in the assistant's turn that is none of its texts. */
    void visitOther(Span other) {}

    void visitValue(Place place, boolean output, int depth) {
        if (place.get() instanceof String text) {
            open(place, text, output, depth);
        }
    }

    /** @param output whether what is here may be the model's, though it is in no turn */
    private void visit(Place place, boolean output, int depth) {
        FieldPath.ANYWHERE.checkDepth(depth);
        if (place.get() instanceof Map<?, ?> object) {
            visitObject(place, object, output, depth);
        } else if (place.get() instanceof List<?> array) {
            int before = transcripts.size();
            for (int i = 0; i < array.size(); i++) {
                visit(place.child(i, array.get(i)), output, depth + 1);
            }
            Transcript transcript = Transcript.at(place, array);
            if (transcript == null) {
                Exchanges repeated = Exchanges.ofChat(
                        EmbeddedJson.withTrees(array, json::known), place.name().is(GuessWords.CHAT));
                if (repeated.isStuck()) {
                    stuck.add(new FoundTexts.Stuck(place, repeated));
                }
            } else if (output) {
                transcripts.subList(before, transcripts.size()).clear();
                transcripts.add(transcript);
            }
        } else if (place.get() != null) {
            visitValue(place, output, depth);
        }
    }

    private void visitObject(Place place, Map<?, ?> object, boolean output, int depth) {
        String speaker = GuessedSpeaker.ofTurn(object, depth == 0);
        speaker = speaker == null && takes(output) ? GuessedSpeaker.guessed(place, object) : speaker;
        turns += speaker == null ? 0 : 1;
        if (Speaker.ASSISTANT.equals(speaker)) {
            int start = spans.size();
            spans.addAll(start, chat.spansOf(place, depth));
        } else if (!Name.of(object.get("type")).isToolResult()) {
            for (Map.Entry<?, ?> member : object.entrySet()) {
                // Of another's turn, only further turns matter, as in a tree of replies.
                if (!(member.getValue() instanceof String text)
                        || speaker == null && (takes(output) || EmbeddedJson.opens(text))) {
                    visitMember(place.child(member.getKey(), member.getValue()), output && speaker == null, depth);
                }
            }
        }
    }

    private void visitMember(Place place, boolean output, int depth) {
        Name key = place.name();
        if (!key.is(GuessWords.REJECTED) && !key.isToolResult()) {
            visit(place, output && !key.is(GuessWords.NOT_OUTPUT) && !key.is(GuessWords.TEST), depth + 1);
        }
    }

    /** Walks the JSON in a string, of which only turns are kept. Returns whether the string is whole JSON. */
    boolean open(Place place, String text, boolean output, int depth) {
        boolean mayOpen = stringsOpen < EmbeddedJson.DEEPEST && EmbeddedJson.opens(text);
        boolean mayHoldTurn = mayOpen && MARKS_OF_A_TURN.stream().anyMatch(text::contains);
        Object whole = mayOpen && takes(output) || mayHoldTurn ? json.parse(text) : null;
        Object tree = whole == null && mayHoldTurn ? json.parseStart(text) : whole;
        int spansBefore = spans.size();
        int turnsBefore = turns;
        if (tree != null) {
            stringsOpen++;
            visit(place.parsed(tree), output, depth + 1);
            stringsOpen--;
        }
        if (turns == turnsBefore) {
            spans.subList(spansBefore, spans.size()).clear();
        }
        return whole != null;
    }
}
