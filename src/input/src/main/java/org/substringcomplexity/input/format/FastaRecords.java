package org.substringcomplexity.input.format;

import java.io.IOException;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordReader;
import org.substringcomplexity.input.stream.Utf8Stream;

/** FASTA: a record's text is its sequence without white space, and its id is the first word of its title. */
public final class FastaRecords implements RecordReader {
    private final Lines lines;

    /** The title that ended the last record. */
    private @Nullable Line title;

    public FastaRecords(Lines lines) {
        this.lines = lines;
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        Line first = title != null ? title : lines.nextFilled();
        while (first != null && first.startsWith(';')) {
            first = lines.nextFilled();
        }
        if (first == null) {
            return null;
        }
        Pieces entry = new Pieces(lines.limit());
        entry.add(first);
        long skipped = 0;
        for (title = lines.next(); title != null && !title.startsWith('>'); title = lines.next()) {
            entry.add(title);
            skipped += entry.isOversize() ? Math.max(title.bytes().length, 64) : 0;
            if (skipped > Lines.MOST_SKIPPED) {
                throw new IOException(
                        "line " + first.number() + ": " + lines.limit().refusal() + "; the rest is not read");
            }
        }
        return first.startsWith('>') || first.oversize()
                ? entry.toRecord(first.number(), FastaRecords::fields)
                : InputRecord.broken(first.number(), "not FASTA: a record must start with >");
    }

    private static Map<String, Object> fields(byte[] entry) {
        Iterator<String> lines = Utf8Stream.decode(entry, entry.length).lines().iterator();
        String title = lines.next();
        StringBuilder sequence = new StringBuilder(entry.length);
        lines.forEachRemaining(line -> {
            if (!line.startsWith(";")) {
                sequence.append(line.strip().replace(" ", ""));
            }
        });
        return fieldsOf(title, sequence.toString());
    }

    /** @param title with its one-character mark */
    static Map<String, Object> fieldsOf(String title, String sequence) {
        String words = title.substring(1).strip().replace('\t', ' ');
        int space = words.indexOf(' ');
        return Map.of("id", space < 0 ? words : words.substring(0, space), "text", sequence);
    }
}
