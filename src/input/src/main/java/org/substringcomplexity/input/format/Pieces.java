package org.substringcomplexity.input.format;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.SizeLimit;

/** Gathers the bytes of one record, and lets them go as soon as they are too many. */
final class Pieces {
    private final SizeLimit limit;

    /** Most records are one piece, which is not copied. */
    private byte[] first = {};

    private @Nullable ByteArrayOutputStream all;
    private long size;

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

    InputRecord toRecord(long line, Function<byte[], Map<String, Object>> parser) {
        byte[] bytes = join();
        return isOversize()
                ? InputRecord.broken(line, limit.refusal())
                : InputRecord.of(line, bytes, () -> parser.apply(bytes));
    }
}
