package org.substringcomplexity.online;

import org.substringcomplexity.arithmetic.Fractions;
import org.substringcomplexity.memory.Heap;

/**
 * The Overmars–van Leeuwen hull tree over the points (k, H(k)), in O(log² n) worst-case time a symbol.
 *
 * <p>The leaves are the histogram of α. A node stores only the <em>bridge</em> that joins its children's upper hulls,
 * relative to itself, so raising H from α on changes just the nodes above leaf α. δ + 1 is the slope of the tangent
 * from (0, −1). The tree is complete over a power of two of leaves, and untouched subtrees share one flat node, so it
 * grows by one node at a time.
 */
public final class BridgeTree implements DeltaTracker {
    private static final int NODE_BYTES = 56;

    private final Heap heap;
    private final Cursor leftCursor = new Cursor();
    private final Cursor rightCursor = new Cursor();
    private Node root = Node.FLAT;

    /** The number of leaves, a power of two. */
    private int width = 2;

    private int total;
    private int bestK;
    private int bestCount;
    private long steps;

    public BridgeTree(Heap heap) {
        this.heap = heap;
    }

    @Override
    public void add(int alpha) {
        if (alpha > width) {
            Node wider = newNode();
            wider.left = root;
            wider.leftSum = total;
            root = wider;
            width *= 2;
        }
        root = raise(root, width, ++total, alpha);
        findTangent();
    }

    @Override
    public int k() {
        return bestK;
    }

    @Override
    public int count() {
        return bestCount;
    }

    @Override
    public long steps() {
        return steps;
    }

    private Node newNode() {
        heap.charge(NODE_BYTES);
        return new Node(Node.FLAT);
    }

    /** Counts one more at a leaf of a subtree, whose sum is given with it included. Recurses at most 30 deep. */
    private Node raise(Node subtree, int leaves, int sum, int leaf) {
        if (leaves == 1) {
            return subtree;
        }
        Node node = subtree == Node.FLAT ? newNode() : subtree;
        int half = leaves / 2;
        if (leaf <= half) {
            node.left = raise(node.left, half, ++node.leftSum, leaf);
        } else {
            node.right = raise(node.right, half, sum - node.leftSum, leaf - half);
        }
        findBridge(node, half, sum);
        return node;
    }

    /** Descends both children at once. Each step discards half of one side, keeping an end of the bridge. */
    private void findBridge(Node node, int half, int sum) {
        Cursor left = leftCursor.start(node.left, 0, half, 0, node.leftSum);
        Cursor right = rightCursor.start(node.right, half, half, node.leftSum, sum);
        while (!left.isLeaf() || !right.isLeaf()) {
            steps++;
            if (!left.isLeaf() && left.passesUnder(right.x1, right.y1)) {
                left.goLeft();
            } else if (!right.isLeaf() && right.passesUnder(left.x2, left.y2)) {
                right.goRight();
            } else if (left.isLeaf() || !right.isLeaf() && right.isHigherThan(left, half)) {
                right.goLeft();
            } else {
                left.goRight();
            }
        }
        node.leftReach = half - left.x1;
        node.leftY = left.y1;
        node.rightReach = right.x1 - half - 1;
        node.rightY = right.y1;
    }

    /** The tangent touches the side of the bridge's better end. A tie goes right, to the larger k. */
    private void findTangent() {
        Cursor cursor = leftCursor.start(root, 0, width, 0, total);
        while (!cursor.isLeaf()) {
            steps++;
            if (Fractions.exceeds(cursor.y1 + 1, cursor.x1, cursor.y2 + 1, cursor.x2)) {
                cursor.goLeft();
            } else {
                cursor.goRight();
            }
        }
        bestK = cursor.x1;
        bestCount = cursor.y1 - (bestK - 1);
    }

    /** An inner node. Heights are relative to H just before its first leaf. */
    private static final class Node {
        /** Stands for every leaf and every subtree of zeros: its bridge joins the two middle leaves at height 0. */
        static final Node FLAT = new Node();

        Node left;
        Node right;
        int leftSum;

        /** How many leaves lie between the node's middle and the bridge's left end. */
        int leftReach;

        int leftY;
        int rightReach;
        int rightY;

        private Node() {
            left = this;
            right = this;
        }

        Node(Node children) {
            left = children;
            right = children;
        }
    }

    /** A place in the tree that carries its offsets, so that the bridge's coordinates need no look-up. */
    private static final class Cursor {
        private Node node = Node.FLAT;

        /** The subtree covers x in (before, before + leaves], over which H rises from bottom to top. */
        private int before;

        private int leaves;
        private int bottom;
        private int top;

        /** The ends of the bridge. At a leaf, both are its point. */
        private int x1;

        private int y1;
        private int x2;
        private int y2;

        Cursor start(Node subtree, int newBefore, int newLeaves, int newBottom, int newTop) {
            node = subtree;
            before = newBefore;
            leaves = newLeaves;
            bottom = newBottom;
            top = newTop;
            if (isLeaf()) {
                x1 = before + 1;
                x2 = x1;
                y1 = top;
                y2 = top;
            } else {
                x1 = before + leaves / 2 - node.leftReach;
                x2 = before + leaves / 2 + 1 + node.rightReach;
                y1 = bottom + node.leftY;
                y2 = bottom + node.rightY;
            }
            return this;
        }

        boolean isLeaf() {
            return leaves == 1;
        }

        void goLeft() {
            start(node.left, before, leaves / 2, bottom, bottom + node.leftSum);
        }

        void goRight() {
            start(node.right, before + leaves / 2, leaves / 2, bottom + node.leftSum, top);
        }

        /** Returns whether the bridge's line passes strictly under a point. */
        boolean passesUnder(int x, int y) {
            return scaledHeightAt(x) < (long) y * (x2 - x1);
        }

        /** Compares two bridges' lines at x. This multiplies three coordinates, which 64 bits cannot hold. */
        boolean isHigherThan(Cursor other, int x) {
            return Fractions.exceedsWide(scaledHeightAt(x), x2 - x1, other.scaledHeightAt(x), other.x2 - other.x1);
        }

        /** Returns the height of the bridge's line at x, times the bridge's width: less than 2⁶¹ in size. */
        private long scaledHeightAt(int x) {
            return (long) y1 * (x2 - x1) + (long) (y2 - y1) * (x - x1);
        }
    }
}
