package org.substringcomplexity.loop;

/** Follows one reading of a text as it grows, and keeps the streak of symbols that equal those a distance back. */
final class Streak {
    private final GramChain chain;
    private int distance;
    private long length;
    private long weight;

    Streak() {
        chain = new GramChain();
    }

    Streak(Streak model) {
        chain = new GramChain(model.chain);
        distance = model.distance;
        length = model.length;
        weight = model.weight;
    }

    GramChain chain() {
        return chain;
    }

    /**
     * Goes over the chain's symbols from an index on, until the {@link #matureWeight} is above a limit. Returns the
     * index after the last. Only a symbol that is followed alone may weigh less than nothing.
     */
    int follow(int from, int limit) {
        int next = from;
        while (next < chain.size()) {
            // Each step goes as far as its streak does, so only the first can continue one.
            int agreeing = distance == 0 || next > from ? 0 : chain.agreeing(next, distance);
            agreeing = agreeing > 0 ? agreeing : restart(next);
            if (agreeing == 0) {
                next++;
            } else if (matureWeight(next, agreeing) <= limit) {
                next = extend(next, agreeing);
            } else {
                int count = 1;
                while (matureWeight(next, count) <= limit) {
                    count++;
                }
                return extend(next, count);
            }
        }
        return next;
    }

    /** Returns the streak's weight once it has gone on for one and a half distances, and 0 before. */
    long matureWeight() {
        return 2 * length >= 3L * distance ? weight : 0;
    }

    /** The same, if it went on for so many symbols from an index. */
    private long matureWeight(int from, int count) {
        return 2 * (length + count) >= 3L * distance ? weight + chain.weight(from, from + count) : 0;
    }

    private int extend(int from, int count) {
        length += count;
        weight = Math.max(0, weight + chain.weight(from, from + count));
        return from + count;
    }

    /** Takes the distance of the gram that ends at an index, and returns how many symbols from there on keep to it. */
    private int restart(int index) {
        length = GramChain.GRAM - 1;
        weight = 0;
        distance = chain.fartherCandidate(index, 0);
        while (distance > 0) {
            int agreeing = chain.agreeing(index - GramChain.GRAM + 1, distance);
            if (agreeing >= GramChain.GRAM) {
                return agreeing - GramChain.GRAM + 1;
            }
            distance = chain.fartherCandidate(index, distance);
        }
        return 0;
    }
}
