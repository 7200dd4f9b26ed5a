package org.substringcomplexity.loop;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.substringcomplexity.memory.Heap;

/**
 * The symbols whose weight does not follow from themselves: those of markup, and of a value that quotes another. It
 * reads the text at the first question, as most texts have nothing to weigh.
 */
final class Discounts {
    /** What a symbol is. */
    static final byte ORDINARY = 0;

    static final byte WEIGHTLESS = 1;
    static final byte END_OF_MARKUP = 2;
    static final byte END_OF_ROW = 3;

    /** Covers a value's entry in the map, and its key. */
    private static final int BYTES_PER_VALUE = 160;

    private static final byte[] NONE = {};

    private final int[] symbols;
    private final int length;
    private final int width;
    private final Alphabet alphabet;
    private final Heap heap;
    private boolean read;

    /** By position, unless all are ordinary. */
    private byte[] kinds = NONE;

    Discounts(int[] symbols, int length, int width, Alphabet alphabet, Heap heap) {
        this.symbols = symbols;
        this.length = length;
        this.width = width;
        this.alphabet = alphabet;
        this.heap = heap;
    }

    byte at(int position) {
        if (!read) {
            read = true;
            readText();
        }
        return kinds == NONE ? ORDINARY : kinds[position];
    }

    void free() {
        heap.release(kinds == NONE ? 0 : Heap.sizeOfArray(length, 1));
    }

    private void readText() {
        boolean inJson = false;
        boolean severalValues = false;
        for (int position = 0; position < length; position++) {
            int symbol = symbols[position];
            if (Markup.isNotable(symbol)) {
                inJson |= Markup.opensJson(symbol);
                severalValues |= symbol == Alphabet.SEPARATOR;
                int size = alphabet.isText() ? Markup.lengthBefore(symbols, position + 1, inJson) : 0;
                if (size > 0) {
                    discount(position + 1 - size, position);
                    kinds[position] = Markup.endsRow(symbols, position + 1) ? END_OF_ROW : END_OF_MARKUP;
                }
            }
        }
        if (severalValues && alphabet != Alphabet.OPAQUE) {
            discountQuotedValues();
        }
    }

    /** At most √n values are as long as a window, and ordering them takes O(n log n) time. */
    private void discountQuotedValues() {
        heap.charge((long) BYTES_PER_VALUE * width);
        // Where each value's second copy starts, or 0 if it has none, or −1 if it has a third.
        Map<IntBuffer, Integer> seconds = new TreeMap<>();
        int start = 0;
        for (int end = 0; end <= length; end++) {
            if (end == length || symbols[end] == Alphabet.SEPARATOR) {
                if (end - start >= width) {
                    IntBuffer value = IntBuffer.wrap(symbols, start, end - start);
                    Integer second = seconds.get(value);
                    seconds.put(value, second == null ? 0 : second == 0 ? start : -1);
                }
                start = end + 1;
            }
        }
        seconds.forEach((value, second) -> {
            if (second > 0) {
                discount(second, second + value.remaining());
            }
        });
        heap.release((long) BYTES_PER_VALUE * width);
    }

    private void discount(int from, int to) {
        kinds = kinds == NONE ? heap.newBytes(length) : kinds;
        Arrays.fill(kinds, from, to, WEIGHTLESS);
    }
}
