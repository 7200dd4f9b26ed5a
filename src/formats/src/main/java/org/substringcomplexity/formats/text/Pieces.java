package org.substringcomplexity.formats.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.OversizeRecord;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.records.TextRecord;

/** Gathers the bytes of one record, and lets them go as soon as they are too many. */
final class Pieces {
    /** Past this much of one record, the file is given up: a tiny archive can hold a record without end. */
    static final long MOST_SKIPPED = 1L << 30;

    private final SizeLimit limit;

    /** Most records are one piece, which is not copied. */
    private byte[] first = {};

    private @Nullable ByteArrayOutputStream all;
    private long size;
    private @Nullable Line firstLine;
    private long to;

    Pieces(SizeLimit limit) {
        this.limit = limit;
    }

    void add(byte[] piece) {
        size += piece.length;
        if (isOversize()) {
            first = new byte[0];
            all = null;
        } else if (size == piece.length) {
            first = piece;
        } else {
            if (all == null) {
                all = new ByteArrayOutputStream(2 * (int) size);
                all.writeBytes(first);
            }
            all.writeBytes(piece);
        }
    }

    void add(Line line) {
        firstLine = firstLine == null ? line : firstLine;
        to = line.to();
        size += line.oversize() ? limit.bytes() + 1L : 0;
        add(line.bytes());
    }

    boolean isOversize() {
        return size > limit.bytes();
    }

    /** Returns no bytes if there were too many. */
    byte[] join() {
        return all == null ? first : all.toByteArray();
    }

    /** Returns the record of the lines that were added, of which there is at least one. */
    InputRecord toRecord(TextRecord.Syntax syntax) {
        Line start = Objects.requireNonNull(firstLine);
        return isOversize()
                ? new OversizeRecord(start.number(), start.from(), to, limit)
                : new TextRecord(start.number(), join(), syntax);
    }

    /** Gives up a file in which one record goes on without end. */
    void requireEnd() throws IOException {
        if (firstLine != null && to - firstLine.from() > MOST_SKIPPED) {
            throw new IOException("line " + firstLine.number() + ": " + limit.refusal() + "; the rest is not read");
        }
    }
}
