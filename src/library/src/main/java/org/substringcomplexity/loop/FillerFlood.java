package org.substringcomplexity.loop;

import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a flood of signs in a stream, which weigh too little for {@link LoopWatch} if their period varies. */
public final class FillerFlood {
    private static final int BLOCK = 1000;
    private static final int GRAM = 16;
    private static final int MOST_DISTINCT = 100;

    private final char[] signs = new char[BLOCK];
    private int size;

    /** Returns whether the last char has ended a block of signs with few distinct grams. No more may be added then. */
    public boolean loops() {
        return size == BLOCK;
    }

    /** Takes chars up to one that shows a flood, and returns how many. */
    public int add(char[] text, int count) {
        for (int at = 0; at < count; at++) {
            char next = text[at];
            signs[size] = next;
            size = next < 0x80 && Alphabet.CODE_POINTS.isFiller(next + 1) ? size + 1 : 0;
            if (size == BLOCK) {
                IntStream starts = IntStream.rangeClosed(0, BLOCK - GRAM);
                Stream<String> grams = starts.mapToObj(from -> new String(signs, from, GRAM));
                if (grams.distinct().limit(MOST_DISTINCT + 1).count() <= MOST_DISTINCT) {
                    return at + 1;
                }
                size = 0;
            }
        }
        return count;
    }
}
