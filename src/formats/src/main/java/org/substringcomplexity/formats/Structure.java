package org.substringcomplexity.formats;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Notices that a text of no known format is more than plain lines, which it would spoil to take one by one. */
final class Structure {
    private static final int LINES_SEARCHED = 20;

    /** Each kind, and what one of the first lines then matches. */
    private static final String[][] SIGNS = {
        {"a WARC or WET file", "\\AWARC/"},
        {"XML or HTML", "\\A<[?!A-Za-z]"},
        {"YAML", "\\A(%YAML|---$)"},
        {"SAM or VCF", "\\A(@(HD|SQ)\t|##fileformat=)"},
        {"binary data", "[\\x00-\\x06]"},
        {"FASTA or FASTQ", "^[>@].*\\R[A-Za-z*-]{20,}+$"},
        {"JSON", "\\A[\\[{]$|^\\s*+\"[^\"\\n]++\": ?[\"\\[{]|^\\{\".*}$"},
        // Names with one delimiter between them, above a line that has it too.
        {
            "a table",
            "^\"?(\\p{L}[\\p{L}\\d_ .-]{0,39})?\"?([,;|\t])(\"?\\p{L}[\\p{L}\\d_ .-]{0,39}\"?(\\2|$))++$\\R.*\\2"
        },
        // A cell whose quotation mark is not closed on its line.
        {"a table", "[,;|\t]\"([^\"\\r\\n]++|\"\")++\\R"}
    };

    private Structure() {}

    /** Returns what the start of a text seems to be, or null for plain lines. */
    static @Nullable String of(String start) {
        String lines = start.stripLeading().lines().limit(LINES_SEARCHED).collect(Collectors.joining("\n"));
        for (String[] sign : SIGNS) {
            if (Pattern.compile(sign[1], Pattern.MULTILINE).matcher(lines).find()) {
                return sign[0];
            }
        }
        return null;
    }
}
