package org.substringcomplexity.loop;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;

/**
 * One of the two ways to read a sequence: as it is, or with each number as one symbol, so that the passes of a loop
 * with a counter are alike. Weights are in eighths of a letter, which keeps every sum an integer.
 */
final class Reading {
    static final int LETTER = 8;

    private static final int DIGIT = LETTER / 2;
    private static final int FILLER = 1;

    /** All of a tag, a key or a literal. With less, a table could run away for hundreds of cells unnoticed. */
    private static final int MARKUP = LETTER / 2;

    /** What a number costs that the recent ones do not explain, and what the first such number of a line adds. */
    private static final int NEW_NUMBER = -4 * LETTER;

    private static final int ROW_OF_DATA = -32 * LETTER;

    /** How many numbers back an equal one, or the last step of a counter, is looked for. */
    private static final int RECENT_NUMBERS = 16;

    /** Stands for any number. Real symbols are not negative. */
    private static final int NUMBER = -1;

    private final int[] original;
    private final int originalLength;
    private final Alphabet alphabet;
    private final Discounts discounts;
    private final int[] symbols;
    private final int length;

    private final RecentNumbers recent = new RecentNumbers();

    /** The index of the next symbol to weigh, and its position in the original sequence. */
    private int weighed;

    private int weighedPosition;
    private boolean lineHasNewNumber;

    private Reading(
            int[] original, int originalLength, Alphabet alphabet, Discounts discounts, int[] symbols, int length) {
        this.discounts = discounts;
        this.original = original;
        this.originalLength = originalLength;
        this.alphabet = alphabet;
        this.symbols = symbols;
        this.length = length;
    }

    static Reading literal(int[] symbols, int length, Alphabet alphabet, Discounts discounts) {
        return new Reading(symbols, length, alphabet, discounts, symbols, length);
    }

    /**
     * Returns the second reading of a literal one, or null if there is no number, as the reading could then find
     * nothing that the literal one does not.
     *
     * @param reach symbols that are farther than this from every number are left out. A reading that lacks some shows
     *     which windows repeat, but cannot weigh or place them.
     * @param folded takes the reading, and is as long as the symbols
     */
    @Nullable
    Reading numbersAlike(int reach, int[] folded) {
        int number = alphabet.nextNumber(symbols, 0, length);
        if (number == length) {
            return null;
        }
        int size = 0;
        int position = 0;
        while (number < length) {
            int from = Math.max(position, number - reach);
            System.arraycopy(symbols, from, folded, size, number - from);
            size += number - from;
            folded[size++] = NUMBER;
            position = alphabet.endOfNumber(symbols, number, length);
            number = alphabet.nextNumber(symbols, position, length);
            int following = Math.min(reach, number - position);
            System.arraycopy(symbols, position, folded, size, following);
            size += following;
            position += following;
        }
        return new Reading(symbols, length, alphabet, discounts, folded, size);
    }

    int[] symbols() {
        return symbols;
    }

    int length() {
        return length;
    }

    /** Returns whether all symbols from an index on are white space. */
    boolean isBlankFrom(int from) {
        int index = from;
        while (index < length && alphabet.isBlank(symbols[index])) {
            index++;
        }
        return index == length;
    }

    /** Returns where the symbol with an index, or the end, lies in the original sequence. It takes linear time. */
    int positionOf(int index) {
        if (symbols == original) {
            return index;
        }
        int position = 0;
        for (int i = 0; i < index; i++) {
            position = symbols[i] == NUMBER ? alphabet.endOfNumber(original, position, originalLength) : position + 1;
        }
        return position;
    }

    /**
     * Returns the weight of each start of the symbols [from, to). In the second reading they lie after those of any
     * earlier call.
     */
    long[] runningWeights(int from, int to, Heap heap) {
        skipTo(from);
        long[] sums = heap.newLongs(to - from + 1);
        for (int i = 1; i < sums.length; i++) {
            sums[i] = sums[i - 1] + weighNext();
        }
        return sums;
    }

    /** A number's weight depends on the numbers and the line ends before it. */
    private void skipTo(int index) {
        while (symbols != original && weighed < index) {
            int next = weighed;
            while (!lineHasNewNumber && next < index - 1 && symbols[next] != NUMBER) {
                next++;
            }
            weighedPosition += next - weighed;
            weighed = next;
            weighNext();
        }
        weighed = index;
        weighedPosition = symbols == original ? index : weighedPosition;
    }

    private long weighNext() {
        int symbol = symbols[weighed++];
        byte kind = discounts.at(weighedPosition);
        if (kind != Discounts.ORDINARY) {
            weighedPosition = symbol == NUMBER
                    ? alphabet.endOfNumber(original, weighedPosition, originalLength)
                    : weighedPosition + 1;
            lineHasNewNumber &= kind != Discounts.END_OF_ROW;
            return kind == Discounts.WEIGHTLESS ? 0 : MARKUP;
        }
        if (symbol == NUMBER) {
            return weighNumber();
        }
        weighedPosition++;
        lineHasNewNumber &= !alphabet.endsLine(symbol);
        return alphabet.isFiller(symbol) ? FILLER : alphabet.isNumeric(symbol) ? DIGIT : LETTER;
    }

    private long weighNumber() {
        int start = weighedPosition;
        weighedPosition = alphabet.endOfNumber(original, start, originalLength);
        long value = alphabet.valueOf(original, start, weighedPosition);
        long weight = 0;
        if (recent.countsOnTo(value)) {
            weight = (long) LETTER * (weighedPosition - start);
        } else if (!recent.holds(value)) {
            weight = NEW_NUMBER + (lineHasNewNumber ? 0 : ROW_OF_DATA);
            lineHasNewNumber = true;
        }
        recent.add(value);
        return weight;
    }

    /** The last numbers, in a ring. */
    private static final class RecentNumbers {
        private final long[] ring = new long[2 * RECENT_NUMBERS];
        private int count;

        void add(long value) {
            ring[count++ % ring.length] = value;
        }

        private long back(int steps) {
            return ring[(count - steps) % ring.length];
        }

        boolean holds(long value) {
            for (int steps = 1; steps <= Math.min(RECENT_NUMBERS, count); steps++) {
                if (back(steps) == value) {
                    return true;
                }
            }
            return false;
        }

        /** Returns whether the value is the third of evenly spaced numbers that rise or fall by equal steps. */
        boolean countsOnTo(long value) {
            for (int steps = 1; steps <= Math.min(RECENT_NUMBERS, count / 2); steps++) {
                if (value != back(steps) && value - back(steps) == back(steps) - back(2 * steps)) {
                    return true;
                }
            }
            return false;
        }
    }
}
