package org.substringcomplexity.loop;

import java.util.concurrent.ThreadLocalRandom;
import org.substringcomplexity.arithmetic.Mersenne61;
import org.substringcomplexity.memory.Heap;

/** Links windows by a polynomial hash of all their symbols. Its point is random, so no input can make them collide. */
final class WindowLinks {
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private WindowLinks() {}

    /** Writes, at each window's last position, that of the latest window before it with the same hash, or 0. */
    static void write(int[] symbols, int length, int width, int[] links, Heap heap) {
        long point = ThreadLocalRandom.current().nextLong(1, Mersenne61.PRIME);
        long power = 1;
        for (int i = 0; i < width; i++) {
            power = Mersenne61.multiplyAdd(power, point, 0);
        }
        // For each distinct hash, half of its bits and its latest position. At most two thirds full.
        long[] latest = heap.newLongs(length + length / 2 + 1);
        long hash = 0;
        for (int position = 0; position < length; position++) {
            hash = Mersenne61.multiplyAdd(hash, point, Integer.toUnsignedLong(symbols[position]));
            if (position >= width) {
                long leaving = Integer.toUnsignedLong(symbols[position - width]);
                hash = Mersenne61.multiplyAdd(Mersenne61.PRIME - power, leaving, hash);
            }
            links[position] = position >= width - 1 ? (int) ((hash * MIX) >>> Integer.SIZE) : links[position];
        }
        // In a loop of their own, the table's misses of the cache overlap.
        for (int position = width - 1; position < length; position++) {
            links[position] = replace(latest, Integer.toUnsignedLong(links[position]), position);
        }
        heap.free(latest);
    }

    /** Makes a position the latest of its key, and returns the one that was. */
    private static int replace(long[] latest, long key, int position) {
        int slot = (int) ((key * latest.length) >>> Integer.SIZE);
        while (latest[slot] != 0 && (latest[slot] >>> Integer.SIZE) != key) {
            slot = slot + 1 == latest.length ? 0 : slot + 1;
        }
        int earlier = (int) latest[slot];
        latest[slot] = (key << Integer.SIZE) | position;
        return earlier;
    }
}
