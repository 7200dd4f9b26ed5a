package org.substringcomplexity.loop;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The last few thousand symbols of one reading, with their weights. Each is linked to the last one before it whose
 * <em>gram</em>, the symbols that end there, hashes alike. Adding may move the symbols to lower indices.
 */
final class GramChain {
    static final int GRAM = 16;
    static final int HORIZON = 4095;

    /** Holds the horizon, a gram and several times {@link LoopWatch#MOST_AT_ONCE}. */
    private static final int ROOM = 7200;

    /** How far back weights are kept. */
    private static final int WEIGHED = Markup.LONGEST + 1;

    private static final int SLOTS = 1 << 13;

    /** Until a text outgrows this, it is spared the time to allocate all the room. A power of two. */
    private static final int FIRST_ROOM = 256;

    /** Random, so that no input can make grams collide that differ in their middle half. It never changes an answer. */
    private final long secret;

    /** They start with a gram of zeros, which no text has. */
    private int[] symbols;

    /** For each index, the weight up to and with its symbol. It may wrap around, as only differences count. */
    private int[] totals;

    /** By hash, the last position at which such a gram ended. By index, the one before it with that hash. */
    private int[] latest;

    private int[] earlier;
    private long hash;

    /** An index plus this is a position, which may wrap around too. The zeros in a new table are beyond the horizon. */
    private int base = HORIZON;

    private int size = GRAM;

    GramChain() {
        secret = ThreadLocalRandom.current().nextLong() | 1;
        symbols = new int[FIRST_ROOM];
        totals = new int[FIRST_ROOM];
        latest = new int[FIRST_ROOM];
        earlier = new int[FIRST_ROOM];
    }

    GramChain(GramChain model) {
        secret = model.secret;
        symbols = model.symbols.clone();
        totals = model.totals.clone();
        latest = model.latest.clone();
        earlier = model.earlier.clone();
        hash = model.hash;
        base = model.base;
        size = model.size;
    }

    int[] symbols() {
        return symbols;
    }

    int size() {
        return size;
    }

    /** Returns the weight of the symbols [from, to). */
    int weight(int from, int to) {
        return totals[to - 1] - totals[from - 1];
    }

    void add(int symbol, int weight) {
        makeRoom(1);
        symbols[size] = symbol;
        totals[size] = totals[size - 1] + weight;
        link(size++);
    }

    /** Changes the last symbol's weight, so that the last few together have the given one. */
    void weighAsOne(int count, int weight) {
        totals[size - 1] = totals[size - 1 - count] + weight;
    }

    /** Adds chars up to the first that is not {@linkplain Weights#ofPlain plain}, and returns how many. */
    int addPlain(char[] text, int from, int to) {
        makeRoom(to - from);
        int[] added = symbols;
        int[] sums = totals;
        int start = size;
        int total = sums[start - 1];
        int count = 0;
        for (int most = to - from; count < most; count++) {
            char unit = text[from + count];
            int weight = Weights.ofPlain(unit);
            if (weight == 0) {
                break;
            }
            total += weight;
            sums[start + count] = total;
            added[start + count] = unit + 1;
        }
        size += count;
        link(start);
        return count;
    }

    private void link(int from) {
        int[] text = symbols;
        int[] table = latest;
        int[] links = earlier;
        long factor = secret;
        long state = hash;
        int offset = base;
        for (int index = from, end = size; index < end; index++) {
            // The shift forgets what lies before the gram.
            state = (state >>> (Long.SIZE / GRAM)) ^ (Integer.toUnsignedLong(text[index]) * factor);
            int slot = (int) state & (table.length - 1);
            links[index] = table[slot];
            table[slot] = offset + index;
        }
        hash = state;
    }

    private void makeRoom(int count) {
        if (size + count <= symbols.length) {
            return;
        }
        if (symbols.length < ROOM) {
            symbols = Arrays.copyOf(symbols, ROOM);
            totals = Arrays.copyOf(totals, ROOM);
            latest = new int[SLOTS];
            earlier = new int[ROOM];
            hash = 0;
            link(GRAM);
        } else {
            int dropped = size - (HORIZON + GRAM);
            base += dropped;
            size -= dropped;
            System.arraycopy(symbols, dropped, symbols, 0, size);
            System.arraycopy(earlier, dropped, earlier, 0, size);
            System.arraycopy(totals, dropped + size - WEIGHED, totals, size - WEIGHED, WEIGHED);
        }
        assert count <= LoopWatch.MOST_AT_ONCE && size + count <= ROOM;
    }

    /** Returns how far back from an index the next candidate lies, after one so far back, or 0 if there is none. */
    int fartherCandidate(int index, int back) {
        int farther = base + index - earlier[index - back];
        return farther > back && farther <= HORIZON ? farther : 0;
    }

    /** Returns how many symbols in a row, from an index on, equal those so far back. */
    int agreeing(int from, int back) {
        if (symbols[from] != symbols[from - back]) {
            return 0;
        }
        int mismatch = Arrays.mismatch(symbols, from, size, symbols, from - back, size - back);
        return mismatch < 0 ? size - from : mismatch;
    }
}
