package org.substringcomplexity.loop;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.Scratch;

/**
 * Scores the runs and the ending of both {@linkplain Reading readings}, then floods and stutters, and keeps the best.
 * It takes O(n log n) time, and at most 22 bytes a symbol beside the sequence. Single use.
 */
final class LoopFinder {
    /** What a stretch must weigh to score 1, in eighths of a letter for each unit of the bar. */
    private static final int LITERAL_RUN = 5 * Weights.LETTER / 2;

    private static final int NUMBERS_ALIKE_RUN = 8 * Weights.LETTER;
    private static final int ENDING = 3 * Weights.LETTER / 2;

    /** The symbols of white space, and the letters of a stutter, that score 1 at any length. */
    static final int FLOOD = 300;

    private static final int STUTTER = 128;

    private static final int LONGEST_QUOTATION = 256;
    private static final int LIGHT_QUOTATION = 32 * Weights.LETTER;

    /** A text that closes with one of these was seldom cut off. */
    private static final String CLOSINGS = ".!?)]}\"'`*;$>。！？」”";

    /** What an entry of {@link #findAll} takes, with its place in a list and in a tree. */
    static final int BYTES_PER_LOOP = 128;

    private static final int LOWEST_BAR = 3;
    private static final int HIGHEST_BAR = 64;

    private final int[] symbols;
    private final int length;
    private final Alphabet alphabet;
    private final Heap heap;

    /** Takes every stretch that scores above 1, if more than the best is wanted. */
    private final @Nullable List<FoundLoop> all;

    private final int width;

    private final int bar;

    /** The best stretch so far is [start, end), and scores weight / needed. */
    private long weight;

    private int needed = 1;
    private int start;
    private int end;

    private LoopFinder(int[] symbols, int length, Alphabet alphabet, @Nullable List<FoundLoop> all, Heap heap) {
        this.alphabet = alphabet;
        this.all = all;
        this.symbols = symbols;
        this.length = length;
        this.heap = heap;
        // A square root is correctly rounded on every JVM.
        width = (int) Math.ceil(Math.sqrt(length));
        bar = Math.max(LOWEST_BAR, Math.min(HIGHEST_BAR, width - 3));
    }

    /** @param whole false if the text goes on after these symbols */
    static FoundLoop find(int[] symbols, int length, boolean whole, Alphabet alphabet, Heap heap) {
        LoopFinder finder = new LoopFinder(symbols, length, alphabet, null, heap);
        finder.searchAll();
        double score = (double) finder.weight / finder.needed;
        return finder.weight > finder.needed
                ? new FoundLoop(score, finder.start, finder.end).examined(symbols, length, whole, alphabet, heap)
                : new FoundLoop(score, length, length);
    }

    /** Returns the loops of code points in the order that settles ties, not examined. The caller releases them. */
    static List<FoundLoop> findAll(int[] symbols, int length, Heap heap) {
        List<FoundLoop> all = new ArrayList<>();
        new LoopFinder(symbols, length, Alphabet.CODE_POINTS, all, heap).searchAll();
        return all;
    }

    private void searchAll() {
        if (length > 0) {
            Discounts discounts = new Discounts(symbols, length, width, alphabet, heap);
            Reading literal = Reading.literal(symbols, length, alphabet, discounts);
            RepeatedWindows windows = windowsOf(literal);
            boolean repeats = windows.any();
            boolean mayHaveNumbers = windows.sawDigit() || !alphabet.isText();
            searchPatches(literal, windows, LITERAL_RUN);
            windows.free();
            if (mayHaveNumbers) {
                searchNumbersAlike(literal, repeats);
            }
            searchFloods();
            searchStutters(literal);
            discounts.free();
        }
        assert Scratch.holds(heap, symbols);
    }

    /** Without literal repeats, each repeated window holds a number, so the text near the numbers can rule out all. */
    private void searchNumbersAlike(Reading literal, boolean literalRepeats) {
        heap.charge(Heap.sizeOfArray(length, Integer.BYTES));
        // RepeatedWindows takes the first two meanwhile.
        int[] folded = Scratch.WORK_3.take(length, this);
        if (literalRepeats || hasRepeats(literal.numbersAlike(width, folded))) {
            Reading whole = literal.numbersAlike(length, folded);
            if (whole != null) {
                searchFolded(whole);
            }
        }
        assert Scratch.holds(this, folded);
        heap.release(Heap.sizeOfArray(length, Integer.BYTES));
    }

    /** Offers the stretches of the second reading, and then moves those that were kept to their places in the text. */
    private void searchFolded(Reading reading) {
        long weightBefore = weight;
        int neededBefore = needed;
        int collected = all == null ? 0 : all.size();
        RepeatedWindows windows = windowsOf(reading);
        searchPatches(reading, windows, NUMBERS_ALIKE_RUN);
        windows.free();
        if (all != null && all.size() > collected) {
            int[] positions = reading.positions(heap);
            all.subList(collected, all.size())
                    .replaceAll(loop -> new FoundLoop(loop.score(), positions[loop.start()], positions[loop.end()]));
            heap.free(positions);
        }
        if (weight != weightBefore || needed != neededBefore) {
            start = reading.positionOf(start);
            end = reading.positionOf(end);
        }
    }

