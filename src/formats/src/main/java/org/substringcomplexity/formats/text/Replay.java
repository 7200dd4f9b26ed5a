package org.substringcomplexity.formats.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import org.substringcomplexity.formats.stream.BulkInputStream;

/** A stream that can be read once more from a place that a parser has passed, though the parser reads ahead. */
final class Replay extends BulkInputStream {
    private final InputStream input;
    private final int mostKept;
    private final Deque<byte[]> kept = new ArrayDeque<>();

    /** Where the first kept piece starts. */
    private long offset;

    private long end;

    /** @param mostKept bounds the memory, as blanks may go on without end */
    Replay(InputStream input, int mostKept) {
        this.input = input;
        this.mostKept = mostKept;
    }

    @Override
    public int read(byte[] target, int start, int length) throws IOException {
        int count = input.read(target, start, length);
        kept.add(Arrays.copyOfRange(target, start, start + Math.max(count, 0)));
        end += kept.getLast().length;
        forgetBefore(end - mostKept);
        return count;
    }

    boolean has(long place) {
        return place >= offset;
    }

    void forgetBefore(long place) {
        while (!kept.isEmpty() && offset + kept.getFirst().length <= place) {
            offset += kept.removeFirst().length;
        }
    }

    /** Returns a prefix, and then all from a place that is not forgotten. This stream must not be read afterwards. */
    InputStream from(long place, byte[] prefix) throws IOException {
        Deque<InputStream> parts = new ArrayDeque<>();
        forgetBefore(place);
        kept.forEach(piece -> parts.add(new ByteArrayInputStream(piece)));
        kept.clear();
        parts.getFirst().skipNBytes(place - offset);
        parts.addFirst(new ByteArrayInputStream(prefix));
        parts.add(input);
        return new SequenceInputStream(Collections.enumeration(parts));
    }
}
