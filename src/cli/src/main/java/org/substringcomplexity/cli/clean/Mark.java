package org.substringcomplexity.cli.clean;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.input.records.JsonValues;

/**
 * What an output was made from, in a hidden file beside it. docs/records.md has the format, which every later release
 * must read. A mark is written while its output is absent, so an output is never seen with the mark of another.
 *
 * @param checksum of the input's bytes
 * @param stamp if the input's is still the same, it has not been written to, and need not be read again
 * @param options the flags that decide what is written, and the flag of the output's folder
 */
public record Mark(String version, String input, String checksum, String stamp, String options, long broken) {
    private static final int FORMAT = 1;
    private static final String ENDING = ".done";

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
            return new Mark(version, input, checksum, stamp, options, broken.longValue());
        }
        throw new IOException("its mark " + file + " is damaged, or from a later release");
    }

    void writeFor(Path output) throws IOException {
        Map<String, Object> mark = new LinkedHashMap<>();
        mark.put("format", FORMAT);
        mark.put("version", version);
        mark.put("input", input);
        mark.put("checksum", checksum);
        mark.put("stamp", stamp);
        mark.put("options", options);
        mark.put("broken", broken);
        Files.write(
                PendingFile.hidden(output, ENDING),
                JsonLines.encode(mark),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.DSYNC);
    }
}
