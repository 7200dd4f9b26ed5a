package org.substringcomplexity.guess;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.Name;
import org.substringcomplexity.reader.Place;
import org.substringcomplexity.reader.Speaker;
import org.substringcomplexity.reader.TurnWords;

/** Tells whose turn an object may be, where nothing says that it is a turn. */
final class GuessedSpeaker {
    private static final int LONGEST_GUESS = 32;

    private GuessedSpeaker() {}

    /**
     * Returns the speaker of an object that is a turn. Many others have a {@code role}, a {@code from} or a
     * {@code type}, so a turn must also hold something, above all one that is a whole record.
     */
    static @Nullable String ofTurn(Map<?, ?> object, boolean isRecord) {
        String speaker = Speaker.of(object);
        // A model under a name of its own may lay its turn out in any way, so it is read as any other object is.
        if (speaker == null || Name.of(speaker).is(GuessWords.MODEL)) {
            return null;
        }
        if (object.containsKey("content")) {
            return speaker;
        }
        boolean isCall = Name.of(object.get("type")).part() == Chat.Part.TOOL_CALLS;
        boolean mayBeEmpty = !isRecord
                && (isCall || object.containsKey("role") && Name.of(speaker).is(TurnWords.SPEAKER_TYPE));
        return mayBeEmpty || holdsSomething(object, speaker, isCall) ? speaker : null;
    }

    private static boolean holdsSomething(Map<?, ?> object, String speaker, boolean isCall) {
        for (Map.Entry<?, ?> member : object.entrySet()) {
            Name key = Name.of(member.getKey());
            if (key.is(TurnWords.HOLDER)
                    || isCall && key.is(TurnWords.ARGUMENTS)
                    || key.is(TurnWords.TEXT)
                            && (speaker.equals(Speaker.ASSISTANT) || !(member.getValue() instanceof Number))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the value that shows an object to be the turn of a user, the system or a tool, though it names no
     * speaker. That is only sought in a list, and not in JSON that a model may have written. A value with a digit is an
     * id.
     */
    static @Nullable String guessed(Place place, Map<?, ?> object) {
        if (!place.isElement() || place.host() != null || Speaker.of(object) != null) {
            return null;
        }
        String guess = null;
        for (Object value : object.values()) {
            if (value instanceof String text && text.length() <= LONGEST_GUESS && isLabel(text)) {
                if (Speaker.usual(text).equals(Speaker.ASSISTANT)) {
                    return null;
                }
                Name name = Name.of(text);
                boolean other = name.is(GuessWords.OTHERS) && name.part() == null;
                guess = other && text.chars().noneMatch(Character::isDigit) ? text : guess;
            }
        }
        return guess == null || describesAnswer(guess, object) ? null : guess;
    }

    /** Beside an answer, a value such as {@code human} tells who judged it or what it is about. Tools answer too. */
    private static boolean describesAnswer(String value, Map<?, ?> object) {
        return !Name.of(value).is(TurnWords.TOOL)
                && object.keySet().stream().anyMatch(key -> Name.of(key).is(GuessWords.ANSWER));
    }

    /** Returns whether an object is surely the turn of a user, the system or a tool. A whole record never is. */
    static boolean isOthers(Place place, Map<?, ?> object) {
        if (place.isRoot()) {
            return false;
        }
        String speaker = ofTurn(object, false);
        if (Speaker.ASSISTANT.equals(speaker)) {
            return false;
        }
        if (speaker != null) {
            Name name = Name.of(speaker);
            boolean usual = name.is(TurnWords.SPEAKER_TYPE) || name.is(GuessWords.OTHERS);
            return usual || name.is(GuessWords.NOT_OUTPUT) || name.isToolResult();
        }
        String guess = guessed(place, object);
        return Name.of(object.get("type")).isToolResult()
                || guess != null && Name.of(Speaker.usual(guess)).is(TurnWords.SPEAKER_TYPE);
    }

    /** Returns whether a string is ASCII without white space, as ids, addresses and Base64 are. */
    static boolean isLabel(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) <= ' ' || text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }
}
