package org.substringcomplexity.sketch;

import java.util.function.LongConsumer;
import org.substringcomplexity.Options;

/**
 * Hashes every substring of each sampled length of a text, a chunk at a time and in fixed memory.
 *
 * <p>The hashes roll from one length to the next. No sampled length is more than twice the one before, so two shorter
 * windows cover each window, and its hash is a mix of theirs. The mix has no seed, so it is the same on every machine.
 * It is not linear, so Thue–Morse text, which breaks every polynomial hash modulo 2⁶⁴, does not break it.
 *
 * <p>Sketches that are sent or saved hold these hashes, so they must not change.
 */
public final class WindowHasher {
    /** The most bytes that {@link #hashPacked} takes. They fit in a chunk. */
    public static final int MOST_PACKED = 4096;

    private final boolean bytes;
    private final int[] lengths;
    private final int chunk;

    /** The hash of the window that starts at each symbol of a chunk, and of as many more as a window can reach. */
    private final long[] hashes;

    /** A shifted copy of hashes. The compiler vectorizes a loop only if it reads both arrays at one index. */
    private final long[] ahead;

    /** Where each packed value's symbols start in hashes, and where the last ones end. */
    private final int[] valueBounds;

    /** How many symbols have been read into hashes. */
    private int filled;

    /** Takes the hashes of windows whose length is the sampled one with the given index. */
    public interface Sink {
        void collect(int lengthIndex, long[] hashes, int count);
    }

    /** @param account hears of the allocation beforehand */
    public WindowHasher(SketchSettings settings, LongConsumer account) {
        bytes = settings.unit() == Options.Unit.BYTE;
        lengths = settings.lengths();
        chunk = Math.max(MOST_PACKED, settings.maxK());
        int bounds = MOST_PACKED / packedSize(1) + 1;
        account.accept(2L * Long.BYTES * (chunk + settings.maxK()) + (long) Integer.BYTES * bounds);
        valueBounds = new int[bounds];
        hashes = new long[chunk + settings.maxK()];
        ahead = new long[hashes.length];
    }

    /** Returns the most windows of one length that a call hashes. */
    public int chunk() {
        return chunk;
    }

    /** Returns whether a byte of UTF-8 is the first of a symbol. */
    public boolean startsSymbol(byte unit) {
        return bytes || (unit & 0xC0) != 0x80;
    }

    /** Returns how many of eight bytes are not. */
    public int continuations(long word) {
        return bytes ? 0 : Long.bitCount(word & ~word << 1 & 0x8080808080808080L);
    }

    /**
     * Hashes one chunk of the windows that start in UTF-8 text [start, limit) and lie before the end. Returns where the
     * next chunk starts.
     */
    public int hashChunk(byte[] text, int start, int limit, int end, Sink sink) {
        filled = 0;
        int next = read(text, start, limit, end, chunk);
        int starts = filled;
        read(text, next, end, end, hashes.length);
        int windows = mixSymbols();
        for (int i = 0; windows > 0; i++) {
            sink.collect(i, hashes, Math.min(windows, starts));
            windows = lengthen(windows, i);
        }
        return next;
    }

    /** Returns the bytes that {@link #pack} writes for a value. */
    public static int packedSize(int length) {
        return length == 0 ? 0 : Short.BYTES + length;
    }

    /** Writes a short value after its length, and returns its end. An empty one has no windows, and is left out. */
    public static int pack(byte[] value, int offset, int length, byte[] packed, int at) {
        if (length > 0) {
            packed[at] = (byte) (length >>> Byte.SIZE);
            packed[at + 1] = (byte) length;
            System.arraycopy(value, offset, packed, at + Short.BYTES, length);
        }
        return at + packedSize(length);
    }

    /** Hashes the windows within each packed value. Long loops over all are quicker than short ones over each. */
    public void hashPacked(byte[] packed, int size, Sink sink) {
        filled = 0;
        int values = 0;
        for (int at = 0; at < size; values++) {
            int end = at + packedSize(packed[at] << Byte.SIZE | Byte.toUnsignedInt(packed[at + 1]));
            at = read(packed, at + Short.BYTES, end, end, hashes.length);
            valueBounds[values + 1] = filled;
        }
        int windows = mixSymbols();
        for (int i = 0; windows > 0; i++) {
            int count = 0;
            for (int value = 0; value < values; value++) {
                int inside = valueBounds[value + 1] - valueBounds[value] - lengths[i] + 1;
                if (inside > 0) {
                    System.arraycopy(hashes, valueBounds[value], ahead, count, inside);
                    count += inside;
                }
            }
            if (count == 0) {
                return;
            }
            sink.collect(i, ahead, count);
            windows = lengthen(windows, i);
        }
    }

    /** Appends the symbols that start before a limit until there are so many, and returns where the next one starts. */
    private int read(byte[] text, int start, int limit, int end, int most) {
        int position = start;
        int count = filled;
        while (count < most && position < limit) {
            // A code point's UTF-8 bytes identify it as well as its number does.
            long symbol = 0;
            do {
                symbol = symbol << Byte.SIZE | Byte.toUnsignedInt(text[position++]);
            } while (position < end && !startsSymbol(text[position]));
            hashes[count++] = symbol;
        }
        filled = count;
        return position;
    }

    private int mixSymbols() {
        int count = filled;
        for (int i = 0; i < count; i++) {
            hashes[i] = mix(hashes[i] + 1, 0);
        }
        return count;
    }

    /** Takes each window from one sampled length to the next, and returns how many still fit. */
    private int lengthen(int windows, int lengthIndex) {
        if (lengthIndex + 1 == lengths.length) {
            return 0;
        }
        int step = lengths[lengthIndex + 1] - lengths[lengthIndex];
        int fitting = Math.max(0, windows - step);
        System.arraycopy(hashes, step, ahead, 0, fitting);
        for (int i = 0; i < fitting; i++) {
            hashes[i] = mix(hashes[i], ahead[i]);
        }
        return fitting;
    }

    public static long mix(long first, long second) {
        long sum = first * 0x9E3779B97F4A7C15L + second;
        long product = (sum ^ sum >>> 32) * 0xBF58476D1CE4E5B9L;
        return product ^ product >>> 29;
    }
}
