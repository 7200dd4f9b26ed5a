package org.substringcomplexity.cli.clean;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Notices files of lines such as train.en and train.de, whose pairs shift if one side loses a line. Thread-safe. */
public final class ParallelTexts {
    /** An ending that is a number is that of a shard, or of a rotated log. */
    private static final Pattern NAME =
            Pattern.compile("(.+?)\\.(?!(?:txt|gz|zstd?|xz|bz2)\\b)\\p{L}[^./]*(?:\\.txt)?(?:\\.(?:gz|zstd?|xz|bz2))?");

    private final Map<String, String> firstOfStem = new ConcurrentHashMap<>();

    /** Takes a file of lines, and returns a warning if another differed only in its ending. */
    public @Nullable String add(String file) {
        Matcher name = NAME.matcher(file);
        String other = name.matches() ? firstOfStem.putIfAbsent(name.group(1), file) : null;
        return other == null
                ? null
                : other + " and " + file + " are cleaned apart, so if their lines are pairs, those shift; to keep"
                        + " them together, run: { printf 'a\\tb\\n'; paste FIRST SECOND; } | substring-complexity"
                        + " --drop-loops --format tsv --quotes no --field a --field b - | tail -n +2 > pairs.tsv,"
                        + " and then cut -f1 and -f2";
    }
}
