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
 * new term compared. If the other comparisons and the probes ever cost more than {@link #EFFORT} for each byte, as on
 * text that is made to collide, a suffix tree takes over. So the time is expected linear on any input.
 */
final class RepeatFinder {
    private static final int EFFORT = 16;
    private static final int FIRST_TERMS = 256;

    private final TermLog log;
    private final int width;
    private final Heap heap;
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;
    private final int base = (int) (multiplier >>> Integer.SIZE) | 3;

    /** The base to the power of the width, once there are so many terms. */
    private int power = 1;

    /** At 2i, where term i starts in the log, and at 2i + 1 the hash of all the terms before it. */
    private int[] terms;

    private int count;

    /** The term after each distinct window's first occurrence, or 0. It is at most a quarter full. */
    private int[] table;

    /** How many terms back the last window occurred, or 0. */
    private int distance;

    private long effortLeft;
    private @Nullable Tree tree;

    private record Tree(TermDictionary numbers, SuffixTree suffixes) {
        /** Returns the length of the longest suffix that occurs earlier. */
        int append(BytesRef term) {
            return suffixes.append(numbers.numberOf(term.bytes, term.offset, term.length)) - 1;
        }
    }

    RepeatFinder(TermLog log, int width, Heap heap) {
        this.log = log;
        this.width = width;
        this.heap = heap;
        terms = heap.newInts(2 * FIRST_TERMS);
        table = heap.newInts(4 * FIRST_TERMS);
    }

    /** Takes the term that has just been added to the log. */
    boolean endsRepeat(BytesRef term) {
        if (tree != null) {
            return tree.append(term) >= width;
        }
        if (2 * (count + 1) == terms.length) {
            grow();
        }
        int from = terms[2 * count];
        terms[2 * count + 2] = log.size();
        terms[2 * count + 3] = terms[2 * count + 1] * base + log.hash(from, multiplier);
        count++;
        effortLeft += (long) EFFORT * (log.size() - from);
        if (count <= width) {
            power *= base;
        }
        if (count >= width && (distance == 0 || !log.repeats(from, terms[2 * (count - 1 - distance)]))) {
            distance = findOrEnter();
        }
        if (effortLeft < 0) {
            leaveLog();
        }
        return distance > 0;
    }

    private int findOrEnter() {
        int hash = hashBefore(count);
        int from = terms[2 * (count - width)];
        int slot = slotOf(hash);
        for (int earlier = table[slot]; earlier != 0; earlier = table[slot]) {
            effortLeft--;
            if (hashBefore(earlier) == hash) {
                effortLeft -= log.size() - from;
                if (log.repeats(from, terms[2 * (earlier - width)])) {
                    return count - earlier;
                }
            }
            slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = count;
        return 0;
    }

    private int hashBefore(int term) {
        return terms[2 * term + 1] - terms[2 * (term - width) + 1] * power;
    }

    private int slotOf(int hash) {
        return (int) ((Integer.toUnsignedLong(hash) * multiplier) >>> Long.numberOfLeadingZeros(table.length - 1L));
    }

    /** Short values grow in few steps, and long ones with little slack. */
    private void grow() {
        int factor = count < 1 << 12 ? 4 : 2;
        terms = heap.resize(terms, factor * terms.length);
        int[] old = table;
        table = heap.newInts(factor * old.length);
        for (int term : old) {
            if (term != 0) {
                int slot = slotOf(hashBefore(term));
                while (table[slot] != 0) {
                    effortLeft--;
                    slot = (slot + 1) & (table.length - 1);
                }
                table[slot] = term;
            }
        }
        heap.free(old);
    }

    /** Hands all the terms to the suffix tree, after which the log is not needed. */
    void leaveLog() {
        if (tree == null) {
            heap.free(terms);
            heap.free(table);
            terms = new int[0];
            table = terms;
            tree = new Tree(new TermDictionary(heap), new SuffixTree(heap));
            log.replay(0, tree::append);
        }
    }

    boolean usesTree() {
        return tree != null;
    }
}
