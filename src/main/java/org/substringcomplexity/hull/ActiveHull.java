package org.substringcomplexity.hull;

import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.IntTable;

/**
 * The paper's amortized O(log n) algorithm, in 16 bytes for each k up to R, the largest α so far.
 *
 * <p>A symbol raises c[k] for every k in the <em>active</em> interval [α, R]. Left of it, {@code val} and {@code
 * leader} hold the counts and the best k of each prefix. Inside it, counts are stored less a common shift, and a
 * tangent from the origin to their upper hull finds the best k.
 *
 * <p>The paper keeps that hull in a deque. But R grows only when the last α was R, and then the interval's one point
 * leaves as the new one enters. So every change is at the left end, and a stack whose pushes can be undone is enough.
 */
public final class ActiveHull implements DeltaTracker {
    /** The paper's val: c[k] left of the active interval, and c[k] − shift inside it. */
    private static final int VAL = 0;

    /** Left of the active interval: the largest j ≤ k with the greatest c[j]/j. */
    private static final int LEADER = 1;

    /** Inside the active interval: the hull's size before k was pushed. */
    private static final int OLD_SIZE = LEADER;

    /** Inside the active interval: the stack entry that pushing k overwrote. */
    private static final int OLD_VERTEX = 2;

    /** Indexed by stack position, not by k: the hull's vertices from right to left, no three on a line. */
    private static final int VERTEX = 3;

    private final IntTable table;

    /** The active interval is [left, right]. */
    private int left = 1;

    private int right;
    private int shift;
    private int hullSize;
    private int bestK;
    private int bestCount;
    private long steps;

    public ActiveHull(Heap heap) {
        table = new IntTable(4, heap);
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
        table.ensureRow(right + 1);
        int count = 1;
        if (right > 0) {
            deactivateLeftmost();
            count = table.get(right, VAL);
        }
        assert hullSize == 0;
        table.set(++right, VAL, count);
        activate(right);
    }

    private void activate(int k) {
        steps++;
        int y = table.get(k, VAL) - shift;
        table.set(k, VAL, y);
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
        table.set(k, OLD_SIZE, hullSize);
        table.set(k, OLD_VERTEX, table.get(kept, VERTEX));
        table.set(kept, VERTEX, k);
        hullSize = kept + 1;
    }

    /** Returns whether a vertex lies on or under the line from (x, y) to the vertex on its right. */
    private boolean isHidden(int position, int x, int y) {
        int vertex = table.get(position, VERTEX);
        int beyond = table.get(position - 1, VERTEX);
        return !Fractions.exceeds(table.get(vertex, VAL) - y, vertex - x, table.get(beyond, VAL) - y, beyond - x);
    }

    private void deactivateLeftmost() {
        int k = left++;
        table.set(hullSize - 1, VERTEX, table.get(k, OLD_VERTEX));
        hullSize = table.get(k, OLD_SIZE);
        int count = table.get(k, VAL) + shift;
        table.set(k, VAL, count);
        int leader = table.get(k - 1, LEADER);
        table.set(k, LEADER, k > 1 && Fractions.exceeds(table.get(leader, VAL), leader, count, k) ? leader : k);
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
        bestK = table.get(tangent, VERTEX);
        bestCount = table.get(bestK, VAL) + shift;
        int leader = table.get(left - 1, LEADER);
        if (left > 1 && Fractions.exceeds(table.get(leader, VAL), leader, bestCount, bestK)) {
            bestK = leader;
            bestCount = table.get(leader, VAL);
        }
    }

    private boolean beatsVertexOnRight(int position) {
        int vertex = table.get(position, VERTEX);
        int beyond = table.get(position - 1, VERTEX);
        return Fractions.exceeds(table.get(vertex, VAL) + shift, vertex, table.get(beyond, VAL) + shift, beyond);
    }
}
