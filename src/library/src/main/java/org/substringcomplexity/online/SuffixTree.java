package org.substringcomplexity.online;

import java.util.concurrent.ThreadLocalRandom;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.PagedInts;

/**
 * Ukkonen's online suffix tree, in amortized expected O(1) steps and 20 to 28 bytes a symbol on any alphabet.
 *
 * <p>Inserting the leaf of suffix j does exactly one of two things, and row j of one table records which:
 *
 * <ul>
 *   <li>It splits an edge. Row j is the new <em>node</em>, with its two children in place.
 *   <li>It adds a further child to a node. Row j is that <em>edge</em>, found through a hash table.
 * </ul>
 *
 * <p>A child is written j for node j and −j for the leaf of suffix j. Either way its string starts at position j of
 * the text, so edges need no labels. Positions count from 1, and row 0 is the root. After {@code aab}:
 *
 * <pre>
 * row 1   edge   root --a--&gt; 2       (it led to leaf −1 until suffix 2 split it)
 * row 2   node   depth 1, children −1 and −2
 * row 3   edge   root --b--&gt; −3
 * </pre>
 */
public final class SuffixTree implements AlphaSource {
    private static final int ROOT = 0;

    /** No child and no edge: the root is neither. */
    private static final int NONE = 0;

    private static final int COLUMNS = 4;

    // Columns of a node.
    private static final int FIRST_CHILD = 0;
    private static final int SECOND_CHILD = 1;
    private static final int DEPTH = 2;
    private static final int LINK = 3;

    // Columns of an edge. The parent is stored complemented, so a negative DEPTH marks a row as an edge.
    private static final int CHILD = FIRST_CHILD;
    private static final int SYMBOL = 1;
    private static final int PARENT = DEPTH;
    private static final int NEXT_IN_BUCKET = 3;

    /** Set in LINK when the node has children in the hash table. */
    private static final int HAS_EDGES = Integer.MIN_VALUE;

    private static final int FIRST_BUCKETS = 1024;
    private static final int[] NO_BUCKETS = {};

    private final Heap heap;
    private final PagedInts text;
    private final PagedInts rows;

    /** Random and odd, which makes the hash universal: no input can be made to collide. */
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    /** The first edge of each chain. The length is a power of two, and at least edgeCount. */
    private int[] buckets;

    private int edgeCount;
    private int length;

    /** The start of the longest suffix that occurs earlier. Every longer suffix has its leaf and row. */
    private int repeatStart = 1;

    /** The deepest node that spells a prefix of the repeated suffix. */
    private int node = ROOT;

    private int nodeDepth;

    /** The child of node toward which the repeated suffix goes on. Valid while that suffix is longer than nodeDepth. */
    private int child;

    private int childDepth;

    /** Where child is stored, so that a split can replace it. */
    private int childRow;

    private int childColumn;
    private long steps;

    public SuffixTree(Heap heap) {
        this.heap = heap;
        text = new PagedInts(heap);
        rows = new PagedInts(heap);
        buckets = heap.newInts(FIRST_BUCKETS);
    }

    @Override
    public int append(int symbol) {
        text.ensureIndex(length + 1);
        text.set(++length, symbol);
        int awaitingLink = NONE;
        while (true) {
            steps++;
            int matched = length - repeatStart;
            boolean atNode = matched == nodeDepth;
            if (awaitingLink != NONE) {
                // Inside an edge the symbol cannot match now, so the split below makes node repeatStart.
                set(awaitingLink, LINK, atNode ? node : repeatStart);
            }
            if (atNode ? selectChild(symbol) : text.get(Math.abs(child) + matched) == symbol) {
                if (matched + 1 == childDepth) {
                    enterChild();
                }
                return matched + 2;
            }
            rows.ensureIndex(repeatStart * COLUMNS + COLUMNS - 1);
            if (atNode) {
                addEdge(symbol);
                awaitingLink = NONE;
            } else {
                splitEdge(matched);
                awaitingLink = repeatStart;
            }
            if (matched == 0) {
                repeatStart++;
                return 1;
            }
            shortenRepeat();
        }
    }

