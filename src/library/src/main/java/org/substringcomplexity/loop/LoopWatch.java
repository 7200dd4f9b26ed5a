package org.substringcomplexity.loop;

import org.jspecify.annotations.Nullable;

/** The rule of docs/guard.md: weighs each code point as it comes, and feeds both readings' {@link Streak}s. */
public final class LoopWatch {
    private static final Alphabet ALPHABET = Alphabet.CODE_POINTS;
    private static final int LITERAL_LIMIT = 64 * Weights.LETTER;
    private static final int NUMBERS_ALIKE_LIMIT = 512 * Weights.LETTER;
    private static final long LAST_DIGITS = 1_000_000_000_000_000_000L;

    /** The last symbols end at size, and reach as far back as markup can. */
    private final int[] recent = new int[8 * Markup.LONGEST];

    private int size;
    private final Tally literal = new Tally(new Streak(), new long[recent.length], 0);

    /**
     * Up to the first digit it would equal the first reading, which has the lower limit. So it starts as a copy then.
     */
    private @Nullable Tally numbersAlike;

    private final Weights numbers = new Weights();
    private boolean inJson;

    /** The index in recent of a {@code <} that may yet prove to open a tag, or a negative number. */
    private int opening = -1;

    /** The number that is being read. */
    private long digits;

    private long value;

    /** Takes the next code point, and returns whether it shows a loop. */
    public boolean add(int codePoint) {
        int symbol = codePoint + 1;
        if (size == recent.length) {
            slide();
        }
        recent[size++] = symbol;
        int markup = 0;
        if (Markup.isNotable(symbol)) {
            inJson |= Markup.opensJson(symbol);
            markup = Markup.lengthBefore(recent, size, inJson);
        }
        opening = !Markup.boundsTag(symbol) ? opening : codePoint == '<' ? size - 1 : -1;
        boolean digit = ALPHABET.isNumeric(symbol);
        if (digit && numbersAlike == null) {
            numbersAlike = new Tally(new Streak(literal.streak), literal.totals.clone(), literal.total);
        }
        literal.add(symbol, markup);
        return literal.exceeds(LITERAL_LIMIT)
                || numbersAlike != null && addToSecond(numbersAlike, symbol, digit, markup);
    }

    private boolean addToSecond(Tally second, int symbol, boolean digit, int markup) {
        if (digit) {
            digits++;
            value = value % (LAST_DIGITS / 10) * 10 + (symbol - 1 - '0');
            return false;
        }

        if (digits > 0) {
            second.enter(Weights.NUMBER, numbers.ofNumber(value, digits));

            digits = 0;
            value = 0;
        }
        second.add(symbol, markup);
        numbers.endLineIf(ALPHABET.endsLine(symbol) || markup > 0 && Markup.endsRow(recent, size));
        return second.exceeds(NUMBERS_ALIKE_LIMIT);
    }

    private void slide() {
        int dropped = size - Markup.LONGEST;
        size = Markup.LONGEST;
        System.arraycopy(recent, dropped, recent, 0, size);
        System.arraycopy(literal.totals, dropped, literal.totals, 0, size);
        if (numbersAlike != null) {
            System.arraycopy(numbersAlike.totals, dropped, numbersAlike.totals, 0, size);
        }
        opening = Math.max(-1, opening - dropped);
    }

    /** One reading's streak, with the sums that take back the weight of what proves to be markup. */
    private final class Tally {
        private final Streak streak;

        /** For each index of recent but a digit's, the total just before its symbol. */
        private final long[] totals;

        private long total;

        Tally(Streak streak, long[] totals, long total) {
            this.streak = streak;
            this.totals = totals;
            this.total = total;
        }

        /** @param markup the length of the markup that the symbol ends, or 0 */
        void add(int symbol, int markup) {
            totals[size - 1] = total;
            enter(
                    symbol,
                    markup == 0
                            ? Weights.ofSymbol(symbol, ALPHABET)
                            : Weights.MARKUP - (total - totals[size - markup]));
        }

        void enter(int symbol, long weight) {
            total += weight;
            streak.add(symbol, weight);
        }

        boolean exceeds(int limit) {
            long weight = streak.matureWeight();
            return weight > limit
                    && (opening < 0 || size - opening >= Markup.LONGEST || weight - (total - totals[opening]) > limit);
        }
    }
}
