package org.substringcomplexity.lucene.internal;

import java.util.concurrent.ThreadLocalRandom;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.online.SuffixTree;
import org.substringcomplexity.text.TermDictionary;

/**
 * Tells of each new term of a log whether the <em>window</em>, the last so many terms, has occurred before.
 *
 * <p>A table holds each distinct window by a rolling hash, and the bytes decide. A repeat that goes on needs only its
 * new term compared. If the other comparisons and the chains ever cost more than {@link #EFFORT} for each byte, as on
 * text that is made to collide, a suffix tree takes over. So the time is expected linear on any input.
 */
final class RepeatFinder {
    private static final int EFFORT = 16;

    // The columns of term i: its offset in the log, the hash of all terms before it, and the next window in its chain.
    private static final int START = 0;
    private static final int HASH = 1;
    private static final int NEXT = 2;
    private static final int COLUMNS = 3;

    private static final int BIT_OF_KEY = 5;
    private static final int[] NONE = {};

    private final TermLog log;
    private final int width;
    private final Heap heap;
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;
    private final int base = (int) (multiplier >>> Integer.SIZE) | 3;

    /** The base to the power of the width, once there are so many terms. */
    private int power = 1;

    private int[] terms;
    private int count;

    /** The first window of each chain, or 0. A window is named by the term after its first occurrence. */
    private int[] chains;

    /** For each chain, a bit by five more bits of each window's hash. Most new windows are told by it alone. */
    private int[] seen;

    /** How many terms back the last window occurred, or 0. */
    private int distance;

    private long effort;
    private @Nullable Tree tree;

    private static final class Tree {
        private final TermDictionary numbers;
        private final SuffixTree suffixes;

        /** Of the longest suffix that occurs earlier. */
        private int repeatLength;

        Tree(Heap heap) {
            numbers = new TermDictionary(heap);
            suffixes = new SuffixTree(heap);
        }

        void append(BytesRef term) {
            repeatLength = suffixes.append(numbers.numberOf(term.bytes, term.offset, term.length)) - 1;
        }
    }

    /** @param capacity the terms to make room for, a power of two */
    RepeatFinder(TermLog log, int width, int capacity, Heap heap) {
        this.log = log;
        this.width = width;
        this.heap = heap;
        terms = heap.newInts(COLUMNS * capacity);
        chains = heap.newInts(capacity / 2);
        seen = heap.newInts(capacity / 2);
    }

    /** Takes the offset of the term that has just been added to the log. */
    boolean endsRepeat(int from) {
        if (tree != null) {
            log.replay(from, tree::append);
            return tree.repeatLength >= width;
        }
        if (COLUMNS * (count + 1) == terms.length) {
            grow();
        }
        int row = COLUMNS * ++count;
        terms[row + START] = log.size();
        terms[row + HASH] = terms[row - COLUMNS + HASH] * base + log.lastHash();
        if (count <= width) {
            power *= base;
        }
        if (count < width || distance > 0 && log.repeats(from, get(count - 1 - distance, START))) {
            return distance > 0;
        }
        int key = keyOf(count);
        distance = (seen[key >>> BIT_OF_KEY] & (1 << key)) == 0 ? 0 : find(key);
        if (distance == 0) {
            enter(count, key);
        }
        if (effort > (long) EFFORT * log.size()) {
            leaveLog();
        }
        return distance > 0;
    }

    private int find(int key) {
        int from = get(count - width, START);
        for (int earlier = chains[key >>> BIT_OF_KEY]; earlier != 0; earlier = get(earlier, NEXT)) {
            effort++;
            if (hashOf(earlier) == hashOf(count)) {
                effort += log.size() - from;
                if (log.repeats(from, get(earlier - width, START))) {
                    return count - earlier;
                }
            }
        }
        return 0;
    }

    private void enter(int window, int key) {
        terms[COLUMNS * window + NEXT] = chains[key >>> BIT_OF_KEY];
        chains[key >>> BIT_OF_KEY] = window;
        seen[key >>> BIT_OF_KEY] |= 1 << key;
    }

    private int get(int term, int column) {
        return terms[COLUMNS * term + column];
    }

    private int hashOf(int window) {
        return get(window, HASH) - get(window - width, HASH) * power;
    }

    /** Returns a chain's number, and below it that of a bit. */
    private int keyOf(int window) {
        return (int) ((Integer.toUnsignedLong(hashOf(window)) * multiplier)
                >>> (Long.numberOfLeadingZeros(chains.length - 1L) - BIT_OF_KEY));
    }

    private void grow() {
        terms = heap.resize(terms, 2 * terms.length);
        int[] old = chains;
        heap.free(seen);
        seen = heap.newInts(2 * old.length);
        chains = heap.newInts(2 * old.length);
        for (int first : old) {
            int window = first;
            while (window != 0) {
                int next = get(window, NEXT);
                enter(window, keyOf(window));
                window = next;
            }
        }
        heap.free(old);
    }

    /** Hands all the terms to the suffix tree, after which the log is not needed. */
    void leaveLog() {
        if (tree == null) {
            heap.free(terms);
            heap.free(chains);
            heap.free(seen);
            terms = NONE;
            chains = NONE;
            seen = NONE;
            tree = new Tree(heap);
            log.replay(0, tree::append);
        }
    }

    boolean usesTree() {
        return tree != null;
    }
}
