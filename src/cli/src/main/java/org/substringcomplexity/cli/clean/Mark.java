package org.substringcomplexity.cli.clean;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.formats.records.JsonValues;

/**
 * What an output was made from, in a hidden file beside it. docs/internals/formats.md has the format, which every later
 * release must read. A mark is written while its output is absent, so an output is never seen with the mark of another.
 *
 * @param checksum of the input's bytes
 * @param stamp if the input's is still the same, it has not been written to, and need not be read again
 * @param options the flags that decide what is written, and the flag of the output's folder
 * @param output the checksum of the output's bytes, or empty in a mark of 0.2.0
 * @param lines that of the input's lines for a report, or empty if none were kept
 */
record Mark(
        String version,
        String input,
        String checksum,
        String stamp,
        String options,
        long broken,
        String output,
        String lines) {
    private static final int FORMAT = 1;
    static final String ENDING = ".done";

    /** Returns an empty stamp where the file system cannot tell. A copy can keep a file's other times, but not this. */
    static String stampOf(String input) {
        try {
            return new TreeMap<>(Files.readAttributes(Path.of(input), "unix:ctime,ino,size")).toString();
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
            return "";
        }
    }

    /** Returns null for an output without a mark. */
    static @Nullable Mark of(Path output) throws IOException {
        Path file = PendingFile.hidden(output, ENDING);
        if (Files.notExists(file)) {
            return null;
        }
        if (JsonValues.parseOrNull(Files.readString(file)) instanceof Map<?, ?> mark
                && Integer.valueOf(FORMAT).equals(mark.get("format"))
                && mark.get("version") instanceof String version
                && mark.get("input") instanceof String input
                && mark.get("checksum") instanceof String checksum
                && mark.get("stamp") instanceof String stamp
                && mark.get("options") instanceof String options
                && mark.get("broken") instanceof Number broken) {
            String own = Objects.toString(mark.get("output"), "");
            String lines = Objects.toString(mark.get("lines"), "");
            return new Mark(version, input, checksum, stamp, options, broken.longValue(), own, lines);
        }
        throw new IOException("its mark " + file + " is damaged, or from a later release");
    }

    /** Returns whether a file is still the marked one. Without its checksum, it must be no newer than the mark. */
    boolean describes(Path file, Console console) throws IOException {
        return output.isEmpty()
                ? Files.getLastModifiedTime(file).compareTo(Files.getLastModifiedTime(PendingFile.hidden(file, ENDING)))
                        <= 0
                : output.equals(console.checksumOf(file.toString()));
    }

    /** Replaces an earlier mark by renaming, which leaves a snapshot of hard links as it is. */
    void writeFor(Path file) throws IOException {
        Map<String, Object> mark = new LinkedHashMap<>();
        mark.put("format", FORMAT);
        mark.put("version", version);
        mark.put("input", input);
        mark.put("checksum", checksum);
        mark.put("stamp", stamp);
        mark.put("options", options);
        mark.put("broken", broken);
        mark.put("output", output);
        mark.put("lines", lines);
        PendingFile.replace(PendingFile.hidden(file, ENDING), file, JsonLines.encode(mark));
    }
}
