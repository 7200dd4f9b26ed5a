package org.substringcomplexity.loop;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.loop.Breaks.Kind;
import org.substringcomplexity.memory.Heap;

/**
 * One round of cutting the certain loops out of a text, as docs/internals/loops.md has it. A round cuts all the loops
 * that do not overlap a worse one. What is left is shorter, and so may show further loops to the next round.
 */
final class Trimming {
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

    /** Where the white space at the end starts. */
    private final int textEnd;

    /** The positions that this round takes out. */
    private final BitSet cut;

    /** The ends of the stretches that this round has dealt with, by their starts. They are disjoint. */
    private final NavigableMap<Integer, Integer> claimed = new TreeMap<>();

    /** Symbols [from, to). */
    private record Range(int from, int to) {}

    private Trimming(int[] symbols, int length, boolean whole, BitSet cut, Heap heap) {
        this.symbols = symbols;
        this.length = length;
        this.whole = whole;
        this.cut = cut;
        this.heap = heap;
        breaks = new Breaks(symbols, length, heap);
        breaks.keepTagsWhole();
        textEnd = breaks.beforeBlanks(length);
    }

    /**
     * Returns the positions to take out of a text's code points, which it uses up.
     *
     * @param whole false if the text goes on after these symbols
     * @param tolerated the highest score that is left alone
     */
    static BitSet of(int[] symbols, int length, boolean whole, double tolerated, int minCut, Heap heap) {
        heap.charge(Heap.sizeOfArray(length, 1));
        BitSet gone = new BitSet(length);
        int left = length;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<FoundLoop> loops = LoopFinder.findAll(symbols, left, heap);
            BitSet cut = new BitSet();
            if (!loops.isEmpty()) {
                new Trimming(symbols, left, whole, cut, heap).mark(loops, tolerated, minCut);
            }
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

    private void mark(List<FoundLoop> loops, double tolerated, int minCut) {
        // The sort is stable, so a tie goes as it does for the score.
        loops.sort(Comparator.comparingDouble(FoundLoop::score).reversed());
        int failures = 0;
        for (FoundLoop found : loops) {
            if (found.score() <= tolerated || !isFree(found.start(), found.end())) {
                continue;
            }
            FoundLoop loop = found.examined(symbols, length, whole, Alphabet.CODE_POINTS, heap);
            Range reach = loop.doubtfulBelow(minCut).certain() ? reachOf(loop) : null;
            // A doubtful loop shields those within it. One whose reach a neighbour may be cutting waits a round.
            boolean stays = reach == null || !isFree(reach.from, reach.to);
            Range range = stays ? null : cutOf(loop, reach);
            if (range != null) {
                take(range);
                claimed.put(reach.from, reach.to);
            } else if (stays || ++failures > MOST_FAILURES) {
                claimed.put(loop.start(), loop.end());
            }
        }
        int from = 0;
        for (int to = 0; to <= length; to++) {
            if (to == length || symbols[to] == Alphabet.SEPARATOR) {
                spareIfJsonBreaks(from, to);
                from = to + 1;
            }
        }
    }

    /** Takes back the cuts of one value that is JSON, unless what they leave is JSON too, or nothing. */
    private void spareIfJsonBreaks(int from, int to) {
        int gone = 0;
        for (int at = from; at < to; at++) {
            gone += cut.get(at) ? 1 : 0;
        }
        if (gone > 0 && to == length && !whole) {
            // The rest is unseen, so no cut can be shown to be safe. The value must keep its separator too.
            if (JsonSyntax.of(symbols, from, to, new BitSet(), heap) != JsonSyntax.Validity.INVALID) {
                cut.clear(Math.max(0, from - 1), to);
            }
        } else if (gone > 0
                && gone < to - from
                && JsonSyntax.of(symbols, from, to, new BitSet(), heap) == JsonSyntax.Validity.VALID
                && JsonSyntax.of(symbols, from, to, cut, heap) != JsonSyntax.Validity.VALID) {
            cut.clear(from, to);
        }
    }

    /** Values that are left on both sides stay apart, by the last separator between them. */
    private void take(Range range) {
        int separator = isBetweenSymbolsOfValues(range.from, range.to) ? range.to - 1 : -1;
        while (separator >= range.from && symbols[separator] != Alphabet.SEPARATOR) {
            separator--;
        }
        cut.set(range.from, range.to);
        if (separator >= range.from) {
            cut.clear(separator);
        }
    }

    private boolean isBetweenSymbolsOfValues(int from, int to) {
        return from > 0 && to < length && symbols[from - 1] != Alphabet.SEPARATOR && symbols[to] != Alphabet.SEPARATOR;
    }

    private boolean isFree(int from, int to) {
        Map.Entry<Integer, Integer> last = claimed.lowerEntry(to);
        return last == null || last.getValue() <= from;
    }

    /** Returns the symbols that a loop's cut relies on: all of its copies, or else itself and the symbol before. */
    private Range reachOf(FoundLoop loop) {
        int period = loop.period();
        int from = period == 0 ? Math.max(0, loop.start() - 1) : loop.end() - period;
        int to = loop.end();
        while (period > 0 && from > 0 && symbols[from - 1] == symbols[from - 1 + period]) {
            from--;
        }
        while (period > 0 && to < length && symbols[to] == symbols[to - period]) {
            to++;
        }
        return new Range(from, to);
    }

    /** Returns what to take out for a loop, or null if it has no place for a cut. */
    private @Nullable Range cutOf(FoundLoop loop, Range reach) {
        int afterFirstCopy = Math.max(loop.start(), reach.from + loop.period());
        if (breaks.beforeBlanks(reach.to) <= afterFirstCopy) {
            return rangeOrNull(
                    breaks.find(Kind.CLUSTER, afterFirstCopy, reach.to),
                    breaks.find(Kind.CLUSTER, reach.to, afterFirstCopy));
        }
        if (whole && textEnd <= reach.to) {
            return cutOfEnding(afterFirstCopy, reach.to);
        }
        assert loop.period() > 0 : "a certain loop without a period is a flood or an ending";
        return cutOfCopies(reach, loop.period());
    }

    /** Whole copies go, so that the text reads the same wherever they are taken. */
    private @Nullable Range cutOfCopies(Range reach, int period) {
        int most = (reach.to - reach.from) / period - 1;
        // Flags are pairs of equal symbols, which an odd number of copies would part.
        for (int copies = most; copies >= Math.max(1, most - 1); copies--) {
            int size = copies * period;
            for (Kind least : List.of(Kind.VALUE, Kind.CLUSTER)) {
                for (int start = reach.to - size; start >= reach.from; start--) {
                    if (breaks.at(start).compareTo(least) >= 0
                            && breaks.at(start + size).compareTo(least) >= 0) {
                        return rangeOrNull(start, start + size);
                    }
                }
            }
        }
        return null;
    }

    private @Nullable Range cutOfEnding(int from, int to) {
        int near = Math.min(from + NEAR, to - 1);
        int next = -1;
        for (Kind least : List.of(Kind.SENTENCE, Kind.WORD, Kind.UNSPACED, Kind.CLUSTER)) {
            next = next >= 0 ? next : breaks.find(least, from, least.compareTo(Kind.UNSPACED) > 0 ? near : to - 1);
        }
        int end = next < 0 ? -1 : breaks.find(Kind.CLUSTER, breaks.beforeBlanks(next), next);
        return isFree(end, from) ? rangeOrNull(end, length) : null;
    }

    /** Returns null if either end was not found, or if nothing would go, as with the one separator of two values. */
    private @Nullable Range rangeOrNull(int from, int to) {
        boolean empty = from < 0
                || to <= from
                || to == from + 1 && symbols[from] == Alphabet.SEPARATOR && isBetweenSymbolsOfValues(from, to);
        return empty ? null : new Range(from, to);
    }
}
