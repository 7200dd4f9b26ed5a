package org.substringcomplexity.online;

import java.util.Objects;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.RadixArray;

/**
 * A B-tree of a text's prefixes in the order of their reversals. It holds the Burrows–Wheeler transform and the
 * lengths of the common suffixes ("overlaps") of neighbours, with range minima.
 *
 * <p>A prefix is identified by its length. The empty prefix is first, and every other is inserted after a neighbour,
 * so a block's first prefix never changes. All leaves are equally deep. A step is one visit to a block.
 */
final class PrefixTree {
    static final int NONE = -1;

    private final Heap heap;
    private final RadixArray<PrefixBlock> leafOf;
    private PrefixBlock root;
    private long steps;

    PrefixTree(Heap heap) {
        this.heap = heap;
        leafOf = new RadixArray<>(heap);
        root = PrefixBlock.allocate(true, heap);
        root.insertPrefix(0, 0, NONE, 0);
        leafOf.set(0, root);
    }

    long steps() {
        return steps;
    }

    int lastSymbol(int prefix) {
        PrefixBlock leaf = leafOf.get(prefix);
        return leaf.lastSymbols[leaf.slotOf(prefix)];
    }

    /** Returns the overlap of a prefix with the next one in the order, or 0 for the last. */
    int overlapWithNext(int prefix) {
        PrefixBlock leaf = leafOf.get(prefix);
        return leaf.overlaps[leaf.slotOf(prefix)];
    }

    /** Returns the next prefix in the order, or NONE. */
    int next(int prefix) {
        PrefixBlock block = leafOf.get(prefix);
        int slot = block.slotOf(prefix);
        while (slot + 1 == block.size) {
            if (block == root) {
                return NONE;
            }
            slot = block.slotInParent;
            block = parentOf(block);
        }
        return block.prefixes[slot + 1];
    }

    /** Returns the length of the common suffix of two prefixes, of which the first sorts earlier. */
    int overlap(int first, int second) {
        PrefixBlock left = leafOf.get(first);
        PrefixBlock right = leafOf.get(second);
        int from = left.slotOf(first);
        int to = right.slotOf(second);
        int min = Integer.MAX_VALUE;
        while (left != right) {
            min = Math.min(min, Math.min(left.minOverlap(from, left.size), right.minOverlap(0, to)));
            from = left.slotInParent + 1;
            to = right.slotInParent;
            left = parentOf(left);
            right = parentOf(right);
        }
        return Math.min(min, left.minOverlap(from, to));
    }

    /** Returns the nearest prefix before the given one in the order that the code follows, or NONE. */
    int previousFollowedBy(int prefix, int code) {
        PrefixBlock block = leafOf.get(prefix);
        int slot = block.previousSlotFollowedBy(code, block.slotOf(prefix));
        while (slot < 0) {
            if (block == root) {
                return NONE;
            }
            int before = block.slotInParent;
            block = parentOf(block);
            slot = block.previousSlotFollowedBy(code, before);
        }
        while (!block.isLeaf()) {
            block = childOf(block, slot);
            slot = block.previousSlotFollowedBy(code, block.size);
        }
        return block.prefixes[slot];
    }

    void setFollower(int prefix, int code) {
        PrefixBlock block = leafOf.get(prefix);
        block.followers[block.slotOf(prefix)] = (short) code;
        for (; block != null && !block.hasFollower(code); block = block.parent) {
            steps++;
            block.addFollower(code);
        }
    }

    /**
     * Returns the last prefix that sorts before {@code stem}·{@code symbol}. With NONE as the stem, it returns the last
     * that ends in a smaller symbol.
     */
    int lastBefore(int symbol, int stem) {
        PrefixBlock block = root;
        while (true) {
            int low = 0;
            int high = block.size - 1;
            while (low < high) {
                int middle = (low + high + 1) >>> 1;
                int last = block.lastSymbols[middle];
                if (last < symbol || last == symbol && stem != NONE && precedes(block.prefixes[middle] - 1, stem)) {
                    low = middle;
                } else {
                    high = middle - 1;
                }
            }
            if (block.isLeaf()) {
                return block.prefixes[low];
            }
            block = childOf(block, low);
        }
    }

    /** Inserts a prefix just after its left neighbour, given its overlaps with both neighbours. */
    void insertAfter(int left, int prefix, int lastSymbol, int leftOverlap, int rightOverlap) {
        PrefixBlock block = leafOf.get(left);
        int slot = block.slotOf(left);
        assert block.overlaps[slot] == Math.min(leftOverlap, rightOverlap) : "so no minimum above the leaf changes";
        steps++;
        block.overlaps[slot] = leftOverlap;
        block.insertPrefix(slot + 1, prefix, lastSymbol, rightOverlap);
        leafOf.set(prefix, block);
        while (block.size == PrefixBlock.SLOTS) {
            block = split(block);
        }
    }

    /** Splits a full block and returns its parent. */
    private PrefixBlock split(PrefixBlock block) {
        PrefixBlock sibling = PrefixBlock.allocate(block.isLeaf(), heap);
        block.moveUpperHalfTo(sibling);
        for (int slot = 0; block.isLeaf() && slot < sibling.size; slot++) {
            leafOf.set(sibling.prefixes[slot], sibling);
        }
        if (block == root) {
            root = PrefixBlock.allocate(false, heap);
            root.insertChild(0, block);
        }
        PrefixBlock parent = parentOf(block);
        parent.overlaps[block.slotInParent] = block.minOverlap(0, block.size);
        parent.insertChild(block.slotInParent + 1, sibling);
        return parent;
    }

    private boolean precedes(int first, int second) {
        PrefixBlock left = leafOf.get(first);
        PrefixBlock right = leafOf.get(second);
        steps++;
        if (left == right) {
            return left.slotOf(first) < left.slotOf(second);
        }
        while (left.parent != right.parent) {
            left = parentOf(left);
            right = parentOf(right);
        }
        return left.slotInParent < right.slotInParent;
    }

    private PrefixBlock parentOf(PrefixBlock block) {
        steps++;
        return Objects.requireNonNull(block.parent);
    }

    private PrefixBlock childOf(PrefixBlock block, int slot) {
        steps++;
        return block.children[slot];
    }
}
