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

/** FASTQ, whose sequence and qualities may be wrapped. A broken read goes on up to the next lines that make one. */
public record FastqRecords(Lines lines) implements RecordReader {
    private static final TextRecord.Syntax BROKEN = TextRecord.broken(
            "not a FASTQ read, which is @ and a title, the sequence, +, and as many qualities, each on its own lines");

    @Override
    public @Nullable InputRecord next() throws IOException {
        Line line = lines.nextFilled();
        if (line == null) {
            return null;
        }
        HeldLines read = readAt(line);
        if (read != null) {
            return read.toRecord(FastqRecords::fields);
        }
        Pieces record = new Pieces(lines.limit);
        while (line != null && read == null) {
            record.add(line);
            record.requireEnd();
            line = lines.next();
            read = line == null ? null : readAt(line);
        }
        if (read != null) {
            read.keepFirst();
            lines.unread(List.of(read.first()));
        }
        return record.toRecord(BROKEN);
    }

    /** Returns the lines of the read that starts at a line. If there is none, it puts the later lines back. */
    private @Nullable HeldLines readAt(Line title) throws IOException {
        if (!title.startsWith('@')) {
            return null;
        }
        HeldLines read = new HeldLines(lines, title);
        long bases = 0;
        Line line = take(read);
        for (; line != null && !line.startsWith('+') && !line.startsWith('@') && !line.oversize(); line = take(read)) {
            bases += line.length();
        }
        long sequenceLines = read.count() - 2;
        long qualities = 0;
        boolean more = line != null && line.startsWith('+') && sequenceLines > 0;
        // Qualities may start with @, so only their number ends them. Those of an unwrapped sequence are unwrapped too.
        while (more && (line = take(read)) != null) {
            qualities += line.length();
            if (qualities == bases) {
                return read;
            }
            more = qualities < bases && sequenceLines > 1;
        }
        read.keepFirst();
        return null;
    }

    /** Returns null at the end, and once the read is too large. */
    private @Nullable Line take(HeldLines read) throws IOException {
        Line line = read.isOversize() ? null : lines.next();
        if (line != null) {
            read.add(line);
        }
        return line;
    }

    private static Map<String, Object> fields(byte[] read) {
        Iterator<String> lines = Utf8Stream.decode(read).lines().iterator();
        String title = lines.next();
        StringBuilder sequence = new StringBuilder();
        for (String line = lines.next(); !line.startsWith("+"); line = lines.next()) {
            sequence.append(line.strip());
        }
        return FastaRecords.fieldsOf(title, sequence.toString());
    }
}
