package org.substringcomplexity.cli.flags;

import static org.substringcomplexity.cli.flags.Flag.Trait.NEUTRAL;
import static org.substringcomplexity.cli.flags.Flag.Trait.REPEATS;
import static org.substringcomplexity.cli.flags.Mode.GIVING;
import static org.substringcomplexity.cli.flags.Mode.ONLINE;
import static org.substringcomplexity.cli.flags.Mode.SKETCHING;
import static org.substringcomplexity.cli.flags.Mode.TESTING;
import static org.substringcomplexity.cli.flags.Mode.WITH_FILES;
import static org.substringcomplexity.cli.flags.Mode.WITH_RECORDS;
import static org.substringcomplexity.cli.flags.Mode.WRITING;
import static org.substringcomplexity.cli.flags.Mode.and;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The only list of flags. An entry gives the label of the value, or nothing for a switch, then the help, and then the
 * modes that take the flag. Any other mode refuses it.
 */
public enum Flag {
    DROP_LOOPS("", "Write the records in which no text loops.", in(WRITING, Mode.LOOPS)),
    TRIM_LOOPS("", "Write each record with its loops cut out.", in(WRITING, Mode.LOOPS)),
    ANNOTATE("", "Write each record with its values under 'complexity'.", in(WRITING, Mode.ANNOTATE)),
    KEEP("TEST", "Write the records that pass, such as 'ratio>0.1'. Repeatable.", in(WRITING, Mode.KEEP), REPEATS),
    OUTPUT("DIR", "Write a file for each input, in its format. Default: standard output.", in(WRITING), NEUTRAL),
    REJECTED("DIR", "Likewise for the records that are not written.", in(WRITING), NEUTRAL),
    MAX_LOOP_SCORE("X", "A text loops only above this score. Default: 1.", in(WRITING)),
    MIN_CUT("N", "A loop of fewer symbols is doubtful, and is not cut. Default: 0.", in(WRITING)),
    REPORT("FILE", "Say why records were not kept: in JSON Lines, or as a page if *.html.", in(WRITING), NEUTRAL),
    RESUME("", "Skip the inputs that are done, with the same content and options.", in(WRITING), NEUTRAL),
    OVERWRITE("", "Replace the outputs that are there.", in(WRITING), NEUTRAL),

    RECORDS("", "Measure each record of a file.", ofRecords(), NEUTRAL),
    FIELD("PATH", "A record's text. Default: found by the record's structure.", ofRecords(), REPEATS),
    ROLE("NAME", "Take this role's turns of a chat, or with 'any' every turn.", ofRecords()),
    PARTS("LIST", "With --role: any of content (default), reasoning and tool_calls.", in(WITH_FILES)),
    FORMAT("NAME", "jsonl, json, csv, tsv, parquet, fasta, fastq, subtitles, lines or text.", ofRecords()),
    UNDER("KEY", "The records are an array under this key of one JSON object.", ofRecords()),
    QUOTES("yes|no", "Whether the cells of a table may be quoted. Default: detected.", ofRecords()),
    ENCODING("NAME", "For files without a byte-order mark. Default: UTF-8.", in(WITH_FILES)),

    LOOP(
            "",
            "Also give loop.score, which is above 1 for a loop, and the loop's place.",
            in(GIVING).idleIn(TESTING)),
    UNIT("UNIT", "char (default), byte or token.", in(WITH_FILES)),
    ANALYZER("NAME", "For tokens: standard (default), simple, whitespace, keyword or stop.", in(WITH_FILES)),
    NORMALIZE("LIST", "Any of nfc,lowercase,whitespace.", in(WITH_FILES)),
    PREFIXES(
            "LIST",
            "Percentages and lengths. Default: 25%,50%,75%.",
            in(GIVING).idleIn(and(TESTING, Mode.EVERY, Mode.CURVE))),
    PROPERTIES(
            "LIST",
            "The values to give, such as delta,k. Default: all but density.",
            in(and(GIVING, Mode.EVERY)).idleIn(and(TESTING, Mode.CURVE))),
    ALGORITHM(
            "NAME",
            "auto (default), amortized or worst_case.",
            in(WITH_FILES).idleIn(and(SKETCHING, Mode.LOOPS)),
            NEUTRAL),
    EVERY("N", "Print length, delta and k after every N symbols, as they arrive.", only(Mode.EVERY)),
    CURVE("K", "Print the number of distinct substrings of each length up to K.", only(Mode.CURVE)),

