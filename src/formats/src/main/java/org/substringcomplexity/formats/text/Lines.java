package org.substringcomplexity.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.Edits;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.OversizeRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.records.TextRecord;
import org.substringcomplexity.formats.stream.Utf8Stream;

/** Splits UTF-8 into lines at LF, CRLF or CR, without holding more of one line than a record may have. */
public final class Lines {

    private static final byte[] MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final InputStream input;
    final SizeLimit limit;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int size;
    private long number;

    /** The bytes before the buffer. */
    private long offset;

    private final Deque<Line> unread = new ArrayDeque<>();

    public Lines(InputStream input, SizeLimit limit) {
        this.input = input;
        this.limit = limit;
    }

    /** Returns a record for each line. A blank one is only a place in the file. */
    public RecordReader asRecords() {
        TextRecord.Syntax syntax = new TextRecord.Syntax() {
            @Override
            public Map<String, Object> parse(byte[] line) {
                return Map.of("text", Line.textOf(line));
            }

            @Override
            public byte[] edit(byte[] line, Map<String, Object> fields, Edits edits) {
                return Utf8Stream.encode(edits.textOf("text", "") + Line.endOf(line));
            }
        };
        return () -> recordOf(next(), syntax);
    }

    @Nullable
    InputRecord nextAs(TextRecord.Syntax syntax) throws IOException {
        return recordOf(nextFilled(), syntax);
    }

    private @Nullable InputRecord recordOf(@Nullable Line line, TextRecord.Syntax syntax) {
        if (line == null || line.isBlank()) {
            return line == null ? null : new TextRecord(line.number(), line.bytes(), TextRecord.BLANK);
        }
        return line.oversize()
                ? new OversizeRecord(line.number(), line.from(), line.to(), limit)
                : new TextRecord(line.number(), line.bytes(), syntax);
    }

    /** Puts lines or blocks of them back, to be read again in the same order. */
    void unread(List<Line> lines) {
        for (int i = lines.size() - 1; i >= 0; i--) {
            unread.push(lines.get(i));
        }
    }

    @Nullable
    Line nextFilled() throws IOException {
        Line line = next();
        while (line != null && line.isBlank()) {
            line = next();
        }
        return line;
    }

    @Nullable
    Line next() throws IOException {
        return next(true);
    }

    /** Returns a line inside a record, where a byte-order mark is text. */
    @Nullable
    Line nextOfRecord() throws IOException {
        return next(false);
    }

    private @Nullable Line next(boolean dropsMark) throws IOException {
        if (!unread.isEmpty()) {
            unread(unread.pop().split());
            return unread.pop();
        }
        if (!fill()) {
            return null;
        }
        long from = offset + position;
        Pieces line = new Pieces(limit);
        boolean ended = false;
        while (!ended && fill()) {
            int start = position;
            ended = advance();
            line.add(Arrays.copyOfRange(buffer, start, position));
            if (offset - from > Pieces.MOST_SKIPPED) {
                throw new IOException("line " + (number + 1) + " goes on for more than 1 GB, so the rest is not read");
            }
        }
        if (ended && takeLineFeedAfterReturn()) {
            line.add(new byte[] {'\n'});
        }

        byte[] bytes = line.join();
        // Files that were joined end to end have a byte-order mark at each joint.
        boolean marked =
                dropsMark && Arrays.equals(bytes, 0, Math.min(bytes.length, MARK.length), MARK, 0, MARK.length);
        byte[] text = marked ? Arrays.copyOfRange(bytes, MARK.length, bytes.length) : bytes;
        return new Line(++number, text, line.isOversize(), from, offset + position);
    }

    /** Moves past the next line end in the buffer, and returns whether there was one. */
    private boolean advance() {
        int at = position;
        while (at < size && (buffer[at] > '\r' || buffer[at] != '\n' && buffer[at] != '\r')) {
            at++;
        }
        position = Math.min(at + 1, size);
        return at < size;
    }

    private boolean takeLineFeedAfterReturn() throws IOException {
        boolean follows = buffer[position - 1] == '\r' && fill() && buffer[position] == '\n';
        position += follows ? 1 : 0;
        return follows;
    }

    private boolean fill() throws IOException {
        while (position == size) {
            int count = input.read(buffer);
            if (count < 0) {
                return false;
            }
            offset += size;
            position = 0;
            size = count;
        }
        return true;
    }
}
