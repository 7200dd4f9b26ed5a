package org.substringcomplexity.suffix;

import java.util.Arrays;
import org.substringcomplexity.memory.Heap;

/**
 * Finds every α up to a level k for a text that is known in full, in one branch-free pass for each level.
 *
 * <p>The positions are sorted once, stably, by their symbol; a <em>slot</em> is a place in that order. At level k the
 * <em>name</em> of a slot is the first slot at which the same k symbols end. Two slots of one symbol share a name
 * exactly when the positions before them shared one at level k − 1, so a table indexed by the old name finds the new
 * one without hashing. A position's α is the first level at which it is named after itself.
 *
 * <p>It takes 17 bytes a symbol.
 */
public final class GramNaming {
    /** The highest level, which {@code repeats} can count to. */
    public static final int MAX_LEVEL = Byte.MAX_VALUE;

    /** Set in {@code previous} on the first slot of each symbol. */
    private static final int STARTS_SYMBOL = Integer.MIN_VALUE;

    private static final int DIGIT_BITS = 8;

    private final int length;

    /** For each slot, the slot of the position before it. Slot {@code length} stands before the text. */
    private final int[] previous;

    /** For each slot, the number of levels so far at which its gram had occurred earlier. */
    private final byte[] repeats;

    /** For each old name, the newest slot that was named after itself on following it. */
    private final int[] firstAfter;

    private int[] names;
    private int[] spare;
    private int lastSlot;
    private int level;

    /** Starts at level 0, where all grams are empty. The symbols are not negative, and there is at least one. */
    public GramNaming(int[] symbols, int length, Heap heap) {
        this.length = length;
        // One charge for everything, so that a refusal comes before any allocation.
        heap.charge(4 * Heap.sizeOfArray(length + 1L, Integer.BYTES) + Heap.sizeOfArray(length, 1));
        previous = new int[length + 1];
        firstAfter = new int[length + 1];
        names = new int[length + 1];
        spare = new int[length + 1];
        repeats = new byte[length];
        sortBySymbol(symbols, heap);
    }

    /** Returns k, the length of the grams that are named now. */
    public int level() {
        return level;
    }

    /** Moves to the next level k and returns c[k], the number of distinct substrings of length k. */
    public int refine() {
        assert level < MAX_LEVEL;
        int[] oldNames = names;
        int[] newNames = spare;
        Arrays.fill(firstAfter, -1);
        int symbolStart = 0;
        int repeated = 0;
        // Masks stand in for conditions, which the processor could not predict.
        for (int slot = 0; slot < length; slot++) {
            int link = previous[slot];
            symbolStart = Math.max(symbolStart, slot & (link >> 31));
            int oldName = oldNames[link & ~STARTS_SYMBOL];
            int candidate = firstAfter[oldName];
            int isNew = (candidate - symbolStart) >> 31;
            int name = candidate ^ ((candidate ^ slot) & isNew);
            firstAfter[oldName] = name;
            newNames[slot] = name;
            repeats[slot] += (byte) (isNew + 1);
            repeated += isNew + 1;
        }
        // A gram that reaches before the text equals no other.
        newNames[length] = length;
        names = newNames;
        spare = oldNames;
        level++;
        return length - repeated - (level - 1);
    }

    /** Returns min(α, level + 1) for each position, in an array that the next {@link #refine} overwrites. */
    public int[] cappedAlphas() {
        int slot = lastSlot;
        for (int position = length - 1; position >= 0; position--) {
            spare[position] = repeats[slot] + 1;
            slot = previous[slot] & ~STARTS_SYMBOL;
        }
        return spare;
    }

    /** Fills {@code previous} by a radix sort, borrowing the other arrays, and leaves {@code names} all zero. */
    private void sortBySymbol(int[] symbols, Heap heap) {
        int[] order = spare;
        int[] sorted = firstAfter;
        int usedBits = 0;
        for (int position = 0; position < length; position++) {
            order[position] = position;
            usedBits |= symbols[position];
        }
        int[] starts = heap.newInts(1 << DIGIT_BITS);
        for (int shift = 0; shift < Integer.SIZE - Integer.numberOfLeadingZeros(usedBits); shift += DIGIT_BITS) {
            sortByDigit(symbols, shift, order, sorted, starts);
            int[] unsorted = order;
            order = sorted;
            sorted = unsorted;
        }
        heap.free(starts);

        int[] slotBefore = sorted;
        slotBefore[0] = length;
        for (int slot = 0; slot < length; slot++) {
            slotBefore[order[slot] + 1] = slot;
        }
        lastSlot = slotBefore[length];
        int lastSymbol = 0;
        for (int slot = 0; slot < length; slot++) {
            int symbol = symbols[order[slot]];
            previous[slot] = slotBefore[order[slot]] | ((lastSymbol - symbol) & STARTS_SYMBOL);
            lastSymbol = symbol;
        }
    }

    private void sortByDigit(int[] symbols, int shift, int[] from, int[] to, int[] starts) {
        int mask = starts.length - 1;
        Arrays.fill(starts, 0);
        for (int position = 0; position < length; position++) {
            starts[(symbols[position] >>> shift) & mask]++;
        }
        int start = 0;
        for (int digit = 0; digit < starts.length; digit++) {
            int count = starts[digit];
            starts[digit] = start;
            start += count;
        }
        for (int i = 0; i < length; i++) {
            to[starts[(symbols[from[i]] >>> shift) & mask]++] = from[i];
        }
    }
}
