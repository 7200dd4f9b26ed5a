package org.substringcomplexity.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.substringcomplexity.memory.Heap;

/**
 * What can be asked about the loops of a sequence. Positions are those in the whole, also where values are taken apart.
 *
 * @param whole false if the text goes on after these symbols
 */
public record Loops(int[] symbols, int length, boolean whole, Alphabet alphabet, Heap heap) {
    /** Returns the worst loop, which may span values. */
    public FoundLoop worst() {
        return LoopFinder.find(symbols, length, whole, alphabet, heap);
    }

    /** Returns the worst loop of any one value. The earlier value wins a tie. */
    public FoundLoop worstWithinValue() {
        FoundLoop worst = new FoundLoop(0, length, length);
        for (int from = 0; from < length; from = endOf(from) + 1) {
            int[] value = copyOf(from);
            FoundLoop found =
                    LoopFinder.find(value, value.length, whole || from + value.length < length, alphabet, heap);
            heap.free(value);
            if (found.score() > worst.score()) {
                int shift = found.start() == found.end() ? length - found.end() : from;
                worst = new FoundLoop(
                        found.score(), shift + found.start(), shift + found.end(), found.period(), found.certain());
            }
        }
        return worst;
    }

    /** Returns each loop that overlaps no worse one, the worst first and not examined. The symbols are code points. */
    public List<FoundLoop> all() {
        List<FoundLoop> loops = LoopFinder.findAll(symbols, length, heap);
        // The sort is stable, so a tie goes as it does for the score.
        loops.sort(Comparator.comparingDouble(FoundLoop::score).reversed());
        NavigableMap<Integer, Integer> ends = new TreeMap<>();
        List<FoundLoop> apart = new ArrayList<>();
        for (FoundLoop loop : loops) {
            Map.Entry<Integer, Integer> before = ends.lowerEntry(loop.end());
            if (before == null || before.getValue() <= loop.start()) {
                ends.put(loop.start(), loop.end());
                apart.add(loop);
            }
        }
        return apart;
    }

    /** Returns the phrase of a loop of these symbols, which are code points. */
    public String phraseOf(FoundLoop loop) {
        return Phrase.of(symbols, loop, heap);
    }

    /**
     * Returns the positions of the certain loops above a score. The symbols are code points, and it uses them up.
     *
     * @param minCut a loop of fewer symbols is doubtful
     * @param separately whether each value is judged by itself
     */
    public BitSet cuts(double tolerated, int minCut, boolean separately) {
        if (!separately) {
            return Trimming.of(symbols, length, whole, tolerated, minCut, heap);
        }
        heap.charge(Heap.sizeOfArray(length, 1));
        BitSet gone = new BitSet(length);
        for (int from = 0; from < length; from = endOf(from) + 1) {
            int start = from;
            int[] value = copyOf(from);
            Trimming.of(value, value.length, whole || from + value.length < length, tolerated, minCut, heap).stream()
                    .forEach(at -> gone.set(start + at));
            heap.free(value);
        }
        return gone;
    }

    /** Returns the values from one index up to another as a loop. Such a loop is never cut. */
    public FoundLoop ofValues(int first, int afterLast, double score) {
        int start = Math.min(startOf(first), length);
        int end = Math.max(start, Math.min(startOf(afterLast) - 1, length));
        return new FoundLoop(score, start, end, start == end ? 0 : Periods.ofLoop(symbols, start, end, heap), false);
    }

    private int startOf(int index) {
        int from = 0;
        for (int passed = 0; passed < index && from <= length; passed++) {
            from = endOf(from) + 1;
        }
        return from;
    }

    private int endOf(int from) {
        int to = from;
        while (to < length && symbols[to] != Alphabet.SEPARATOR) {
            to++;
        }
        return to;
    }

    private int[] copyOf(int from) {
        int to = endOf(from);
        heap.charge(Heap.sizeOfArray(to - from, Integer.BYTES));
        return Arrays.copyOfRange(symbols, from, to);
    }
}
