package org.substringcomplexity.offline;

import org.substringcomplexity.memory.Heap;

/**
 * Ranges of positions that lie so deep in a repeat that their α is above a cap. They add to no c[k] up to the cap, so
 * naming leaves them out, and numbers the others, the <em>kept</em> positions, from 0.
 */
public final class Gaps {
    public static final Gaps NONE = new Gaps();

    /** Going around a shorter gap would take longer than naming it. */
    private static final int SHORTEST = 5;

    // The columns of a gap's row.
    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int DISTANCE = 2;
    private static final int KEPT_BEFORE = 3;
    private static final int COLUMNS = 4;

    /** The gaps in ascending order. No two overlap, and position 0 is in none. */
    private final int[] rows;

    private int count;

    private Gaps() {
        rows = new int[0];
    }

    public Gaps(LongRepeats repeats, int cap, Heap heap) {
        rows = heap.newInts(COLUMNS * repeats.count());
        int dropped = 0;
        int covered = 0;
        for (int i = 0; i < repeats.count(); i++) {
            int from = Math.max(covered, repeats.start(i) + cap - 1);
            covered = repeats.end(i);
            rows[COLUMNS * count + FROM] = from;
            rows[COLUMNS * count + TO] = covered;
            rows[COLUMNS * count + DISTANCE] = repeats.distance(i);
            rows[COLUMNS * count + KEPT_BEFORE] = from - dropped;
            // The row of a short gap is written over, which spares a branch that cannot be predicted.
            int isLong = (SHORTEST - 1 - (covered - from)) >>> 31;
            dropped += isLong * (covered - from);
            count += isLong;
        }
        assert from(0) > 0;
    }

    int count() {
        return count;
    }

    /** The gap after the last one starts beyond any text. */
    int from(int gap) {
        return gap == count ? Integer.MAX_VALUE : rows[COLUMNS * gap + FROM];
    }

    /** Returns where the kept positions before a gap start. */
    int keptFrom(int gap) {
        return gap == 0 ? 0 : to(gap - 1);
    }

    int to(int gap) {
        return rows[COLUMNS * gap + TO];
    }

    /** Returns how far back, from each position of a gap, the same cap symbols end. */
    int distance(int gap) {
        return rows[COLUMNS * gap + DISTANCE];
    }

    /** Returns how many positions of a prefix are kept. */
    public int keptIn(int prefixLength) {
        int gap = lastBelow(FROM, prefixLength);
        return gap < 0 ? prefixLength : rows[COLUMNS * gap + KEPT_BEFORE] + Math.max(0, prefixLength - to(gap));
    }

    /** Returns the length of the shortest prefix with so many kept positions. */
    public int prefixWith(int kept) {
        int gap = lastBelow(KEPT_BEFORE, kept);
        return gap < 0 ? kept : to(gap) + kept - rows[COLUMNS * gap + KEPT_BEFORE];
    }

    /** Returns the last gap whose entry in an ascending column is below a value, or −1. */
    private int lastBelow(int column, int value) {
        int below = -1;
        for (int step = Integer.highestOneBit(count); step > 0; step >>= 1) {
            if (below + step < count && rows[COLUMNS * (below + step) + column] < value) {
                below += step;
            }
        }
        return below;
    }
}
