package org.substringcomplexity.loop;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.Scratch;

/**
 * Scores the runs and the ending of both {@linkplain Reading readings}, then floods and stutters, and keeps the best.
 * It takes O(n log n) time, and at most 22 bytes a symbol beside the sequence. Single use.
 */
public final class LoopFinder {
    /** What a stretch must weigh to score 1, in eighths of a letter for each unit of the bar. */
    private static final int LITERAL_RUN = 5 * Weights.LETTER / 2;

    private static final int NUMBERS_ALIKE_RUN = 8 * Weights.LETTER;
    private static final int ENDING = 3 * Weights.LETTER / 2;

    /** The symbols of white space, and the letters of a stutter, that score 1 at any length. */
    private static final int FLOOD = 300;

    private static final int STUTTER = 128;

    private static final int LONGEST_QUOTATION = 256;
    private static final int LOWEST_BAR = 3;
    private static final int HIGHEST_BAR = 64;

    private final int[] symbols;
    private final int length;
    private final Heap heap;
    private final int width;

    private final int bar;

    /** The best score so far is weight / needed. */
    private long weight;

    private int needed = 1;
    private int start;
    private int end;

    /** The loop is symbols [start, end), or there is none and both are the length. */
    public record Finding(double score, int start, int end, int period) {}

    private LoopFinder(int[] symbols, int length, Heap heap) {
        this.symbols = symbols;
        this.length = length;
        this.heap = heap;
        // A square root is correctly rounded on every JVM.
        width = (int) Math.ceil(Math.sqrt(length));
        bar = Math.max(LOWEST_BAR, Math.min(HIGHEST_BAR, width - 3));
    }

    public static Finding find(int[] symbols, int length, Alphabet alphabet, Heap heap) {
        LoopFinder finder = new LoopFinder(symbols, length, heap);
        if (length > 0) {
            Discounts discounts = new Discounts(symbols, length, finder.width, alphabet, heap);
            Reading literal = Reading.literal(symbols, length, alphabet, discounts);
            RepeatedWindows windows = finder.search(literal, LITERAL_RUN);
            if (windows.sawDigit() || !alphabet.isText()) {
                finder.searchNumbersAlike(literal, windows.any());
            }
            finder.searchFloods(alphabet);
            finder.searchStutters(literal, alphabet);
            discounts.free();
        }
        assert Scratch.holds(heap, symbols);
        return finder.finding();
    }

    private Finding finding() {
        double score = (double) weight / needed;
        return weight > needed ? new Finding(score, start, end, period()) : new Finding(score, length, length, 0);
    }

    /** Without literal repeats, each repeated window holds a number, so the text near the numbers can rule out all. */
    private void searchNumbersAlike(Reading literal, boolean literalRepeats) {
        heap.charge(Heap.sizeOfArray(length, Integer.BYTES));
        int[] folded = Scratch.FOLDED.take(length, this);
        if (literalRepeats || hasRepeats(literal.numbersAlike(width, folded))) {
            Reading whole = literal.numbersAlike(length, folded);
            if (whole != null) {
                search(whole, NUMBERS_ALIKE_RUN);
            }
        }
        assert Scratch.holds(this, folded);
        heap.release(Heap.sizeOfArray(length, Integer.BYTES));
    }

    private boolean hasRepeats(@Nullable Reading reading) {
        if (reading == null) {
            return false;
        }
        RepeatedWindows windows = new RepeatedWindows(reading.symbols(), reading.length(), width, heap);
        windows.free();
        return windows.any();
    }

    /**
     * Returns the reading's windows, already freed. It takes a <em>patch</em> at a time, which is symbols in a row that
     * all lie in repeated windows, as no stretch reaches beyond one.
     */
    private RepeatedWindows search(Reading reading, int runDivisor) {
        RepeatedWindows windows = new RepeatedWindows(reading.symbols(), reading.length(), width, heap);
        Stretch best = null;
        int next = windows.next(0);
        while (next < reading.length()) {
            int from = next;
            int to;
            do {
                to = next + width;
                next = windows.next(next + 1);
            } while (next <= to && next < reading.length());
            long[] weights = reading.runningWeights(from, to, heap);
            best = better(best, heaviestRun(windows, from, weights), runDivisor * bar);
            if (next == reading.length() && reading.isBlankFrom(to)) {
                long ending = isQuotation(windows, from, to)
                        ? Math.min(weights[to - from], ENDING * bar)
                        : weights[to - from];
                best = better(best, new Stretch(from, to, ending), ENDING * bar);
            }
            heap.free(weights);
        }
        windows.free();
        if (best != null) {
            start = reading.positionOf(best.from());
            end = reading.positionOf(best.to());
        }
        return windows;
    }

