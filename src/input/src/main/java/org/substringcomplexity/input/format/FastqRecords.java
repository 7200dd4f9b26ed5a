package org.substringcomplexity.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordReader;

/** FASTQ, in four lines a read. After a broken read it goes on at the next four lines that make one. */
public final class FastqRecords implements RecordReader {
    private static final int LINES = 4;

    private final Lines lines;
    private final List<Line> window = new ArrayList<>();

    public FastqRecords(Lines lines) {
        this.lines = lines;
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        fill();
        if (window.isEmpty()) {
            return null;
        }
        long start = window.get(0).number();
        if (!holdsARead()) {
            boolean oversize = window.stream().anyMatch(Line::oversize);
            do {
                window.remove(0);
                fill();
            } while (!window.isEmpty() && !holdsARead());
            return InputRecord.broken(
                    start,
                    oversize
                            ? lines.limit().refusal()
                            : "not a FASTQ read, which is four lines: @ and a title, the sequence, +,"
                                    + " and as many qualities");
        }
        Line title = window.get(0);
        Line sequence = window.get(1);
        Pieces read = new Pieces(lines.limit());
        window.forEach(read::add);
        window.clear();
        return read.toRecord(
                start,
                bytes -> FastaRecords.fieldsOf(title.text(), sequence.text().strip()));
    }

    private void fill() throws IOException {
        while (!window.isEmpty() && window.get(0).isBlank()) {
            window.remove(0);
        }
        while (window.size() < LINES) {
            Line line = window.isEmpty() ? lines.nextFilled() : lines.next();
            if (line == null) {
                return;
            }
            window.add(line);
        }
    }

    private boolean holdsARead() {
        return window.size() == LINES
                && window.get(0).startsWith('@')
                && window.get(2).startsWith('+')
                && !window.get(1).oversize()
                && window.get(1).length() == window.get(3).length();
    }
}
