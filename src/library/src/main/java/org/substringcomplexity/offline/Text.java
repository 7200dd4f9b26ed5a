package org.substringcomplexity.offline;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;

/** A view of symbols that are stored as integers or, if there are at most 65,536, in one or two bytes each. */
public final class Text {
    /** Bytes that stand before the first symbol, so that a whole word can be read that ends at any position. */
    static final int PADDING = Long.BYTES;

    private static final int BYTE_VALUES = 256;
    private static final int SMALL_ALPHABET = 512;
    private static final int[] NO_INTS = {};

    private final byte @Nullable [] bytes;
    private final int[] ints;
    private final int offset;
    private final int length;
    private final int alphabet;

    /** In bytes, a symbol takes 1 shifted by this, with the high byte first. */
    private final int sizeShift;

    private Text(byte @Nullable [] bytes, int[] ints, int offset, int length, int alphabet) {
        this.bytes = bytes;
        this.ints = ints;
        this.offset = offset;
        this.length = length;
        this.alphabet = alphabet;
        sizeShift = bytes != null && alphabet > BYTE_VALUES ? 1 : 0;
    }

    /** @param alphabet is above every symbol */
    static Text of(int[] symbols, int offset, int length, int alphabet) {
        return new Text(null, symbols, offset, length, alphabet);
    }

    /**
     * Returns a copy of a {@link #compact} view, or null if more than 65,536 symbols are distinct. It may rename the
     * view's symbols, in place.
     */
    public @Nullable Text inBytes(Heap heap) {
        assert bytes == null && offset == 0;
        int count = alphabet > SMALL_ALPHABET ? alphabet : SymbolNumbers.assign(ints, length, alphabet, heap);
        if (count > BYTE_VALUES * BYTE_VALUES) {
            return null;
        }
        int shift = count > BYTE_VALUES ? 1 : 0;
        byte[] copy = heap.newBytes(PADDING + (length << shift));
        for (int position = 0; position < length; position++) {
            // A low byte that stands alone replaces the high one.
            copy[PADDING + (position << shift)] = (byte) (ints[position] >>> Byte.SIZE);
            copy[PADDING + (position << shift) + shift] = (byte) ints[position];
        }
        return new Text(copy, NO_INTS, PADDING, length, count);
    }

    /** Returns a view whose alphabet is at most 512, or has no unused symbol. It may rename the symbols, in place. */
    public static Text compact(int[] symbols, int length, Heap heap) {
        int largest = 0;
        for (int position = 0; position < length; position++) {
            largest |= symbols[position];
        }
        int alphabet = largest < SMALL_ALPHABET ? largest + 1 : SymbolNumbers.assign(symbols, length, largest, heap);
        return of(symbols, 0, length, alphabet);
    }

    public int length() {
        return length;
    }

    int alphabet() {
        return alphabet;
    }

    int at(int position) {
        if (bytes == null) {
            return ints[offset + position];
        }
        return sizeShift == 0
                ? Byte.toUnsignedInt(bytes[offset + position])
                : (Byte.toUnsignedInt(bytes[offset + 2 * position]) << Byte.SIZE)
                        | Byte.toUnsignedInt(bytes[offset + 2 * position + 1]);
    }

    int sizeShift() {
        return sizeShift;
    }

    /** Returns the padded bytes of a text from {@link #inBytes}. */
    byte[] bytes() {
        return Objects.requireNonNull(bytes);
    }

    /** Returns the length of the common prefix of two suffixes, which is known to be at least some number. */
    int commonLength(int earlier, int later, int known) {
        int common = known;
        while (later + common < length && at(earlier + common) == at(later + common)) {
            common++;
        }
        return common;
    }

    /** Returns the length of the common prefix of two suffixes. It starts slower, and compares many symbols at once. */
    int longCommonLength(int earlier, int later) {
        int first = offset + (earlier << sizeShift);
        int second = offset + (later << sizeShift);
        int size = (length - later) << sizeShift;
        int mismatch = bytes != null
                ? Arrays.mismatch(bytes, first, first + size, bytes, second, second + size)
                : Arrays.mismatch(ints, first, first + size, ints, second, second + size);
        return (mismatch < 0 ? size : mismatch) >> sizeShift;
    }
}