    /** Returns whether a short ending says things for only the second time, and none right after the first. */
    private boolean isQuotation(RepeatedWindows windows, int from, int to) {
        boolean quotes = to - from <= LONGEST_QUOTATION;
        for (int window = from; quotes && window + width <= to; window++) {
            int distance = windows.distance(window);
            quotes = distance == 0 || distance > to - from && windows.distance(window - distance) == 0;
        }
        return quotes;
    }

    private void searchFloods(Alphabet alphabet) {
        int probe = FLOOD;
        while (probe < length) {
            int from = probe;
            int to = probe;
            while (to < length && alphabet.isBlank(symbols[to])) {
                to++;
            }
            while (to > probe && from > 0 && alphabet.isBlank(symbols[from - 1])) {
                from--;
            }
            offerIfLoop(from + 1, to, to - from, FLOOD);
            probe = to + FLOOD;
        }
    }

    private void searchStutters(Reading literal, Alphabet alphabet) {
        Stutters stutters = new Stutters(symbols, length, alphabet, STUTTER);
        while (stutters.next()) {
            long[] weights = literal.runningWeights(stutters.from(), stutters.to(), heap);
            offerIfLoop(
                    stutters.afterFirstCopy(), stutters.to(), weights[weights.length - 1], STUTTER * Weights.LETTER);
            heap.free(weights);
        }
    }

    private void offerIfLoop(int from, int to, long offerWeighs, int offerNeeds) {
        if (offerWeighs > offerNeeds && better(null, new Stretch(from, to, offerWeighs), offerNeeds) != null) {
            start = from;
            end = to;
        }
    }

    /** Symbols [from, to) of a reading. */
    private record Stretch(int from, int to, long weight) {}

    /** Returns the offer, and takes its score, if that is the best so far. An earlier offer wins a tie. */
    private @Nullable Stretch better(@Nullable Stretch best, Stretch offer, int offerNeeds) {
        if (offer.weight() * needed <= weight * offerNeeds) {
            return best;
        }
        weight = offer.weight();
        needed = offerNeeds;
        return offer;
    }

    /**
     * Visits, for each window of a patch, the widest stretch of windows around it whose distances are no larger. Of
     * equal weights it keeps the one that ends first, and of those the shortest.
     */
    private Stretch heaviestRun(RepeatedWindows windows, int patch, long[] weights) {
        int count = weights.length - width;
        // Windows since the last first occurrence whose stretches are still open. Their distances fall.
        int[] open = heap.newInts(count);
        int size = 0;
        int afterFirstOccurrence = 0;
        int bestFrom = 0;
        int bestTo = 0;
        for (int window = 0; window <= count; window++) {
            int distance = window < count ? windows.distance(patch + window) : 0;
            while (size > 0 && (distance == 0 || windows.distance(patch + open[size - 1]) <= distance)) {
                int largest = windows.distance(patch + open[--size]);
                int from = size > 0 ? open[size - 1] + 1 : afterFirstOccurrence;
                int to = window - 1 + width;
                if (largest != distance
                        && to - from >= largest
                        && weights[to] - weights[from] > weights[bestTo] - weights[bestFrom]) {
                    bestFrom = from;
                    bestTo = to;
                }
            }
            if (distance == 0) {
                afterFirstOccurrence = window + 1;
            } else {
                open[size++] = window;
            }
        }
        heap.free(open);
        return new Stretch(patch + bestFrom, patch + bestTo, weights[bestTo] - weights[bestFrom]);
    }

    /** The Z-algorithm, run backwards from the loop's end. */
    private int period() {
        assert 0 <= start && start < end && end <= length;
        int size = end - start;
        // For each shift, how many symbols before the end equal those that far before them, up to the loop's size.
        int[] agreeing = heap.newInts(size + 1);
        int period = 0;
        // The shift whose agreement reaches farthest back, and how far that is from the end.
        int farthest = 0;
        int reach = 0;
        for (int shift = 1; shift <= size && period == 0; shift++) {
            int count = shift < reach ? Math.min(reach - shift, agreeing[shift - farthest]) : 0;
            while (count < size
                    && shift + count < end
                    && symbols[end - 1 - count] == symbols[end - 1 - count - shift]) {
                count++;
            }
            agreeing[shift] = count;
            if (shift + count > reach) {
                farthest = shift;
                reach = shift + count;
            }
            if (count >= shift && count + shift >= size) {
                period = shift;
            }
        }
        heap.free(agreeing);
        return period;
    }
}
