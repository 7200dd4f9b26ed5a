package org.substringcomplexity.elasticsearch.aggregation;

import java.util.function.IntConsumer;
import org.apache.lucene.util.BytesRef;
import org.substringcomplexity.Options;
import org.substringcomplexity.text.Mersenne61;

/**
 * Hashes every substring of each sampled length of a value into a bucket's sketches, in bounded memory.
 *
 * <p>The hash is a polynomial modulo 2⁶¹ − 1 at a fixed point, so it is the same on every node. A window's hash is the
 * difference of two prefix hashes.
 */
final class WindowHasher {
    /** Symbols between checks for cancellation. */
    private static final int CHUNK = 2048;

    private static final int RECENT_VALUES = 8192;
    private static final long POINT = 0x0B7E151628AED2A7L;

    private final BucketSketches sketches;
    private final boolean bytes;
    private final int[] lengths;

    /** −POINT^k for each sampled k. */
    private final long[] negatedPowers;

    /** Consecutive prefix hashes: those of one chunk, after as many earlier ones as a window can reach. */
    private final long[] prefixes;

    private final long[] hashes = new long[CHUNK];

    /** Fingerprints of (bucket, value) pairs that were hashed lately. A repeat cannot change a sketch. */
    private final long[] recent = new long[RECENT_VALUES];

    WindowHasher(SketchSettings settings, BucketSketches sketches) {
        this.sketches = sketches;
        bytes = settings.unit() == Options.Unit.BYTE;
        lengths = settings.lengths();
        prefixes = new long[settings.maxK() + CHUNK];
        negatedPowers = new long[lengths.length];
        long power = 1;
        int exponent = 0;
        for (int i = 0; i < lengths.length; i++) {
            for (; exponent < lengths[i]; exponent++) {
                power = Mersenne61.multiplyAdd(power, POINT, 0);
            }
            negatedPowers[i] = Mersenne61.PRIME - power;
        }
    }

    /** Returns about how many bytes an instance takes. */
    static long sizeFor(SketchSettings settings) {
        return (long) Long.BYTES * (settings.maxK() + 2 * CHUNK + RECENT_VALUES + 128);
    }

    /** Adds one value, given in UTF-8. The pace hears of each piece of work, and can stop it by throwing. */
    void add(long bucket, BytesRef value, IntConsumer pace) {
        pace.accept(value.length);
        long fingerprint = Mersenne61.multiplyAdd(bucket + 1, POINT, value.length);
        int symbols = 0;
        for (int i = value.offset; i < value.offset + value.length; i++) {
            fingerprint = Mersenne61.multiplyAdd(fingerprint, POINT, Byte.toUnsignedInt(value.bytes[i]));
            symbols += startsSymbol(value.bytes[i]) ? 1 : 0;
        }
        sketches.addTotals(bucket, 1, symbols);
        int slot = (int) mix(fingerprint) & (RECENT_VALUES - 1);
        if (recent[slot] != fingerprint + 1) {
            recent[slot] = fingerprint + 1;
            addWindows(bucket, value, pace);
        }
    }

    private boolean startsSymbol(byte unit) {
        return bytes || (unit & 0xC0) != 0x80;
    }

    private void addWindows(long bucket, BytesRef value, IntConsumer pace) {
        int position = value.offset;
        int end = value.offset + value.length;
        int size = 1;
        prefixes[0] = 0;
        while (position < end) {
            pace.accept(Math.min(CHUNK, end - position));
            int kept = Math.min(size, prefixes.length - CHUNK);
            System.arraycopy(prefixes, size - kept, prefixes, 0, kept);
            for (size = kept; size < kept + CHUNK && position < end; size++) {
                // A code point's UTF-8 bytes identify it as well as its number does.
                int symbol = 0;
                do {
                    symbol = symbol << Byte.SIZE | Byte.toUnsignedInt(value.bytes[position++]);
                } while (position < end && !startsSymbol(value.bytes[position]));
                prefixes[size] = Mersenne61.multiplyAdd(prefixes[size - 1], POINT, Integer.toUnsignedLong(symbol) + 1);
            }
            for (int i = 0; i < lengths.length && lengths[i] < size; i++) {
                addWindowsOfLength(bucket, i, Math.max(kept, lengths[i]), size);
            }
        }
    }

    /** Adds the windows that end at prefixes[from, to). */
    private void addWindowsOfLength(long bucket, int lengthIndex, int from, int to) {
        int k = lengths[lengthIndex];
        long negatedPower = negatedPowers[lengthIndex];
        for (int last = from; last < to; last++) {
            hashes[last - from] = mix(Mersenne61.multiplyAdd(prefixes[last - k], negatedPower, prefixes[last]));
        }
        sketches.addHashes(bucket, lengthIndex, hashes, to - from);
    }

    /** An invertible mix. The polynomial is linear in the symbols, and the sketches need bits that look random. */
    private static long mix(long hash) {
        long mixed = (hash ^ hash >>> 30) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
        return mixed ^ mixed >>> 31;
    }
}
