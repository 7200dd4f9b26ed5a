package org.substringcomplexity.loop;

import org.substringcomplexity.memory.Heap;

/** The periods of a loop's end, by the Z-algorithm run backwards. */
final class Periods {
    private Periods() {}

    /** Returns the smallest p for which both the loop and its last 2p symbols repeat every p symbols, or 0. */
    static int ofLoop(int[] symbols, int start, int end, Heap heap) {
        return covering(end - start, symbols, start, end, heap);
    }

    /** Asks that only of so many of the loop's last symbols. */
    static int covering(int wanted, int[] symbols, int start, int end, Heap heap) {
        assert 0 <= start && start < end;
        int size = end - start;
        // For each shift, how many symbols before the end equal those that far before them, up to the loop's size.
        int[] agreeing = heap.newInts(size + 1);
        int period = 0;
        // The shift whose agreement reaches farthest back, and how far that is from the end.
        int farthest = 0;
        int reach = 0;
        for (int shift = 1; shift <= size && period == 0; shift++) {
            int count = shift < reach ? Math.min(reach - shift, agreeing[shift - farthest]) : 0;
            while (count < size
                    && shift + count < end
                    && symbols[end - 1 - count] == symbols[end - 1 - count - shift]) {
                count++;
            }
            agreeing[shift] = count;
            if (shift + count > reach) {
                farthest = shift;
                reach = shift + count;
            }
            if (count >= shift && count + shift >= wanted) {
                period = shift;
            }
        }
        heap.free(agreeing);
        return period;
    }
}
