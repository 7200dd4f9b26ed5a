package org.substringcomplexity.offline;

import java.util.Arrays;
import org.substringcomplexity.memory.Heap;

/**
 * Sorts suffixes by induction (Nong, Zhang and Chan, 2009), in linear time. Beside the result it takes 8 bytes for each
 * letter of the alphabet, or 4 for each symbol of the text if that is more.
 *
 * <p>A suffix <em>rises</em> if it is smaller than the next one, and <em>falls</em> otherwise, as the last one does. A
 * <em>valley</em> is a rising suffix after a falling one. The order of the valleys gives that of all others, and is
 * itself that of the suffixes of a text at most half as long. The kinds are not stored, and 0 marks an empty slot, as
 * suffix 0 induces nothing.
 */
final class SuffixArray {
    private final Text text;
    private final int length;
    private final int[] sorted;
    private final Heap heap;

    private SuffixArray(Text text, int[] sorted, Heap heap) {
        this.text = text;
        this.sorted = sorted;
        this.heap = heap;
        length = text.length();
    }

    /** Writes the suffixes of a text that is not empty to the start of an array, in order. */
    static void sort(Text text, int[] sorted, Heap heap) {
        SuffixArray sorter = new SuffixArray(text, sorted, heap);
        int valleys = sorter.sortValleysByFirstStretch();
        assert valleys <= text.length() / 2;
        int names = sorter.nameStretches(valleys);
        if (names < valleys) {
            sorter.sortValleysByRecursion(valleys, names);
        }
        sorter.induceAll(valleys);
    }

    /** Returns the last valley before another one or before the end, or 0 if there is none. */
    private int valleyBefore(int next) {
        int position = next - 1;
        while (position > 0 && text.at(position - 1) >= text.at(position)) {
            position--;
        }
        while (position > 0 && text.at(position - 1) <= text.at(position)) {
            position--;
        }
        return position;
    }

    /** Leaves the valleys at the start, ordered by their text up to the next valley, and returns their number. */
    private int sortValleysByFirstStretch() {
        int[] ends = bucketEnds();
        int[] next = heap.newInts(ends.length);
        System.arraycopy(ends, 0, next, 0, ends.length);
        Arrays.fill(sorted, 0, length, 0);
        for (int valley = valleyBefore(length); valley > 0; valley = valleyBefore(valley)) {
            sorted[--next[text.at(valley)]] = valley;
        }
        induceFalling(ends, next);
        induceRising(ends, next, true);
        heap.free(ends);
        heap.free(next);
        int valleys = 0;
        for (int slot = 0; slot < length; slot++) {
            int entry = sorted[slot];
            sorted[valleys] = ~entry;
            valleys += entry >>> 31; // 1 if it is complemented
        }
        return valleys;
    }

    /** Leaves each valley's name, from 1, at valleys + valley / 2, and returns the number of names. */
    private int nameStretches(int valleys) {
        Arrays.fill(sorted, valleys, length, 0);
        int following = length;
        for (int valley = valleyBefore(length); valley > 0; valley = valleyBefore(valley)) {
            // The last stretch holds the end of the text, and so equals no other.
            sorted[valleys + valley / 2] = following == length ? 0 : following - valley + 1;
            following = valley;
        }
        int names = 0;
        int previous = 0;
        int previousSize = -1;
        for (int slot = 0; slot < valleys; slot++) {
            int valley = sorted[slot];
            int size = sorted[valleys + valley / 2];
            int equal = 0;
            while (size == previousSize && equal < size && text.at(valley + equal) == text.at(previous + equal)) {
                equal++;
            }
            names += equal == previousSize ? 0 : 1;
            sorted[valleys + valley / 2] = names;
            previous = valley;
            previousSize = size == 0 ? -1 : size;
        }
        return names;
    }

    private void sortValleysByRecursion(int valleys, int names) {
        int start = length;
        for (int slot = length - 1; slot >= valleys; slot--) {
            if (sorted[slot] > 0) {
                sorted[--start] = sorted[slot] - 1;
            }
        }
        sort(Text.of(sorted, start, valleys, names), sorted, heap);
        int end = length;
        for (int valley = valleyBefore(length); valley > 0; valley = valleyBefore(valley)) {
            sorted[--end] = valley;
        }
        for (int slot = 0; slot < valleys; slot++) {
            sorted[slot] = sorted[start + sorted[slot]];
        }
    }

    private void induceAll(int valleys) {
        int[] ends = bucketEnds();
        int[] next = heap.newInts(ends.length);
        System.arraycopy(ends, 0, next, 0, ends.length);
        Arrays.fill(sorted, valleys, length, 0);
        for (int slot = valleys - 1; slot >= 0; slot--) {
            int valley = sorted[slot];
            sorted[slot] = 0;
            sorted[--next[text.at(valley)]] = valley;
        }
        induceFalling(ends, next);
        induceRising(ends, next, false);
        heap.free(ends);
        heap.free(next);
    }

    private int[] bucketEnds() {
        int[] ends = heap.newInts(text.alphabet());
        for (int position = 0; position < length; position++) {
            ends[text.at(position)]++;
        }
        for (int symbol = 1; symbol < ends.length; symbol++) {
            ends[symbol] += ends[symbol - 1];
        }
        return ends;
    }

    /** Only valleys and falling suffixes are met, so the one before falls unless its symbol is smaller. */
    private void induceFalling(int[] ends, int[] next) {
        next[0] = 0;
        System.arraycopy(ends, 0, next, 1, ends.length - 1);
        sorted[next[text.at(length - 1)]++] = length - 1;
        for (int slot = 0; slot < length; slot++) {
            int suffix = sorted[slot];
            if (suffix > 0 && text.at(suffix - 1) >= text.at(suffix)) {
                sorted[next[text.at(suffix - 1)]++] = suffix - 1;
            }
        }
    }

    /** A suffix rises if it lies in the part of its bucket that this pass has filled. Valleys can be complemented. */
    private void induceRising(int[] ends, int[] next, boolean marksValleys) {
        System.arraycopy(ends, 0, next, 0, ends.length);
        for (int slot = length - 1; slot >= 0; slot--) {
            int suffix = sorted[slot];
            if (suffix > 0) {
                int symbol = text.at(suffix);
                int before = text.at(suffix - 1);
                boolean rises = slot >= next[symbol];
                if (before < symbol || (before == symbol && rises)) {
                    sorted[--next[before]] = suffix - 1;
                } else if (rises && marksValleys) {
                    sorted[slot] = ~suffix;
                }
            }
        }
    }
}
