package org.substringcomplexity.offline;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.substringcomplexity.memory.Heap;

/**
 * Splits the groups of a {@link SuffixPartition}, depth first and on one thread. It takes each byte of the text for a
 * symbol.
 *
 * <p>Each member is compared backwards with the earliest. Members that depart from it at the same depth, by the same
 * symbol, form a smaller group, and the earliest of those has that depth plus one as its α. So a position passes
 * through at most as many groups as the cap.
 */
final class GroupSplitter {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
    private static final int BATCH = 128;

    private final byte[] text;
    private final int sizeShift;

    /** Positions. Each group is a range of it, in ascending order. Threads share it and alphas, but no entry. */
    private final int[] members;

    private final byte[] alphas;
    private final int cap;
    private final int[] moved;

    /** The key of each member of the group being split: (depth + 1) · 256 + symbol, or 0 to drop it. */
    private final char[] keyOf;

    /** For each key, a count and then a place in moved. All zero between splits. */
    private final int[] places;

    private final char[] keysInUse;

    /** Words of the text, read in a loop of their own so that many reads wait for memory at once. */
    private final long[] batch;

    /** Triples of a group's range and the length of the string that its members share. Each has three or more. */
    private final int[] pending;

    private int pendingSize;

    GroupSplitter(Text text, int[] members, byte[] alphas, int cap, int largestGroup, Heap heap) {
        this.text = text.bytes();
        sizeShift = text.sizeShift();
        this.members = members;
        this.alphas = alphas;
        this.cap = cap;
        moved = heap.newInts(largestGroup);
        keyOf = heap.newChars(largestGroup);
        places = heap.newInts((cap + 1) << Byte.SIZE);
        keysInUse = heap.newChars(places.length + 1);
        batch = heap.newLongs(BATCH);
        pending = heap.newInts(largestGroup + 3);
    }

    /** Sets the α of all but the earliest member of a group, where it is at most the cap. */
    void splitFully(int from, int to, int shared) {
        push(from, to, shared);
        while (pendingSize > 0) {
            pendingSize -= 3;
            split(pending[pendingSize], pending[pendingSize + 1], pending[pendingSize + 2]);
        }
    }

    /** Returns the eight symbols that end at a position, with the last one lowest. */
    private long wordAt(int position) {
        return (long) WORDS.get(text, position + 1);
    }

    private void split(int from, int to, int shared) {
        int keyCount = assignKeys(from, to, shared);
        int start = 0;
        for (int i = 0; i < keyCount; i++) {
            int count = places[keysInUse[i]];
            places[keysInUse[i]] = start;
            start += count;
        }
        for (int i = from + 1; i < to; i++) {
            moved[places[keyOf[i - from]]++] = members[i];
        }
        System.arraycopy(moved, 0, members, from, to - from - 1);
        start = from;
        for (int i = 0; i < keyCount; i++) {
            int key = keysInUse[i];
            int end = from + places[key];
            places[key] = 0;
            if (key != 0) {
                int alpha = key >>> Byte.SIZE;
                alphas[members[start] >>> sizeShift] = (byte) alpha;
                if (end - start == 2) {
                    splitPair(members[start], members[start + 1], alpha);
                } else if (end - start > 2 && alpha < cap) {
                    push(start, end, alpha);
                }
            }
            start = end;
        }
        assert start == to - 1 : "all but the earliest member have moved";
    }

    /** Compares all but the earliest member with it, counts the keys in places, and returns how many are in use. */
    private int assignKeys(int from, int to, int shared) {
        int earliest = members[from];
        long word = wordAt(earliest - shared);
        for (int start = from + 1; start < to; start += batch.length) {
            int count = Math.min(batch.length, to - start);
            for (int i = 0; i < count; i++) {
                batch[i] = wordAt(members[start + i] - shared);
            }
            for (int i = 0; i < count; i++) {
                int member = members[start + i];
                int depth = commonLength(earliest, member, shared, batch[i] ^ word);
                int symbol = Byte.toUnsignedInt(text[Text.PADDING + member - depth]);
                keyOf[start + i - from] = (char) (depth == cap ? 0 : ((depth + 1) << Byte.SIZE) | symbol);
            }
        }
        int keyCount = 0;
        for (int i = 1; i < to - from; i++) {
            keysInUse[keyCount] = keyOf[i];
            int isNewKey = (places[keyOf[i]]++ - 1) >>> 31;
            keyCount += isNewKey;
        }
        return keyCount;
    }

    /** Returns how far back two positions agree, up to the cap, given the difference of their first unshared words. */
    private int commonLength(int earliest, int member, int shared, long firstDifference) {
        int limit = Math.min(cap, earliest + 1);
        int depth = shared;
        long difference = firstDifference;
        while (difference == 0 && depth + Long.BYTES < limit) {
            depth += Long.BYTES;
            difference = wordAt(earliest - depth) ^ wordAt(member - depth);
        }
        return Math.min(limit, depth + (Long.numberOfTrailingZeros(difference) >>> 3));
    }

    /** Half of all groups are pairs, which need no keys. */
    private void splitPair(int earliest, int member, int shared) {
        long difference = wordAt(earliest - shared) ^ wordAt(member - shared);
        alphas[member >>> sizeShift] = (byte) (1 + commonLength(earliest, member, shared, difference));
    }

    private void push(int from, int to, int shared) {
        pending[pendingSize++] = from;
        pending[pendingSize++] = to;
        pending[pendingSize++] = shared;
    }
}
