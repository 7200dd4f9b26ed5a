package org.substringcomplexity.formats.text;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.TextRecord;
import org.substringcomplexity.formats.stream.Utf8Stream;

/** FASTA: a record's text is its sequence without white space, and its id is the first word of its title. */
public final class FastaRecords implements RecordReader {
    private static final int LONGEST_PREAMBLE = 1 << 16;

    private final Lines lines;

    private final Pieces comments;

    public FastaRecords(Lines lines) throws IOException {
        this.lines = lines;
        comments = new Pieces(lines.limit);
        Line line = lines.nextFilled();
        for (;
                line != null && line.startsWith(';') && comments.join().length < LONGEST_PREAMBLE;
                line = lines.nextFilled()) {
            comments.add(line);
        }
        lines.unread(line == null ? List.of() : List.of(line));
    }

    @Override
    public byte[] preamble() {
        return comments.join();
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        Line first = lines.nextFilled();
        if (first == null) {
            return null;
        }
        Pieces entry = new Pieces(lines.limit);
        Line line = first;
        do {
            entry.add(line);
            entry.requireEnd();
            line = lines.next();
        } while (line != null && !line.startsWith('>'));
        lines.unread(line == null ? List.of() : List.of(line));
        TextRecord.Syntax broken = TextRecord.broken("not FASTA: a record must start with >");
        return entry.toRecord(first.startsWith('>') ? FastaRecords::fields : broken);
    }

    private static Map<String, Object> fields(byte[] entry) {
        Iterator<String> lines = Utf8Stream.decode(entry).lines().iterator();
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
