package org.substringcomplexity.formats;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.formats.stream.Lookahead;

/** The formats of files that hold records, and how to tell them apart. */
public enum Format {
    JSONL("jsonl", "ndjson"),
    JSON("json"),
    CSV("csv"),
    TSV("tsv", "tab"),
    PARQUET("parquet"),
    FASTA("fasta", "fa", "fna", "faa"),
    FASTQ("fastq", "fq"),
    SUBTITLES("srt", "vtt"),
    LINES,
    TEXT;

    private static final int SHORTEST_WRAPPED_LINE = 20;

    private final List<String> endings;

    Format(String... endings) {
        this.endings = List.of(endings);
    }

    public static Format named(String name) {
        for (Format format : values()) {
            if (format.toString().equals(name)) {
                return format;
            }
        }
        throw new BadUsage("[--format] must be one of " + List.of(values()) + ", but got [" + name + "]");
    }

    /** The magic number is followed by the first field of a Thrift structure, which no text has. */
    public static boolean isParquet(Lookahead content) throws IOException {
        return content.startsWith("5041523115");
    }

    /**
     * Tells a text file's format by its name, and then by its first lines. No regular expression is used, as loading
     * them would slow each start of the command line.
     */
    public static Format of(String fileName, String start, TextSelector selector) {
        Format byName = byName(fileName);
        List<String> lines = start.strip().lines().limit(3).map(String::strip).toList();
        if (lines.isEmpty() || byName != LINES && byName != JSON && byName != JSONL) {
            return byName;
        }
        String first = lines.get(0);
        String afterBracket = start.strip().substring(1).strip();
        if (first.startsWith("[") && (byName == JSON || opensRecords(first, afterBracket))) {
            return JSON;
        }
        if (first.startsWith("{") && (afterBracket.startsWith("\"") || afterBracket.startsWith("}"))) {
            return isSpread(first, byName) ? JSON : JSONL;
        }
        return byName != LINES ? byName : byLines(lines, selector);
    }

    /** Strings on the bracket's own line may as well be one row, or plain text. */
    private static boolean opensRecords(String first, String afterBracket) {
        return afterBracket.startsWith("{")
                || afterBracket.equals("]")
                || first.equals("[") && afterBracket.startsWith("\"");
    }

    /** The first line of an object that is spread over several stops where more must follow. */
    private static boolean isSpread(String first, Format byName) {
        return first.equals("{") || byName != JSONL && "{[,:".indexOf(first.charAt(first.length() - 1)) >= 0;
    }

    /** Returns {@link #LINES} for an ending that names no other format. */
    private static Format byName(String fileName) {
        String[] parts = fileName.toLowerCase(Locale.ROOT).split("\\.");
        int last = parts.length - 1;
        if (last > 0 && List.of("gz", "zst", "zstd", "xz", "bz2").contains(parts[last])) {
            last--;
        }
        for (Format format : values()) {
            if (last > 0 && format.endings.contains(parts[last])) {
                return format;
            }
        }
        return LINES;
    }

    private static Format byLines(List<String> lines, TextSelector selector) {
        String first = lines.get(0);
        String second = lines.size() > 1 ? lines.get(1) : "";
        if (first.startsWith(">") && isSequence(second) || first.startsWith(";") && second.startsWith(">")) {
            return FASTA;
        }
        if (first.startsWith("@") && isRead(lines)) {
            return FASTQ;
        }
        if (first.startsWith("WEBVTT")
                || second.contains(" --> ") && first.chars().allMatch(Character::isDigit)) {
            return SUBTITLES;
        }
        return isHeader(first, "\t", selector) ? TSV : isHeader(first, ",;|", selector) ? CSV : LINES;
    }

    /** A long or wrapped sequence puts its + out of sight. */
    private static boolean isRead(List<String> lines) {
        return lines.size() > 2 && lines.get(2).startsWith("+")
                || lines.size() > 1 && lines.get(1).length() >= SHORTEST_WRAPPED_LINE && isSequence(lines.get(1));
    }

    /** Returns whether a record of this format has a place for further values. */
    public boolean takesValues() {
        return this != LINES && this != TEXT && takesCuts();
    }

    /** Returns whether a text can be cut without spoiling its qualities or its times. */
    public boolean takesCuts() {
        return this != FASTA && this != FASTQ && this != SUBTITLES;
    }

    private static boolean isSequence(String line) {
        return !line.isEmpty() && line.chars().allMatch(c -> c < 0x80 && Character.isLetter(c) || c == '*' || c == '-');
    }

    private static boolean isHeader(String line, String delimiters, TextSelector selector) {
        String plain = line.replace("\"", "");
        for (char delimiter : delimiters.toCharArray()) {
            plain = plain.replace(delimiter, '\n');
        }
        String[] cells = plain.split("\n");
        for (String cell : cells) {
            for (String path : selector.paths()) {
                if (cells.length > 1 && cell.strip().equalsIgnoreCase(path)) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
