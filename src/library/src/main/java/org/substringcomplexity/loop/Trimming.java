package org.substringcomplexity.loop;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.substringcomplexity.loop.Breaks.Kind;
import org.substringcomplexity.loop.LoopFinder.Finding;
import org.substringcomplexity.memory.Heap;

/**
 * One round of cutting the certain loops out of a text, as docs/loops.md has it. A round cuts all the loops that do not
 * overlap a worse one. What is left is shorter, and so may show further loops to the next round.
 */
public final class Trimming {
    /** Real texts take a few. This keeps the time near-linear for a text that is made to show one loop a round. */
    private static final int MOST_ROUNDS = 32;

    /** A loop that cannot be cut gives way to those within it, but only so often, as each takes time of its length. */
    private static final int MOST_FAILURES = 8;

    /** How far a cut moves to a better kind of place. */
    private static final int NEAR = 200;

    private final int[] symbols;
    private final int length;
    private final boolean whole;
    private final Heap heap;
    private final Breaks breaks;
    private final BitSet cut = new BitSet();

    /** The ends of the stretches that this round has dealt with, by their starts. They are disjoint. */
    private final NavigableMap<Integer, Integer> claimed = new TreeMap<>();

    private Trimming(int[] symbols, int length, boolean whole, Heap heap) {
        this.symbols = symbols;
        this.length = length;
        this.whole = whole;
        this.heap = heap;
        breaks = new Breaks(symbols, length, heap);
    }

    /**
     * Returns the positions to take out of a text's code points, which it uses up.
     *
     * @param whole false if the text goes on after these symbols
     * @param tolerated the highest score that is left alone
     */
    public static BitSet of(int[] symbols, int length, boolean whole, double tolerated, Heap heap) {
        heap.charge(Heap.sizeOfArray(length, 1));
        BitSet gone = new BitSet(length);
        int left = length;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Finding> loops = LoopFinder.findAll(symbols, left, heap);
            BitSet cut =
                    loops.isEmpty() ? new BitSet() : new Trimming(symbols, left, whole, heap).choose(loops, tolerated);
            heap.release((long) LoopFinder.BYTES_PER_LOOP * loops.size());
            if (cut.isEmpty()) {
                break;
            }
            left = remove(cut, symbols, left, gone);
        }
        return gone;
    }

    /** Closes the symbols up, marks those that go by their first positions, and returns how many are left. */
    private static int remove(BitSet cut, int[] symbols, int length, BitSet gone) {
        int left = 0;
        int original = -1;
        for (int at = 0; at < length; at++) {
            original = gone.nextClearBit(original + 1);
            if (cut.get(at)) {
                gone.set(original);
            } else {
                symbols[left++] = symbols[at];
            }
        }
        return left;
    }

    private BitSet choose(List<Finding> loops, double tolerated) {
        // The sort is stable, so a tie goes as it does for the score.
        loops.sort(Comparator.comparingDouble(Finding::score).reversed());
        int failures = 0;
        for (Finding found : loops) {
            if (found.score() > tolerated && isFree(found.start(), found.end())) {
                Finding loop = found.withPeriod(Periods.ofLoop(symbols, found.start(), found.end(), heap));
                if (!loop.isCertain() || !cuts(loop) && ++failures > MOST_FAILURES) {
                    claimed.put(loop.start(), loop.end());
                }
            }
        }
        return cut;
    }

    private boolean isFree(int from, int to) {
        Map.Entry<Integer, Integer> last = claimed.lowerEntry(to);
        return last == null || last.getValue() <= from;
    }

    /** Returns false if the loop has no place for a cut. */
    private boolean cuts(Finding loop) {
        int period = loop.period();
        int from = period == 0 ? Math.max(0, loop.start() - 1) : loop.end() - period;
        int to = loop.end();
        while (period > 0 && from > 0 && symbols[from - 1] == symbols[from - 1 + period]) {
            from--;
        }
        while (period > 0 && to < length && symbols[to] == symbols[to - period]) {
            to++;
        }
        // A cut relies on the symbols beside it. A neighbour may be cutting those, and then this loop waits.
        boolean cuts = !isFree(from, to) || cutsBetween(from, to, loop);
        if (cuts) {
            boolean free = isFree(from, to);
            claimed.put(free ? from : loop.start(), free ? to : loop.end());
        }
        return cuts;
    }

    private boolean cutsBetween(int from, int to, Finding loop) {
        int afterFirstCopy = Math.max(loop.start(), from + loop.period());
        if (breaks.beforeBlanks(to) <= afterFirstCopy) {
            return takes(
                    afterFirstCopy,
                    breaks.find(Kind.CLUSTER, afterFirstCopy, to),
                    breaks.find(Kind.CLUSTER, to, afterFirstCopy));
        }
        if (whole && breaks.beforeBlanks(length) <= to) {
            return cutsEnding(afterFirstCopy, to);
        }
        return loop.period() > 0 ? cutsCopies(from, to, loop.period()) : cutsInside(loop.start(), to);
    }

    /** Takes out whole copies, so that the text reads the same wherever they are taken. */
    private boolean cutsCopies(int from, int to, int period) {
        int most = (to - from) / period - 1;
        // Flags are pairs of equal symbols, which an odd number of copies would part.
        for (int copies = most; copies >= Math.max(1, most - 1); copies--) {
            int size = copies * period;
            for (Kind least : List.of(Kind.VALUE, Kind.CLUSTER)) {
                for (int start = to - size; start >= from; start--) {
                    if (breaks.at(start).compareTo(least) >= 0
                            && breaks.at(start + size).compareTo(least) >= 0) {
                        return takes(from, start, start + size);
                    }
                }
            }
        }
        return false;
    }

    /** Both ends move into the loop, so no other text is lost. */
    private boolean cutsInside(int from, int to) {
        int near = Math.min(NEAR, (to - from) / 3);
        for (Kind least : List.of(Kind.SENTENCE, Kind.WORD, Kind.UNSPACED)) {
            if (takes(from, breaks.find(least, from, from + near), breaks.find(least, to, to - near))) {
                return true;
            }
        }
        Kind least = breaks.find(Kind.UNSPACED, from + 1, to - 1) < 0 ? Kind.CLUSTER : Kind.UNSPACED;
        return takes(from, breaks.find(least, from, to), breaks.find(least, to, from));
    }

    private boolean cutsEnding(int from, int to) {
        int near = Math.min(from + NEAR, to - 1);
        int next = -1;
        for (Kind least : List.of(Kind.SENTENCE, Kind.WORD, Kind.UNSPACED, Kind.CLUSTER)) {
            next = next >= 0 ? next : breaks.find(least, from, least.compareTo(Kind.UNSPACED) > 0 ? near : to - 1);
        }
        int end = next < 0 ? -1 : breaks.find(Kind.CLUSTER, breaks.beforeBlanks(next), next);
        return isFree(end, from) && takes(0, end, length);
    }

    /** Cuts [start, end) unless either was not found. Values that are left on both sides stay apart. */
    private boolean takes(int least, int start, int end) {
        if (start < least || end <= start) {
            return false;
        }
        cut.set(start, end);
        if (start > 0
                && end < length
                && symbols[start - 1] != Alphabet.SEPARATOR
                && symbols[end] != Alphabet.SEPARATOR) {
            for (int at = end - 1; at >= start; at--) {
                if (symbols[at] == Alphabet.SEPARATOR) {
                    cut.clear(at);
                    return end - start > 1;
                }
            }
        }
        return true;
    }
}
