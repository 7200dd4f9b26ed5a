package org.substringcomplexity.online;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;

/** A node of the {@link PrefixTree}. A slot holds one prefix in a leaf, and one child in an inner block. */
final class PrefixBlock {
    static final int SLOTS = 32;

    /** How many distinct following symbols the blocks index. */
    static final int CODES = 256;

    static final int NO_CODE = -1;

    private static final PrefixBlock[] NO_CHILDREN = {};
    private static final short[] NO_FOLLOWERS = {};

    /** The object itself, and the arrays that leaves and inner blocks both have. */
    private static final long COMMON_BYTES =
            96 + 3 * Heap.sizeOfArray(SLOTS, Integer.BYTES) + Heap.sizeOfArray(CODES / Long.SIZE, Long.BYTES);

    /** The first prefix under each slot, by its length. */
    final int[] prefixes = new int[SLOTS];

    /** The last symbol of that prefix. */
    final int[] lastSymbols = new int[SLOTS];

    /** The least, over the prefixes under each slot, of the common suffix with the next prefix in the order. */
    final int[] overlaps = new int[SLOTS];

    /** In a leaf, the code of the symbol that follows each prefix in the text: the Burrows–Wheeler transform. */
    final short[] followers;

    final PrefixBlock[] children;

    /** One bit for each code that follows some prefix under this block. */
    private final long[] followerSet = new long[CODES / Long.SIZE];

    @Nullable
    PrefixBlock parent;

    int slotInParent;
    int size;

    private PrefixBlock(boolean leaf) {
        followers = leaf ? new short[SLOTS] : NO_FOLLOWERS;
        children = leaf ? NO_CHILDREN : new PrefixBlock[SLOTS];
    }

    static PrefixBlock allocate(boolean leaf, Heap heap) {
        heap.charge(COMMON_BYTES + Heap.sizeOfArray(SLOTS, leaf ? Short.BYTES : Heap.REFERENCE));
        return new PrefixBlock(leaf);
    }

    boolean isLeaf() {
        return children.length == 0;
    }

    /** Returns the slot of a prefix that this leaf holds. */
    int slotOf(int prefix) {
        int slot = 0;
        while (prefixes[slot] != prefix) {
            slot++;
        }
        return slot;
    }

    /** Returns the least overlap in the slots [from, to). */
    int minOverlap(int from, int to) {
        int min = Integer.MAX_VALUE;
        for (int slot = from; slot < to; slot++) {
            min = Math.min(min, overlaps[slot]);
        }
        return min;
    }

    boolean hasFollower(int code) {
        return (followerSet[code / Long.SIZE] & (1L << code)) != 0;
    }

    void addFollower(int code) {
        followerSet[code / Long.SIZE] |= 1L << code;
    }

    /** Returns the last slot before the given one under which the code follows a prefix, or −1. */
    int previousSlotFollowedBy(int code, int before) {
        int slot = before - 1;
        while (slot >= 0 && !(isLeaf() ? followers[slot] == code : children[slot].hasFollower(code))) {
            slot--;
        }
        return slot;
    }

    void insertPrefix(int slot, int prefix, int lastSymbol, int overlap) {
        copySlots(slot, this, slot + 1, size++ - slot);
        prefixes[slot] = prefix;
        lastSymbols[slot] = lastSymbol;
        overlaps[slot] = overlap;
        followers[slot] = NO_CODE;
    }

    void insertChild(int slot, PrefixBlock child) {
        copySlots(slot, this, slot + 1, size++ - slot);
        prefixes[slot] = child.prefixes[0];
        lastSymbols[slot] = child.lastSymbols[0];
        overlaps[slot] = child.minOverlap(0, child.size);
        children[slot] = child;
        child.parent = this;
        child.slotInParent = slot;
        addFollowersOf(child);
    }

    /** Moves the upper half of the slots to an empty block of the same kind. */
    void moveUpperHalfTo(PrefixBlock sibling) {
        sibling.size = size / 2;
        size -= sibling.size;
        copySlots(size, sibling, 0, sibling.size);
        collectFollowers();
        sibling.collectFollowers();
    }

    private void copySlots(int from, PrefixBlock target, int to, int count) {
        System.arraycopy(prefixes, from, target.prefixes, to, count);
        System.arraycopy(lastSymbols, from, target.lastSymbols, to, count);
        System.arraycopy(overlaps, from, target.overlaps, to, count);
        if (isLeaf()) {
            System.arraycopy(followers, from, target.followers, to, count);
            return;
        }
        System.arraycopy(children, from, target.children, to, count);
        for (int slot = to; slot < to + count; slot++) {
            target.children[slot].parent = target;
            target.children[slot].slotInParent = slot;
        }
    }

    private void collectFollowers() {
        Arrays.fill(followerSet, 0);
        for (int slot = 0; slot < size; slot++) {
            if (!isLeaf()) {
                addFollowersOf(children[slot]);
            } else if (followers[slot] != NO_CODE) {
                addFollower(followers[slot]);
            }
        }
    }

    private void addFollowersOf(PrefixBlock child) {
        for (int word = 0; word < followerSet.length; word++) {
            followerSet[word] |= child.followerSet[word];
        }
    }
}