    GUARD("", "Copy standard input to standard output, and stop at a loop.", only(Mode.GUARD)),
    EVENTS("", "With --guard: the input is a server's events, or JSON Lines.", in(Set.of(Mode.GUARD))),

    ESTIMATE("", "Estimate from a sketch, in fixed memory.", in(SKETCHING, Mode.ESTIMATE)),
    TOGETHER("", "One estimate for all files or records together.", only(Mode.ESTIMATE)),
    SAVE_SKETCH("FILE", "Also write the sketch, which can later stand for its input.", only(Mode.ESTIMATE)),
    MAX_K("K", "The longest substrings that a sketch counts. Default: 1024.", in(SKETCHING)),
    PRECISION("P", "From 4 to 18. Each step up divides the error by 1.4. Default: 13.", in(SKETCHING)),
    DISTANCE("", "Print the distance of each pair of files or records.", only(Mode.DISTANCE)),
    PHYLIP("", "Print the distances as a matrix for tree builders.", only(Mode.DISTANCE)),

    MAX_LENGTH("N", "The most symbols in a text. Default: 1000000000.", in(WITH_FILES)),
    ON_OVERFLOW("ACTION", "fail (default) or truncate.", in(WITH_FILES)),
    MAX_RECORD_SIZE("MB", "Refuse larger records. Default: 64.", in(WITH_FILES).idleIn(ONLINE)),
    THREADS("N", "Default: the number of cores.", in(WITH_FILES).idleIn(ONLINE), NEUTRAL),

    HELP("", "Show this, as -h does.", only(Mode.HELP)),
    VERSION("", "Show the version, as -V does.", only(Mode.VERSION));

    final String label;
    final Use use;
    final List<Trait> traits;
    private final String help;
    private final String spelling = "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');

    /**
     * @param idle the modes that accept the flag, though it has no effect there
     * @param started the mode that it asks for
     */
    record Use(Set<Mode> modes, Set<Mode> idle, Mode started) {
        Use idleIn(Set<Mode> accepting) {
            return new Use(modes, accepting, started);
        }
    }

    enum Trait {
        REPEATS,
        /** It cannot change what an output holds. */
        NEUTRAL
    }

    Flag(String label, String help, Use use, Trait... traits) {
        this.label = label;
        this.help = help;
        this.use = use;
        this.traits = List.of(traits);
    }

    private static Use in(Set<Mode> modes) {
        return in(modes, Mode.FILES);
    }

    private static Use in(Set<Mode> modes, Mode started) {
        return new Use(modes, Set.of(), started);
    }

    private static Use only(Mode mode) {
        return in(Set.of(mode), mode);
    }

    private static Use ofRecords() {
        return in(WITH_RECORDS, Mode.RECORDS);
    }

    /** Returns the section of the help that begins with it, if any. */
    private String heading() {
        return switch (this) {
            case DROP_LOOPS -> "Cleaning a corpus";
            case RECORDS -> "Finding the text";
            case LOOP -> "Measuring";
            case GUARD -> "While a text is written";
            case ESTIMATE -> "Estimates and distances";
            case MAX_LENGTH -> "Limits";
            case HELP -> "About the command";
            default -> "";
        };
    }

    static @Nullable Flag spelled(String word) {
        for (Flag flag : values()) {
            if (flag.spelling.equals(word)) {
                return flag;
            }
        }
        return word.equals("-h") ? HELP : word.equals("-V") ? VERSION : null;
    }

    public static String help() {
        StringBuilder help = new StringBuilder("""
            Examples:
              substring-complexity --drop-loops chats/ --output clean/ --rejected dropped/
              substring-complexity --records --loop answers.jsonl.zst
              substring-complexity novel.txt
              ollama run --nowordwrap qwen3 'Why?' | substring-complexity --guard

            Usage: substring-complexity [OPTIONS] FILE...
            Measures how repetitive each file or record is, or cleans a corpus of loops.
            FILE may be a folder, or - for standard input. gzip, zstd, xz and bzip2 are unpacked.
            """);
        for (Flag flag : values()) {
            help.append(flag.heading().isEmpty() ? "" : "\n" + flag.heading() + ":\n")
                    .append(String.format("  %-22s %s\n", flag + " " + flag.label, flag.help));
        }
        return help + """

            Options for java, such as -Xmx4g for a larger heap, go in the variable JAVA_OPTS.
            Exit status: 0 on success, 1 if anything could not be read or written, 2 for bad usage,
            3 if --guard stopped a loop.
            """;
    }

    @Override
    public String toString() {
        return spelling;
    }
}
