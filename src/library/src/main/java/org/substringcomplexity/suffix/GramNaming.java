package org.substringcomplexity.suffix;

import java.util.Arrays;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.Scratch;

/**
 * Finds every α up to a level k for a text that is known in full, in a few branch-free passes for each level.
 *
 * <p>The positions are sorted once, stably, by their symbol, and labelled: labels rise from one symbol to the next, and
 * fall within a symbol. From level 2 on, a position's <em>name</em> is the label of the first position at which the
 * same k symbols end. Two positions with one symbol share a name exactly when the positions before them shared one at
 * level k − 1. So a pass in sorted order needs no hashing: it keeps, for each old name, the largest label that followed
 * it. For {@code abab}:
 *
 * <pre>
 * position, sorted   0 2 1 3
 * label              1 0 3 2
 * name at level 2    1 0 3 3   (position 3 ends a second "ab", so its α is more than 2)
 * </pre>
 *
 * <p>It takes 24 bytes a symbol.
 */
public final class GramNaming {
    private final int length;

    /** The slot, and the name, of what lies before the text. */
    private final int outside;

    /** Where each position stands in sorted order. All other arrays are in that order. */
    private final int[] slotOf;

    private final int[] labels;

    /** The slot of the position before. */
    private final int[] before;

    /** Between levels, each slot's name. During one, for each old name the largest label so far that follows it. */
    private int[] names;

    /** Between levels, it is free. During one, each slot's old name and then its new one. */
    private int[] spare;

    /** α − 1, up to the level. */
    private final int[] repeatLengths;

    private int level = 1;
    private int count;

    /** Starts at level 1, where a symbol is its own name. The text is not empty. A thread may use one at a time. */
    public GramNaming(Text text, Heap heap) {
        length = text.length();
        outside = Math.max(length, text.alphabet());
        // One charge for everything, so that a refusal comes before any allocation.
        heap.charge(Scratch.ARRAYS * Heap.sizeOfArray(outside + 1L, Integer.BYTES));
        slotOf = Scratch.ints(0, outside + 1);
        labels = Scratch.ints(1, outside + 1);
        before = Scratch.ints(2, outside + 1);
        repeatLengths = Scratch.ints(3, outside + 1);
        names = Scratch.ints(4, outside + 1);
        spare = Scratch.ints(5, outside + 1);
        sort(text, spare, repeatLengths);
    }

    /** @param mirrors for each symbol, the sum of a slot and its label */
    private void sort(Text text, int[] nextSlots, int[] mirrors) {
        int alphabet = text.alphabet();
        Arrays.fill(mirrors, 0, alphabet, 0);
        for (int position = 0; position < length; position++) {
            mirrors[text.at(position)]++;
        }
        int start = 0;
        for (int symbol = 0; symbol < alphabet; symbol++) {
            int size = mirrors[symbol];
            nextSlots[symbol] = start;
            mirrors[symbol] = 2 * start + size - 1;
            start += size;
            count += -size >>> 31;
        }
        int previous = outside;
        for (int position = 0; position < length; position++) {
            int symbol = text.at(position);
            int slot = nextSlots[symbol]++;
            slotOf[position] = slot;
            names[slot] = symbol;
            labels[slot] = mirrors[symbol] - slot;
            before[slot] = previous;
            previous = slot;
        }
        Arrays.fill(repeatLengths, 0, length, 1);
        repeatLengths[0] = 0;
        for (int symbol = 0; symbol < alphabet; symbol++) {
            repeatLengths[nextSlots[symbol]] = 0;
        }
    }

    /** Returns k, the length of the grams that are named now. */
    public int level() {
        return level;
    }

    /** Returns c[k], the number of distinct substrings of that length. */
    public int count() {
        return count;
    }

    /** Returns min(α, level + 1) for each position, in an array that the next level overwrites. */
    public int[] cappedAlphas() {
        for (int position = 0; position < length; position++) {
            spare[position] = repeatLengths[slotOf[position]] + 1;
        }
        return spare;
    }

    /** Moves to the next level. Apart, each loop's addresses are known early, and the last one is vectorized. */
    public void refine() {
        int[] table = names;
        int[] next = spare;
        table[outside] = outside;
        for (int slot = 0; slot < length; slot++) {
            next[slot] = table[before[slot]];
        }
        Arrays.fill(table, 0, outside + 1, 0);
        for (int slot = 0; slot < length; slot++) {
            int oldName = next[slot];
            int name = Math.max(table[oldName], labels[slot]);
            table[oldName] = name;
            next[slot] = name;
        }
        int repeats = 0;
        for (int slot = 0; slot < length; slot++) {
            int isRepeat = labels[slot] - next[slot] >>> 31;
            repeatLengths[slot] += isRepeat;
            repeats += isRepeat;
        }
        names = next;
        spare = table;
        count = length - repeats - level++;
    }
}
