package org.substringcomplexity.loop;

import java.util.concurrent.ThreadLocalRandom;
import org.substringcomplexity.arithmetic.GramHash;

/**
 * Follows one reading of a text as it grows, and keeps the streak of symbols that equal those a distance back.
 *
 * <p>Positions are ints that may wrap around, as only their differences count.
 */
final class Streak {
    private static final int GRAM = GramHash.LONGEST_GRAM;
    private static final int HORIZON = 4095;

    /** A power of two that holds the horizon and a gram. */
    private static final int RING = 8192;

    private static final int MASK = RING - 1;
    private static final long MULTIPLIER = GramHash.multiplier(GRAM);

    /** Random, so that no input can be made to collide. It never changes an answer. */
    private final long secret;

    private final int[] symbols;

    /** By hash, the last position at which such a gram ended. By position, the one before it with that hash. */
    private final int[] latest;

    private final int[] earlier;
    private long state;

    /** It starts beyond the horizon, so that the zeros in a new table lead nowhere. */
    private int position = RING;

    private int distance;
    private long length;
    private long weight;

    Streak() {
        secret = ThreadLocalRandom.current().nextLong() | 1;
        symbols = new int[RING];
        latest = new int[RING];
        earlier = new int[RING];
    }

    Streak(Streak model) {
        secret = model.secret;
        symbols = model.symbols.clone();
        latest = model.latest.clone();
        earlier = model.earlier.clone();
        state = model.state;
        position = model.position;
        distance = model.distance;
        length = model.length;
        weight = model.weight;
    }

    /** Takes a symbol other than 0, which stands before the text. */
    void add(int symbol, long symbolWeight) {
        symbols[++position & MASK] = symbol;
        long mixed = symbol * secret;
        state = GramHash.roll(state, (int) (mixed ^ mixed >>> Integer.SIZE));
        int slot = GramHash.slot(GramHash.hash(state, MULTIPLIER), RING) & MASK;
        int candidate = latest[slot];
        earlier[position & MASK] = candidate;
        latest[slot] = position;
        if (distance > 0 && symbols[position - distance & MASK] == symbol) {
            length++;
        } else {
            distance = distanceOfGram(candidate);
            length = GRAM;
            weight = 0;
        }
        weight = distance == 0 ? 0 : Math.max(0, weight + symbolWeight);
    }

    /** Returns the streak's weight once it has gone on for one and a half distances, and 0 before. */
    long matureWeight() {
        return 2 * length >= 3L * distance ? weight : 0;
    }

    private int distanceOfGram(int first) {
        int nearer = 0;
        for (int end = first; position - end > nearer && position - end <= HORIZON; end = earlier[end & MASK]) {
            nearer = position - end;
            int agreeing = 0;
            while (agreeing < GRAM && symbols[end - agreeing & MASK] == symbols[position - agreeing & MASK]) {
                agreeing++;
            }
            if (agreeing == GRAM) {
                return nearer;
            }
        }
        return 0;
    }
}