    @Override
    public long steps() {
        return steps;
    }

    /** Follows a suffix link, then skips down whole edges along a string that is known to be in the tree. */
    private void shortenRepeat() {
        repeatStart++;
        int matched = length - repeatStart;
        if (node != ROOT) {
            node = get(node, LINK) & ~HAS_EDGES;
            nodeDepth--;
        }
        while (nodeDepth < matched) {
            steps++;
            boolean found = selectChild(text.get(repeatStart + nodeDepth));
            assert found;
            if (childDepth > matched) {
                return;
            }
            enterChild();
        }
    }

    private void enterChild() {
        node = child;
        nodeDepth = childDepth;
    }

    /** Makes the child of node that starts with the symbol the current one, if there is such a child. */
    private boolean selectChild(int symbol) {
        if (node != ROOT) {
            int first = get(node, FIRST_CHILD);
            if (text.get(Math.abs(first) + nodeDepth) == symbol) {
                return select(first, node, FIRST_CHILD);
            }
            // The second child began as the leaf of suffix number node, and splits keep its first symbol.
            if (text.get(node + nodeDepth) == symbol) {
                return select(get(node, SECOND_CHILD), node, SECOND_CHILD);
            }
            if ((get(node, LINK) & HAS_EDGES) == 0) {
                return false;
            }
        }
        for (int edge = buckets[bucket(node, symbol)]; edge != NONE; edge = get(edge, NEXT_IN_BUCKET)) {
            if (get(edge, PARENT) == ~node && get(edge, SYMBOL) == symbol) {
                return select(get(edge, CHILD), edge, CHILD);
            }
        }
        return false;
    }

    private boolean select(int newChild, int row, int column) {
        child = newChild;
        // A leaf is infinitely deep. The mask avoids a branch that the processor could not predict.
        int isLeaf = newChild >> 31;
        childDepth = get(newChild & ~isLeaf, DEPTH) | (isLeaf >>> 1);
        childRow = row;
        childColumn = column;
        return true;
    }

    private void splitEdge(int depth) {
        set(repeatStart, FIRST_CHILD, child);
        set(repeatStart, SECOND_CHILD, -repeatStart);
        set(repeatStart, DEPTH, depth);
        set(childRow, childColumn, repeatStart);
    }

    private void addEdge(int symbol) {
        if (++edgeCount > buckets.length) {
            growBuckets();
        }
        set(node, LINK, get(node, LINK) | HAS_EDGES);
        set(repeatStart, CHILD, -repeatStart);
        set(repeatStart, SYMBOL, symbol);
        set(repeatStart, PARENT, ~node);
        chain(repeatStart);
    }

    /**
     * The rows hold all that the chains need, so the old buckets go before the new ones come. There is a bucket for at
     * least every eighth row, so that these scans of the rows add up to O(n).
     */
    private void growBuckets() {
        int size = Math.max(2 * buckets.length, Integer.highestOneBit(repeatStart) / 4);
        heap.free(buckets);
        buckets = NO_BUCKETS;
        buckets = heap.newInts(size);
        for (int row = 1; row < repeatStart; row++) {
            if (get(row, PARENT) < 0) {
                chain(row);
            }
        }
        steps += repeatStart;
    }

    private void chain(int edge) {
        int bucket = bucket(~get(edge, PARENT), get(edge, SYMBOL));
        set(edge, NEXT_IN_BUCKET, buckets[bucket]);
        buckets[bucket] = edge;
    }

    private int get(int row, int column) {
        return rows.get(row * COLUMNS + column);
    }

    private void set(int row, int column, int value) {
        rows.set(row * COLUMNS + column, value);
    }

    private int bucket(int parent, int symbol) {
        // The fixed, invertible mix breaks up runs of consecutive keys, on which an unlucky multiplier is slow.
        long mixed = (((long) parent << Integer.SIZE) | symbol) * 0x9E3779B97F4A7C15L;
        long hash = (mixed ^ (mixed >>> Integer.SIZE)) * multiplier;
        return (int) (hash >>> Long.numberOfLeadingZeros(buckets.length - 1L));
    }
}
