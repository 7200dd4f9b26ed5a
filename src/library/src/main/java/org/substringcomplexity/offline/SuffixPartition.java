package org.substringcomplexity.offline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.substringcomplexity.memory.Heap;

/**
 * Finds every α up to a cap for a long text in bytes. Its only random reads are of that text, so it stays fast where
 * the other structures wait for memory.
 *
 * <p>A <em>group</em> is all the positions at which one string ends, earliest first. One counting sort makes the groups
 * of the strings that fit into 16 bits. They are independent, and a {@link GroupSplitter} takes each. Beside the text
 * and the result, it takes at most 3.5 bytes a symbol and 200 KB a thread.
 *
 * <p>The splitters see only bytes. So a member is the place of its symbol's last byte, and until the end an α counts
 * bytes.
 */
public final class SuffixPartition {
    /** Text that needs a larger k is so repetitive that a suffix array is faster. */
    public static final int CAP = 64;

    private static final int KEY_BITS = 16;

    private final Text text;
    private final int length;
    private final int cap;
    private final int bitsPerSymbol;

    /** The length of the first groups' strings. */
    private final int width;

    private final int keyMask;

    /** Where each key's group starts, and after the sort where it ends. */
    private final int[] bounds;

    private SuffixPartition(Text text, int cap, Heap heap) {
        this.text = text;
        this.cap = cap;
        length = text.length();
        bitsPerSymbol = Integer.SIZE - Integer.numberOfLeadingZeros((text.alphabet() - 1) | 1);
        width = Math.min(cap, KEY_BITS / bitsPerSymbol);
        keyMask = (1 << (width * bitsPerSymbol)) - 1;
        bounds = heap.newInts(keyMask + 1);
    }

    /**
     * Writes min(α, cap + 1) for each position, or returns false if the first groups are too uneven for the memory.
     *
     * @param threads the most to use, the caller's included
     */
    public static boolean findAlphas(Text text, int cap, int[] alphas, int threads, Heap heap) {
        assert cap >= 1 && cap <= CAP;
        SuffixPartition partition = new SuffixPartition(text, cap, heap);
        int largest = partition.countKeys();
        int affordable = Math.max(partition.length / 4, 1 << 12) / Math.max(largest, 1);
        if (affordable == 0) {
            return false;
        }
        byte[] narrow = heap.newBytes(partition.length);
        int shift = text.sizeShift();
        Arrays.fill(narrow, (byte) ((cap << shift) + 1));
        int[] members = alphas;
        partition.sortByKey(members);
        partition.markShortGrams(members, narrow, heap);
        List<GroupSplitter> splitters = new ArrayList<>();
        while (splitters.size() < Math.min(threads, affordable)) {
            splitters.add(new GroupSplitter(text, members, narrow, cap << shift, largest, heap));
        }
        partition.splitAll(splitters);
        for (int position = 0; position < narrow.length; position++) {
            alphas[position] = (Byte.toUnsignedInt(narrow[position]) + shift) >>> shift;
        }
        return true;
    }

    private int keyAfter(int key, int position) {
        return ((key << bitsPerSymbol) | text.at(position)) & keyMask;
    }

    /** Returns the key of so many of the first symbols. */
    private int firstKey(int symbols) {
        int key = 0;
        for (int position = 0; position < Math.min(length, symbols); position++) {
            key = keyAfter(key, position);
        }
        return key;
    }

    /** Returns the size of the largest group. */
    private int countKeys() {
        int key = firstKey(width - 1);
        for (int position = width - 1; position < length; position++) {
            key = keyAfter(key, position);
            bounds[key]++;
        }
        int largest = 0;
        int start = 0;
        for (key = 0; key <= keyMask; key++) {
            int size = bounds[key];
            bounds[key] = start;
            start += size;
            largest = Math.max(largest, size);
        }
        return largest;
    }

    private void sortByKey(int[] members) {
        int key = firstKey(width - 1);
        for (int position = width - 1; position < length; position++) {
            key = keyAfter(key, position);
            members[bounds[key]++] = (position << text.sizeShift()) + text.sizeShift();
        }
    }

    private int startOf(int key) {
        return key == 0 ? 0 : bounds[key - 1];
    }

    /** Only a group's earliest member, or a position too early for a key, can have an α up to the width. */
    private void markShortGrams(int[] members, byte[] alphas, Heap heap) {
        int[] earliest = heap.newInts(keyMask + 1);
        for (int key = 0; key <= keyMask; key++) {
            earliest[key] = startOf(key) < bounds[key] ? members[startOf(key)] >>> text.sizeShift() : length;
        }
        for (int k = width; k > 0; k--) {
            int grams = 1 << (k * bitsPerSymbol);
            // The first k symbols of the text may end no longer gram.
            if (k <= length) {
                earliest[firstKey(k)] = k - 1;
            }
            for (int key = 0; key < grams; key++) {
                int position = earliest[key];
                if (position < length) {
                    alphas[position] = (byte) (k << text.sizeShift());
                    int shorter = key & ((grams >> bitsPerSymbol) - 1);
                    earliest[shorter] = Math.min(earliest[shorter], position);
                }
            }
        }
        heap.free(earliest);
    }

    private void splitAll(List<GroupSplitter> splitters) {
        AtomicInteger nextKey = new AtomicInteger();
        List<CompletableFuture<Void>> helpers = new ArrayList<>();
        for (GroupSplitter splitter : splitters.subList(1, splitters.size())) {
            helpers.add(CompletableFuture.runAsync(() -> splitSome(splitter, nextKey)));
        }
        splitSome(splitters.get(0), nextKey);
        for (CompletableFuture<Void> helper : helpers) {
            helper.join();
        }
    }

    private void splitSome(GroupSplitter splitter, AtomicInteger nextKey) {
        for (int key = nextKey.getAndIncrement(); key <= keyMask; key = nextKey.getAndIncrement()) {
            if (bounds[key] - startOf(key) > 1 && width < cap) {
                splitter.splitFully(startOf(key), bounds[key], width << text.sizeShift());
            }
        }
    }
}
