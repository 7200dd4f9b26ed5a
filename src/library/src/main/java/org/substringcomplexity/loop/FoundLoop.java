package org.substringcomplexity.loop;

import org.substringcomplexity.memory.Heap;

/**
 * The loop is symbols [start, end), or there is none and both are the length.
 *
 * @param certain whether it is sure enough to be cut, by the rule of docs/internals/loops.md
 */
public record FoundLoop(double score, int start, int end, int period, boolean certain) {
    private static final int HIGH_SCORE = 2;

    private static final int LONGEST_VALUE = 64;

    /** Tables and lists that were asked for score high too, but seldom end a text with more symbols than this. */
    private static final int LONG_ENDING = 1000;

    /** A loop that is not yet {@link #examined}. */
    FoundLoop(double score, int start, int end) {
        this(score, start, end, 0, false);
    }

    public boolean loops() {
        return score > 1;
    }

    /**
     * Returns this loop with its period and its certainty.
     *
     * @param whole false if the text goes on after these symbols
     */
    FoundLoop examined(int[] symbols, int length, boolean whole, Alphabet alphabet, Heap heap) {
        int size = end - start;
        int piece = Periods.ofLoop(symbols, start, end, heap);
        boolean exact =
                piece > 0 && size >= 2L * piece || size >= LoopFinder.FLOOD && alphabet.areBlank(symbols, start, end);
        boolean last = whole && alphabet.areBlank(symbols, end, length);
        boolean high = score > HIGH_SCORE;
        boolean sure = exact ? last || high : last && high && size > LONG_ENDING;
        return new FoundLoop(score, start, end, piece, sure && !mayBeValue(symbols, last, alphabet));
    }

    /** Returns this loop, doubtful if it has fewer than so many symbols. */
    public FoundLoop doubtfulBelow(int minCut) {
        return new FoundLoop(score, start, end, period, certain && end - start >= minCut);
    }

    /** Numbers, addresses and encoded data repeat by right, and are spoilt by a cut. */
    private boolean mayBeValue(int[] symbols, boolean last, Alphabet alphabet) {
        boolean word = false;
        boolean token = true;
        for (int at = start; at < end && (token || !word); at++) {
            word |= at > start && alphabet.isLetter(symbols[at - 1]) && alphabet.isLetter(symbols[at]);
            token &= alphabet.isText() && symbols[at] - 1 > ' ' && symbols[at] - 1 < 0x80;
        }
        boolean small = end - start <= LONGEST_VALUE;
        return (small && !word || token && (small || !last)) && !alphabet.areBlank(symbols, start, end);
    }
}
