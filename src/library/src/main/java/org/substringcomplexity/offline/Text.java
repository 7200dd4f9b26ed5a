package org.substringcomplexity.offline;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;

/** A view of symbols that are stored as integers or, where there are at most 256 of them, as bytes. */
public final class Text {
    /** Bytes that stand before the first symbol, so that a whole word can be read that ends at any position. */
    static final int PADDING = Long.BYTES;

    private static final int BYTE_VALUES = 256;
    private static final int SLOT_BITS = 10;
    private static final int[] NO_INTS = {};

    private final byte @Nullable [] bytes;
    private final int[] ints;
    private final int offset;
    private final int length;
    private final int alphabet;

    private Text(byte @Nullable [] bytes, int[] ints, int offset, int length, int alphabet) {
        this.bytes = bytes;
        this.ints = ints;
        this.offset = offset;
        this.length = length;
        this.alphabet = alphabet;
    }

    /** @param alphabet is above every symbol */
    static Text of(int[] symbols, int offset, int length, int alphabet) {
        return new Text(null, symbols, offset, length, alphabet);
    }

    /** Returns a copy whose symbols are numbered in order of appearance, or null if more than 256 are distinct. */
    public static @Nullable Text inBytes(int[] symbols, int length, Heap heap) {
        // A hash table of symbols, complemented so that 0 is an empty slot, and their numbers.
        int[] keys = heap.newInts(1 << SLOT_BITS);
        byte[] numbers = heap.newBytes(keys.length);
        byte[] bytes = heap.newBytes(PADDING + length);
        int alphabet = 0;
        for (int position = 0; position < length; position++) {
            int key = ~symbols[position];
            int slot = key * 0x9E3779B9 >>> -SLOT_BITS;
            while (keys[slot] != key) {
                if (keys[slot] != 0) {
                    slot = (slot + 1) % keys.length;
                } else if (alphabet == BYTE_VALUES) {
                    return null;
                } else {
                    keys[slot] = key;
                    numbers[slot] = (byte) alphabet++;
                }
            }
            bytes[PADDING + position] = numbers[slot];
        }
        return new Text(bytes, NO_INTS, PADDING, length, alphabet);
    }

    /** Returns a view whose alphabet is at most the length plus 512. It may rename the symbols, in place. */
    public static Text compact(int[] symbols, int length, Heap heap) {
        int largest = 0;
        for (int position = 0; position < length; position++) {
            largest |= symbols[position];
        }
        int alphabet = largest < length + 2 * BYTE_VALUES ? largest + 1 : SymbolNumbers.assign(symbols, length, heap);
        return of(symbols, 0, length, alphabet);
    }

    public int length() {
        return length;
    }

    int alphabet() {
        return alphabet;
    }

    int at(int position) {
        return bytes != null ? Byte.toUnsignedInt(bytes[offset + position]) : ints[offset + position];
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
        int first = offset + earlier;
        int second = offset + later;
        int size = length - later;
        int mismatch = bytes != null
                ? Arrays.mismatch(bytes, first, first + size, bytes, second, second + size)
                : Arrays.mismatch(ints, first, first + size, ints, second, second + size);
        return mismatch < 0 ? size : mismatch;
    }
}
