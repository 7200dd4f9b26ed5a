package org.substringcomplexity.online;

import org.substringcomplexity.arithmetic.Fractions;
import org.substringcomplexity.memory.Heap;

/**
 * The paper's amortized O(log n) algorithm, in at most 31 bytes for each k up to R, the largest α so far.
 *
 * <p>A symbol raises c[k] for every k in the <em>active</em> interval [α, R]. Left of it, {@code val} and {@code
 * leader} hold the counts and the best k of each prefix. Inside it, counts are stored less a common shift, and a
 * tangent from the origin to their upper hull finds the best k.
 *
 * <p>The paper keeps that hull in a deque. But R grows only when the last α was R, and then the interval's one point
 * leaves as the new one enters. So every change is at the left end, and a stack whose pushes can be undone is enough.
 */
public final class ActiveHull implements DeltaTracker {
    private static final int FIRST_CAPACITY = 32;

    private final Heap heap;

    /** For each k: c[k] left of the active interval, and c[k] − shift inside it. */
    private int[] val;

    /** For each k left of the active interval: the largest j ≤ k with the greatest c[j]/j. */
    private int[] leader;

    /** The hull's vertices from right to left, no three on a line, up to hullSize. */
    private int[] vertices;

    /** For each active k: the hull's size before k was pushed, and the entry that the push overwrote. */
    private int[] oldSize;

    private int[] oldVertex;

    /** The active interval is [left, right]. */
    private int left = 1;

    private int right;
    private int shift;
    private int hullSize;
    private int bestK;
    private int bestCount;
    private long steps;

    public ActiveHull(Heap heap) {
        this.heap = heap;
        val = heap.newInts(FIRST_CAPACITY);
        leader = heap.newInts(FIRST_CAPACITY);
        oldSize = heap.newInts(FIRST_CAPACITY);
        oldVertex = heap.newInts(FIRST_CAPACITY);
        vertices = heap.newInts(FIRST_CAPACITY);
    }

    @Override
    public void add(int alpha) {
        assert alpha >= 1 && alpha <= left + 1;
        if (alpha > right) {
            extend();
        } else {
            if (alpha > left) {
                deactivateLeftmost();
            }
            while (alpha < left) {
                activate(--left);
            }
            shift++;
        }
        findBest();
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

    /** Operation (ii): c[R + 1] = c[R]. The old point must also move into val and leader, which the paper omits. */
    private void extend() {
        if (right + 1 == val.length) {
            // One array at a time, so that only one exists twice.
            int capacity = val.length + val.length / 3;
            val = heap.resize(val, capacity);
            leader = heap.resize(leader, capacity);
            oldSize = heap.resize(oldSize, capacity);
            oldVertex = heap.resize(oldVertex, capacity);
            vertices = heap.resize(vertices, capacity);
        }
        int count = 1;
        if (right > 0) {
            deactivateLeftmost();
            count = val[right];
        }
        assert hullSize == 0;
        val[++right] = count;
        activate(right);
    }

    private void activate(int k) {
        steps++;
        int y = val[k] - shift;
        val[k] = y;
        // Vertices that the new point hides are at the top of the stack. Most often there is none.
        int kept = hullSize;
        if (kept > 1 && isHidden(kept - 1, k, y)) {
            int low = 1;
            kept--;
            while (low < kept) {
                steps++;
                int middle = (low + kept) >>> 1;
                if (isHidden(middle, k, y)) {
                    kept = middle;
                } else {
                    low = middle + 1;
                }
            }
        }
        oldSize[k] = hullSize;
        oldVertex[k] = vertices[kept];
        vertices[kept] = k;
        hullSize = kept + 1;
    }

    /** Returns whether a vertex lies on or under the line from (x, y) to the vertex on its right. */
    private boolean isHidden(int position, int x, int y) {
        int vertex = vertices[position];
        int beyond = vertices[position - 1];
        return !Fractions.exceeds(val[vertex] - y, vertex - x, val[beyond] - y, beyond - x);
    }

    private void deactivateLeftmost() {
        int k = left++;
        vertices[hullSize - 1] = oldVertex[k];
        hullSize = oldSize[k];
        int count = val[k] + shift;
        val[k] = count;
        int before = leader[k - 1];
        leader[k] = k > 1 && Fractions.exceeds(val[before], before, count, k) ? before : k;
    }

    private void findBest() {
        steps++;
        // Along the hull c[k]/k rises and then falls. Most often it falls from the leftmost vertex on.
        int tangent = hullSize - 1;
        if (tangent > 0 && !beatsVertexOnRight(tangent)) {
            int low = 0;
            tangent--;
            while (low < tangent) {
                steps++;
                int middle = (low + tangent + 1) >>> 1;
                if (beatsVertexOnRight(middle)) {
                    low = middle;
                } else {
                    tangent = middle - 1;
                }
            }
        }
        bestK = vertices[tangent];
        bestCount = val[bestK] + shift;
        int before = leader[left - 1];
        if (left > 1 && Fractions.exceeds(val[before], before, bestCount, bestK)) {
            bestK = before;
            bestCount = val[before];
        }
    }

    private boolean beatsVertexOnRight(int position) {
        int vertex = vertices[position];
        int beyond = vertices[position - 1];
        return Fractions.exceeds(val[vertex] + shift, vertex, val[beyond] + shift, beyond);
    }
}
