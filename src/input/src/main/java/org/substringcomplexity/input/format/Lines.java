package org.substringcomplexity.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordReader;
import org.substringcomplexity.input.records.SizeLimit;

/** Splits UTF-8 into lines at LF, CRLF or CR, without holding more of one line than a record may have. */
public final class Lines {
    /** Past this much of one record, the file is given up: a tiny archive can hold a line without end. */
    static final long MOST_SKIPPED = 1L << 30;

    private static final byte[] MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final InputStream input;
    private final SizeLimit limit;
    private final byte[] buffer = new byte[1 << 16];
    private int position;
    private int size;
    private long number;
    private boolean inOversizeLine;

    public Lines(InputStream input, SizeLimit limit) {
        this.input = input;
        this.limit = limit;
    }

    SizeLimit limit() {
        return limit;
    }

    /** Returns a record for each line that is not blank. */
    public RecordReader asRecords() {
        return () -> nextAs(line -> Map.of("text", line.text()));
    }

    @Nullable
    InputRecord nextAs(Function<Line, Map<String, Object>> parser) throws IOException {
        Line line = nextFilled();
        if (line == null) {
            return null;
        }
        return line.oversize()
                ? InputRecord.broken(line.number(), limit.refusal())
                : InputRecord.of(line.number(), line.bytes(), () -> parser.apply(line));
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
        skipRestOfOversizeLine();
        if (!fill()) {
            return null;
        }
        Pieces line = new Pieces(limit);
        boolean ended = false;
        while (!ended && !line.isOversize() && fill()) {
            int start = position;
            ended = advance();
            line.add(Arrays.copyOfRange(buffer, start, position));
        }
        if (ended && takeLineFeedAfterReturn()) {
            line.add(new byte[] {'\n'});
        }
        inOversizeLine = line.isOversize() && !ended;
        byte[] bytes = line.join();
        // Files that were joined end to end have a byte-order mark at each joint.
        boolean marked = Arrays.equals(bytes, 0, Math.min(bytes.length, MARK.length), MARK, 0, MARK.length);
        return new Line(
                ++number, marked ? Arrays.copyOfRange(bytes, MARK.length, bytes.length) : bytes, line.isOversize());
    }

    private void skipRestOfOversizeLine() throws IOException {
        long skipped = 0;
        while (inOversizeLine && fill()) {
            skipped += size - position;
            if (skipped > MOST_SKIPPED) {
                throw new IOException("line " + number + " goes on for more than 1 GB, so the rest is not read");
            }
            if (advance()) {
                takeLineFeedAfterReturn();
                inOversizeLine = false;
            }
        }
    }

    /** Moves past the next line end in the buffer, and returns whether there was one. */
    private boolean advance() {
        int at = position;
        while (at < size && buffer[at] != '\n' && buffer[at] != '\r') {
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
            position = 0;
            size = count;
        }
        return true;
    }
}
