package org.substringcomplexity.document;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a key or a {@code type} speaks of, by its words: {@code toolUse} and {@code tool_use} have the same two.
 *
 * @param part null unless it speaks of reasoning or of a call
 * @param result whether it speaks of what a tool gives, if it stands in a call
 * @param foreign whether it holds nothing that the model wrote, wherever it stands
 */
public record Name(
        String spelling, List<String> words, Chat.@Nullable Part part, boolean result, boolean foreign, boolean media) {
    private static final Pattern GAP = Pattern.compile("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])");
    private static final Pattern REASONING = Pattern.compile("\\b(reason|think|thought)");
    private static final Pattern CALL = Pattern.compile("\\b(calls?|tool use|executable code)\\b");
    private static final Set<String> RESULTS =
            Set.of("result", "results", "output", "outputs", "response", "responses", "error");
    private static final Set<String> TOOLS = Set.of("tool", "call", "function", "execution", "search");
    private static final Set<String> SOURCES = Set.of(
            "citation",
            "citations",
            "annotation",
            "annotations",
            "grounding",
            "reference",
            "source",
            "sources",
            "document",
            "documents",
            "logprobs");
    private static final Set<String> MEDIA = Set.of("image", "audio", "video", "blob", "file", "uri", "url");
    private static final int LONGEST = 100;

    /** Documents have few names, and each comes again and again. Threads may race, as the entries are immutable. */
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
        String phrase = GAP.matcher(spelling).replaceAll(" ").toLowerCase(Locale.ROOT);
        List<String> words = Arrays.asList(phrase.split(" "));
        boolean result = !Collections.disjoint(words, RESULTS);
        // Bedrock's citationsContent is the model's text, with its citations inside.
        boolean foreign = result && !Collections.disjoint(words, TOOLS)
                || !Collections.disjoint(words, SOURCES) && !phrase.endsWith(" content");
        Chat.Part part = CALL.matcher(phrase).find()
                ? Chat.Part.TOOL_CALLS
                : REASONING.matcher(phrase).find() ? Chat.Part.REASONING : null;
        return new Name(spelling, words, foreign ? null : part, result, foreign, !Collections.disjoint(words, MEDIA));
    }

    public boolean hasAny(Set<String> wanted) {
        for (int i = 0; i < words.size(); i++) {
            if (wanted.contains(words.get(i))) {
                return true;
            }
        }
        return false;
    }

    /** Returns the part of what stands under this name, or null if that is not the model's. */
    public Chat.@Nullable Part within(Chat.Part outer) {
        return foreign || result && outer == Chat.Part.TOOL_CALLS ? null : part == null ? outer : part;
    }
}
