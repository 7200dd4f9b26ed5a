package org.substringcomplexity.loop;

/**
 * What symbols and numbers weigh, in eighths of a letter, which keeps every sum an integer. A number's weight depends
 * on the numbers and the line ends before it, so an instance follows one text.
 */
final class Weights {
    static final int LETTER = 8;

    /** All of a tag, a key or a literal. With less, a table could run away for hundreds of cells unnoticed. */
    static final int MARKUP = LETTER / 2;

    /** Stands for any number in the second reading. Real symbols are not negative. */
    static final int NUMBER = -1;

    private static final int DIGIT = LETTER / 2;
    private static final int FILLER = 1;

    /** What a number costs that the recent ones do not explain, and what the first such number of a line adds. */
    private static final int NEW_NUMBER = -4 * LETTER;

    private static final int ROW_OF_DATA = -32 * LETTER;

    /** How many numbers back an equal one, or the last step of a counter, is looked for. */
    private static final int RECENT_NUMBERS = 16;

    private static final long[] NO_NUMBERS = {};

    /** The last numbers, once there is one. */
    private long[] ring = NO_NUMBERS;

    private long count;
    private boolean lineHasNewNumber;

    static int ofSymbol(int symbol, Alphabet alphabet) {
        return alphabet.isFiller(symbol) ? FILLER : alphabet.isNumeric(symbol) ? DIGIT : LETTER;
    }

    /**
     * Returns a <em>plain</em> char's weight, or 0 for any other. A plain one is a whole code point and no digit, and
     * neither starts nor ends markup or a line.
     */
    static int ofPlain(char unit) {
        return Plain.WEIGHTS[unit];
    }

    /** Only the guard needs this table, so it waits for its first use. */
    private static final class Plain {
        static final byte[] WEIGHTS = new byte[Character.MAX_VALUE + 1];

        static {
            Alphabet alphabet = Alphabet.CODE_POINTS;
            for (int symbol = 1; symbol <= WEIGHTS.length; symbol++) {
                boolean special = symbol <= 0x80
                        ? Markup.isNotable(symbol) || Markup.boundsTag(symbol) || alphabet.isNumeric(symbol)
                        : Character.isSurrogate((char) (symbol - 1));
                WEIGHTS[symbol - 1] = (byte) (special ? 0 : ofSymbol(symbol, alphabet));
            }
        }
    }

    /** Takes the next number. */
    long ofNumber(long value, long symbols) {
        ring = count == 0 ? new long[2 * RECENT_NUMBERS] : ring;
        long weight = 0;
        if (countsOnTo(value)) {
            weight = LETTER * symbols;
        } else if (!holds(value)) {
            weight = NEW_NUMBER + (lineHasNewNumber ? 0 : ROW_OF_DATA);
            lineHasNewNumber = true;
        }
        ring[(int) count++ & (ring.length - 1)] = value;
        return weight;
    }

    /** Returns whether a line's end would change the weight of the next number. */
    boolean awaitsLineEnd() {
        return lineHasNewNumber;
    }

    void endLineIf(boolean ends) {
        lineHasNewNumber &= !ends;
    }

    private long back(int steps) {
        return ring[(int) (count - steps) & (ring.length - 1)];
    }

    private boolean holds(long value) {
        for (int steps = 1; steps <= Math.min(RECENT_NUMBERS, count); steps++) {
            if (back(steps) == value) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether the value is the third of evenly spaced numbers that rise or fall by equal steps. */
    private boolean countsOnTo(long value) {
        for (int steps = 1; steps <= Math.min(RECENT_NUMBERS, count / 2); steps++) {
            if (value != back(steps) && value - back(steps) == back(steps) - back(2 * steps)) {
                return true;
            }
        }
        return false;
    }
}
