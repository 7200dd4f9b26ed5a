package org.substringcomplexity.offline;

import java.util.Arrays;
import org.substringcomplexity.memory.Heap;

/**
 * Some of a text's long repeats. No window inside a repeat is new, which bounds c[k] from above and makes the {@link
 * Gaps}. A repeat that is missed costs only time. With the search, it takes at most 2.5 bytes a symbol.
 */
public final class LongRepeats {
    public static final LongRepeats NONE = new LongRepeats();

    // Starts and ends ascend, and neighbours may overlap.
    private final int[] starts;
    private final int[] ends;

    /** How far back the same symbols stand. */
    private final int[] distances;

    private int count;

    private LongRepeats() {
        starts = new int[0];
        ends = starts;
        distances = starts;
    }

    LongRepeats(int capacity, Heap heap) {
        starts = heap.newInts(capacity);
        ends = heap.newInts(capacity);
        distances = heap.newInts(capacity);
    }

    boolean isFull() {
        return count == starts.length;
    }

    void add(int start, int end, int distance) {
        starts[count] = start;
        ends[count] = end;
        distances[count++] = distance;
    }

    int count() {
        return count;
    }

    int start(int index) {
        return starts[index];
    }

    int end(int index) {
        return ends[index];
    }

    int distance(int index) {
        return distances[index];
    }

    /** Lowers a bound on the k at which a prefix can reach bestCount/bestK, until it is low enough or hardly falls. */
    public int tighten(int bound, int lowEnough, int prefixLength, int bestCount, int bestK) {
        int last = bound;
        for (int above = Integer.MAX_VALUE; last > lowEnough && last < above - above / 32; ) {
            above = last;
            last = (int) Math.min(last, (long) mostDistinct(prefixLength, last) * bestK / bestCount);
        }
        return last;
    }

    /** Returns at least c[j] of a prefix, for every j up to k. */
    int mostDistinct(int prefixLength, int k) {
        int found = Arrays.binarySearch(ends, 0, count, prefixLength);
        int inside = found < 0 ? ~found : found;
        int distinct = prefixLength;
        int counted = 0;
        for (int i = 0; i < inside; i++) {
            distinct -= Math.max(0, ends[i] - Math.max(counted, starts[i] + k - 1));
            counted = ends[i];
        }
        // The prefix may end in the next repeat.
        return inside == count
                ? distinct
                : distinct - Math.max(0, prefixLength - Math.max(counted, starts[inside] + k - 1));
    }
}
