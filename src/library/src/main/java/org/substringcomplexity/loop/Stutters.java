package org.substringcomplexity.loop;

/**
 * Finds drifting stutters. A <em>burst</em> is a longest stretch that repeats a short piece at least four times. A
 * stutter is a longest chain of bursts, with at most two fillers between neighbours, of which no burst is more than
 * half.
 *
 * <p>Only long stutters count, so most of a text is crossed in strides. It takes linear time, and no memory.
 */
final class Stutters {
    private static final int LONGEST_PIECE = 24;
    private static final int COPIES = 4;
    private static final int LONGEST_GAP = 2;

    private final int[] symbols;
    private final int length;
    private final Alphabet alphabet;
    private final int stride;

    /** The last burst that was found is [burstFrom, burstTo). */
    private int burstFrom;

    private int burstTo;

    /** The last chain is [from, to). */
    private int from;

    private int to;

    /** @param stride a stutter of no more symbols than this may be missed */
    Stutters(int[] symbols, int length, Alphabet alphabet, int stride) {
        this.symbols = symbols;
        this.length = length;
        this.alphabet = alphabet;
        this.stride = stride;
    }

    /** Moves to the next stutter, and returns whether there is one. */
    boolean next() {
        int probe = to + stride;
        while (probe < length) {
            // A filler takes more than one look, and an earlier probe misses nothing.
            probe -= alphabet.isFiller(symbols[probe]) ? 1 : 0;
            if (findsBurstNear(probe, 1)) {
                followChain();
                if (to - from > stride && drifts()) {
                    return true;
                }
            }
            probe = Math.max(probe, to) + stride;
        }
        return false;
    }

    int from() {
        return from;
    }

    int to() {
        return to;
    }

    /** Returns where the first copy of the stutter's first piece ends. */
    int afterFirstCopy() {
        return from + pieceAt(from);
    }

    private void followChain() {
        from = burstFrom;
        to = burstTo;
        while (findsBurstNear(to, 1)) {
            to = burstTo;
        }
        while (findsBurstNear(from - 1, -1)) {
            from = burstFrom;
        }
    }

    /** A burst that is more than half of the chain covers its middle. */
    private boolean drifts() {
        for (int piece = 1; piece <= LONGEST_PIECE; piece++) {
            if (findsBurst((from + to) >>> 1, piece) && burstTo - burstFrom > (to - from) / 2) {
                return false;
            }
        }
        return true;
    }

    /** Looks at a position, and on in one direction across a gap. */
    private boolean findsBurstNear(int position, int direction) {
        for (int gap = 0; gap <= LONGEST_GAP; gap++) {
            int at = position + direction * gap;
            if (at < 0 || at >= length) {
                return false;
            }
            if (pieceAt(at) > 0) {
                return true;
            }
            if (!alphabet.isFiller(symbols[at])) {
                return false;
            }
        }
        return false;
    }

    /** Returns the length of the shortest piece whose burst covers a position, or 0. */
    private int pieceAt(int position) {
        for (int left = likelyPieces(position); left != 0; left &= left - 1) {
            int piece = Integer.numberOfTrailingZeros(left);
            if (findsBurst(position, piece)) {
                return piece;
            }
        }
        return 0;
    }

    /** Returns a bit for each length of piece that {@link #findsBurst} could accept. Its one test seldom passes. */
    private int likelyPieces(int position) {
        if (position < 2 * LONGEST_PIECE || position >= length - 2 * LONGEST_PIECE) {
            return (2 << LONGEST_PIECE) - 2;
        }
        int[] text = symbols;
        int symbol = text[position];
        int pieces = 0;
        for (int piece = 1; piece <= LONGEST_PIECE; piece++) {
            int after = (symbol ^ text[position + piece]) | (symbol ^ text[position + 2 * piece]);
            int before = (symbol ^ text[position - piece]) | (symbol ^ text[position - 2 * piece]);
            if (after == 0 || before == 0) {
                pieces |= 1 << piece;
            }
        }
        return pieces;
    }

    private boolean findsBurst(int position, int piece) {
        // Any symbol of a burst has two copies on one side. The burst then holds all three.
        return hasTwoCopies(position, piece) && measuresBurst(position, piece)
                || hasTwoCopies(position, -piece) && measuresBurst(position - piece, piece);
    }

    private boolean hasTwoCopies(int position, int step) {
        int last = position + 2 * step;
        return last >= 0
                && last < length
                && ((symbols[position] ^ symbols[position + step]) | (symbols[position] ^ symbols[last])) == 0;
    }

    /** Extends a match between a position and the one a piece later, both ways. */
    private boolean measuresBurst(int position, int piece) {
        burstFrom = position;
        while (burstFrom > 0 && symbols[burstFrom - 1] == symbols[burstFrom - 1 + piece]) {
            burstFrom--;
        }
        burstTo = position + piece;
        while (burstTo < length && symbols[burstTo] == symbols[burstTo - piece]) {
            burstTo++;
        }
        return burstTo - burstFrom >= COPIES * piece;
    }
}
