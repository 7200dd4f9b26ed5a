package org.substringcomplexity.reader;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Names of one meaning.
 *
 * @param entries the likeliest first
 * @param byWords whether an entry is sought among a name's words, in lower case, or must be spelled as the name is
 * @param needles the entries that are not one whole word, as they stand in a name's phrase
 */
public record WordList(List<String> entries, boolean byWords, Set<String> whole, List<String> needles) {
    public static WordList names(String entries) {
        return of(List.of(entries.split(", ")), false);
    }

    /** A {@code *} at either end of an entry stands for any letters. */
    public static WordList words(String entries) {
        return of(List.of(entries.split(", ")), true);
    }

    private static WordList of(List<String> entries, boolean byWords) {
        List<String> needles = entries.stream()
                .filter(entry -> entry.contains("*") || entry.contains(" "))
                .map(entry -> (" " + entry + " ").replace("* ", "").replace(" *", ""))
                .toList();
        return new WordList(entries, byWords, new HashSet<>(entries), needles);
    }
}
