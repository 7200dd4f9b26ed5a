package org.substringcomplexity.tools.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.RecordFiles;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.formats.stream.Lookahead;
import org.substringcomplexity.formats.stream.TextDecoder;
import org.substringcomplexity.formats.stream.Utf8Stream;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.terminal.Terminal;

/**
 * Reads users' texts and records, as the command line does.
 *
 * @param problems hears of each file or record that cannot be read, by a message that names it
 */
public record UserFiles(RecordFiles settings, Consumer<String> problems) {
    /** Less than one HTTP request to a server may hold. */
    private static final int LARGEST_TEXT = 64 << 20;

    /** Takes a record's fields, its text and its line. It throws {@link BrokenRecord} to refuse it. */
    public interface RecordConsumer {
        void accept(Map<String, Object> fields, List<String> values, long line);
    }

    public void readText(Path file, Consumer<String> consumer) {
        try (InputStream input = new Utf8Stream(new TextDecoder(Archive.open(file), settings.encoding()))) {
            byte[] text = input.readNBytes(LARGEST_TEXT + 1);
            if (text.length > LARGEST_TEXT) {
                throw new IOException("larger than 64 MB; split it, or measure it with the command line");
            }
            consumer.accept(new String(text, UTF_8));
        } catch (IOException e) {
            problems.accept(file + ": " + Terminal.reason(e));
        }
    }

    public void readRecords(Path file, RecordConsumer consumer) {
        try (Lookahead content = Archive.open(file);
                RecordReader records = openRecords(file, content).records()) {
            records.forEach(
                    (next, number) -> {
                        try {
                            Map<String, Object> fields = next.fields();
                            consumer.accept(fields, settings.selector().valuesOf(fields), next.line());
                        } catch (BrokenRecord | TooLarge e) {
                            problems.accept(file + ":" + next.line() + ": " + e.getMessage());
                        }
                    },
                    blank -> {});
        } catch (IOException e) {
            problems.accept(file + ": " + Terminal.reason(e));
        }
    }

    private RecordFiles.Opened openRecords(Path file, Lookahead content) throws IOException {
        try (Lookahead raw = new Lookahead(Files.newInputStream(file))) {
            return settings.open(file.toString(), content, Format.isParquet(raw) ? file : null);
        }
    }

    /** Returns whether a file is better taken as records than as one text, as a table without a text column is not. */
    public boolean holdsRecords(Path file) {
        Format byName = Format.of(file.toString(), "", settings.selector());
        // A pipe could not be read again.
        if (settings.format() != null || !Files.isRegularFile(file)) {
            return settings.format() != null || byName != Format.LINES;
        }
        try (Lookahead content = Archive.open(file)) {
            if (Format.isParquet(content)) {
                return true;
            }
            RecordFiles.Opened opened = openRecords(file, content);
            boolean json = opened.format() == Format.JSON || opened.format() == Format.JSONL;
            return json ? byName == Format.JSONL || hasText(opened.records().next()) : opened.format() != Format.LINES;
        } catch (IOException | BrokenRecord | TooLarge e) {
            return byName == Format.JSONL
                    || byName != Format.LINES && !settings.selector().isDefault();
        }
    }

    private boolean hasText(@Nullable InputRecord first) {
        return first != null
                && (TextSelector.isChat(first.fields().keySet())
                        || !settings.selector().valuesOf(first.fields()).isEmpty());
    }
}
