package org.substringcomplexity.offline;

import org.substringcomplexity.arithmetic.GramHash;
import org.substringcomplexity.memory.Heap;

/**
 * Finds {@link LongRepeats} in one greedy pass, as a fast compressor does: it looks each <em>gram</em> of a few symbols
 * up in a table, extends a hit both ways, and goes on after the repeat's end. Single use.
 */
public final class RepeatSearch {

    private static final int SHORTEST_GRAM = 8;
    private static final int LARGEST_TABLE_BITS = 20;

    /** How far a repeat may reach back into the one before. Without a limit, the time could be quadratic. */
    private static final int LONGEST_OVERLAP = 256;

    private final Text text;
    private final Heap heap;
    private final int positionBits;

    /** It grows with the text, as repeats that are short beside k̃ are many and of no use. */
    private final int gramLength;

    /** By the high bits of a gram's hash, where one ended. The bits above the position hold the hash's low bits. */
    private final int[] table;

    private final LongRepeats repeats;

    /** Where the gram of the last hit ended before. */
    private int earlier;

    private RepeatSearch(Text text, Heap heap) {
        this.text = text;
        this.heap = heap;
        positionBits = Integer.SIZE - Integer.numberOfLeadingZeros(text.length());
        gramLength = Math.max(SHORTEST_GRAM, Math.min(GramHash.LONGEST_GRAM, positionBits - 4));
        table = heap.newInts(1 << Math.max(4, Math.min(LARGEST_TABLE_BITS, positionBits - 3)));
        repeats = new LongRepeats(text.length() / gramLength, heap);
    }

    public static LongRepeats find(Text text, Heap heap) {
        return new RepeatSearch(text, heap).run();
    }

    private LongRepeats run() {
        int position = nextHit(gramLength - 1);
        while (position < text.length() && !repeats.isFull()) {
            position = nextHit(extend(position, position - earlier));
        }
        heap.free(table);
        return repeats;
    }

    /** Returns the first position from one on whose gram may have ended before, or the length. */
    private int nextHit(int from) {
        long multiplier = GramHash.multiplier(gramLength);
        int hashUnit = 1 << positionBits;
        int length = text.length();
        long gram = 0;
        for (int position = from - gramLength + 1; position < Math.min(from, length); position++) {
            gram = GramHash.roll(gram, text.at(position));
        }
        for (int position = from; position < length; position++) {
            gram = GramHash.roll(gram, text.at(position));
            long hash = GramHash.hash(gram, multiplier);
            // The mask changes nothing, but spares the bounds check.
            int slot = GramHash.slot(hash, table.length) & (table.length - 1);
            int entry = table[slot];
            table[slot] = ((int) hash * hashUnit) | position;
            if (((entry ^ ((int) hash * hashUnit)) & -hashUnit) == 0) {
                earlier = entry & (hashUnit - 1);
                return position;
            }
        }
        return length;
    }

    /** Keeps the repeat around a hit if the hit is true, and returns where the search goes on. */
    private int extend(int position, int distance) {
        int start = position - gramLength + 1;
        int end = start < distance ? start : start + text.longCommonLength(start - distance, start);
        if (end <= position) {
            return position + 1;
        }
        int last = repeats.count() - 1;
        int floor = last < 0 ? 0 : Math.max(repeats.start(last), repeats.end(last) - LONGEST_OVERLAP);
        while (start > Math.max(floor, distance) && text.at(start - 1) == text.at(start - 1 - distance)) {
            start--;
        }
        assert last < 0 || (start >= repeats.start(last) && end > repeats.end(last));
        repeats.add(start, end, distance);
        return end;
    }
}
