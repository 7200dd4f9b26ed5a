package org.substringcomplexity.reader;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a key or a {@code type} speaks of, by its words: {@code toolUse} and {@code tool_use} have the same two.
 *
 * @param phrase its words in lower case, each between blanks
 * @param part null unless it speaks of reasoning or of a call
 * @param foreign whether it holds nothing that the model wrote, wherever it stands
 */
public record Name(String spelling, String phrase, List<String> words, Chat.@Nullable Part part, boolean foreign) {
    private static final String ENDS_WITH_PART = ".* (content|text|summary|message|use|code) ";
    private static final int LONGEST = 100;

    /** Documents have few names, and each comes again and again. Threads may race, as the entries never change. */
    private static final @Nullable Name[] RECENT = new Name[1024];

    /** Takes anything but a short string for a name without words. */
    public static Name of(@Nullable Object name) {
        String spelling = name instanceof String text && text.length() <= LONGEST ? text : "";
        int slot = spelling.hashCode() & (RECENT.length - 1);
        Name known = RECENT[slot];
        if (known == null || !known.spelling.equals(spelling)) {
            known = parse(spelling);
            RECENT[slot] = known;
        }
        return known;
    }

    private static Name parse(String spelling) {
        String phrase = phraseOf(spelling);
        Name name = new Name(spelling, " " + phrase + " ", List.of(phrase.split(" ")), null, false);
        // Bedrock's citationsContent is the model's text, with its citations inside.
        boolean foreign = name.is(TurnWords.RESULT) && name.is(TurnWords.TOOL)
                || name.is(TurnWords.SOURCE) && !phrase.endsWith(" content");
        Chat.Part part = name.is(TurnWords.CALL)
                ? Chat.Part.TOOL_CALLS
                : name.is(TurnWords.REASONING) ? Chat.Part.REASONING : null;
        return new Name(spelling, name.phrase, name.words, foreign ? null : part, foreign);
    }

    /** One blank stands for all that is no ASCII letter, and one before a capital that follows a small letter. */
    private static String phraseOf(String spelling) {
        StringBuilder phrase = new StringBuilder();
        char last = 0;
        for (char next : spelling.toCharArray()) {
            boolean letter = next < 0x80 && Character.isLetter(next);
            if (letter ? next <= 'Z' && last >= 'a' : last != ' ') {
                phrase.append(' ');
            }
            last = letter ? next : ' ';
            phrase.append(letter ? String.valueOf(Character.toLowerCase(next)) : "");
        }
        return phrase.toString();
    }

    public boolean is(WordList list) {
        boolean found = !list.byWords() && list.whole().contains(spelling);
        for (int i = 0; list.byWords() && !found && i < words.size(); i++) {
            found = list.whole().contains(words.get(i));
        }
        for (int i = 0; !found && i < list.needles().size(); i++) {
            found = phrase.contains(list.needles().get(i));
        }
        return found;
    }

    /** Returns the part that a role stands for. In "call center agent", the word for a part is not what it names. */
    Chat.@Nullable Part partAsRole() {
        return part != null && (phrase.matches(ENDS_WITH_PART) || of(words.get(words.size() - 1)).part != null)
                ? part
                : null;
    }

    /** Returns whether it speaks of what a tool gave. */
    public boolean isToolResult() {
        return foreign && is(TurnWords.RESULT);
    }

    /** Returns the part of what stands under this name, or null if that is not the model's. */
    public Chat.@Nullable Part within(Chat.Part outer) {
        return foreign || is(TurnWords.RESULT) && outer == Chat.Part.TOOL_CALLS ? null : part == null ? outer : part;
    }
}