    private RepeatedWindows windowsOf(Reading reading) {
        return new RepeatedWindows(reading.symbols(), reading.length(), width, heap);
    }

    private boolean hasRepeats(@Nullable Reading reading) {
        if (reading == null) {
            return false;
        }
        RepeatedWindows windows = windowsOf(reading);
        boolean repeats = windows.any();
        windows.free();
        return repeats;
    }

    /** A <em>patch</em> is symbols in a row that all lie in repeated windows. No run or ending reaches beyond one. */
    private void searchPatches(Reading reading, RepeatedWindows windows, int runDivisor) {
        int next = windows.next(0);
        while (next < reading.length()) {
            int from = next;
            int to;
            do {
                to = next + width;
                next = windows.next(next + 1);
            } while (next <= to && next < reading.length());
            long[] weights = reading.runningWeights(from, to, heap);
            searchRuns(windows, from, weights, runDivisor * bar);
            if (next == reading.length() && alphabet.areBlank(reading.symbols(), to, reading.length())) {
                long weighs = weights[to - from];
                int needs = ENDING * bar;
                offer(from, to, isQuotation(windows, from, to, weighs) ? Math.min(weighs, needs) : weighs, needs);
            }
            heap.free(weights);
        }
    }

    /** Returns whether a short ending only says something once more, and not right after it was last said. */
    private boolean isQuotation(RepeatedWindows windows, int from, int to, long weighs) {
        boolean quotes = to - from <= LONGEST_QUOTATION;
        if (windows.distance(to - width) > to - from && (weighs <= LIGHT_QUOTATION || quotes && closes())) {
            return true;
        }
        for (int window = from; quotes && window + width <= to; window++) {
            int distance = windows.distance(window);
            quotes = distance == 0 || distance > to - from && windows.distance(window - distance) == 0;
        }
        return quotes;
    }

    private boolean closes() {
        int last = length - 1;
        while (last > 0 && alphabet.isBlank(symbols[last])) {
            last--;
        }
        // No byte of UTF-8 equals one of the wide closings.
        return alphabet.isText() && symbols[last] != Alphabet.SEPARATOR && CLOSINGS.indexOf(symbols[last] - 1) >= 0;
    }

    private void searchFloods() {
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

    private void searchStutters(Reading literal) {
        Stutters stutters = new Stutters(symbols, length, alphabet, STUTTER);
        while (stutters.next()) {
            long[] weights = literal.runningWeights(stutters.from(), stutters.to(), heap);
            offerIfLoop(
                    stutters.afterFirstCopy(), stutters.to(), weights[weights.length - 1], STUTTER * Weights.LETTER);
            heap.free(weights);
        }
    }

    private void offerIfLoop(int from, int to, long weighs, int needs) {
        if (weighs > needs) {
            offer(from, to, weighs, needs);
        }
    }

    /** Keeps a stretch if it is the best so far, or if it is a loop and all are wanted. An earlier offer wins a tie. */
    private void offer(int from, int to, long weighs, int needs) {
        if (all != null && weighs > needs) {
            heap.charge(BYTES_PER_LOOP);
            all.add(new FoundLoop((double) weighs / needs, from, to));
        }
        if (weighs * needed > weight * needs) {
            weight = weighs;
            needed = needs;
            start = from;
            end = to;
        }
    }

    /**
     * Offers, for each window of a patch, the widest stretch of windows around it whose distances are no larger. They
     * come by their ends, and the shortest first.
     */
    private void searchRuns(RepeatedWindows windows, int patch, long[] weights, int runNeeds) {
        int count = weights.length - width;
        // Windows since the last first occurrence whose stretches are still open. Their distances fall.
        int[] open = heap.newInts(count);
        int size = 0;
        int afterFirstOccurrence = 0;
        for (int window = 0; window <= count; ) {
            int distance = window < count ? windows.distance(patch + window) : 0;
            while (size > 0 && (distance == 0 || windows.distance(patch + open[size - 1]) <= distance)) {
                int largest = windows.distance(patch + open[--size]);
                int from = size > 0 ? open[size - 1] + 1 : afterFirstOccurrence;
                int to = window - 1 + width;
                if (largest != distance && to - from >= largest) {
                    offer(patch + from, patch + to, weights[to] - weights[from], runNeeds);
                }
            }
            if (distance == 0) {
                afterFirstOccurrence = ++window;
            } else {
                // Of neighbours at one distance, which make up most of a loop, only the last bounds a stretch.
                while (window + 1 < count && windows.distance(patch + window + 1) == distance) {
                    window++;
                }
                open[size++] = window++;
            }
        }
        heap.free(open);
    }
}
