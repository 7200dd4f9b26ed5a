package org.substringcomplexity.loop;

import org.jspecify.annotations.Nullable;

/** The rule of docs/internals/guard.md: weighs each code point, and feeds both readings' {@link Streak}s. */
public final class LoopWatch {
    /** The most chars that {@link #addPlain} may be offered. */
    public static final int MOST_AT_ONCE = 1024;

    private static final Alphabet ALPHABET = Alphabet.CODE_POINTS;
    private static final int LITERAL_LIMIT = 64 * Weights.LETTER;
    private static final int NUMBERS_ALIKE_LIMIT = 512 * Weights.LETTER;
    private static final long LAST_DIGITS = 1_000_000_000_000_000_000L;

    /** A longer number counts as this long. It is still far above the limit, and its weight fits an int. */
    private static final int MOST_DIGITS = 1 << 26;

    private final Streak literal = new Streak();

    /** It starts as a copy of the first reading at the first digit. Until then, that one has the lower limit. */
    private @Nullable Streak numbersAlike;

    private final Weights numbers = new Weights();
    private boolean inJson;

    /** The code points from a {@code <} on that may yet prove to open a tag, or {@link Markup#LONGEST} for none. */
    private int opened = Markup.LONGEST;

    /** The number that is being read. */
    private int digits;

    private long value;
    private boolean loops;

    /** Returns whether the last code point showed a loop. No more may be added then. */
    public boolean loops() {
        return loops;
    }

    /**
     * Takes the {@linkplain Weights#ofPlain plain} chars in a row from an index on, up to one that shows a loop, and
     * returns how many.
     */
    public int addPlain(char[] text, int from, int to) {
        if (digits > 0 || Weights.ofPlain(text[from]) == 0) {
            return 0;
        }
        int count = follow(literal, literal.chain().addPlain(text, from, to));
        if (numbersAlike != null) {
            count = follow(numbersAlike, numbersAlike.chain().addPlain(text, from, from + count));
        }
        passed(count);
        return count;
    }

    /** Takes any code point. */
    public void add(int codePoint) {
        assert !loops;
        int symbol = codePoint + 1;
        boolean digit = ALPHABET.isNumeric(symbol);
        if (digit && numbersAlike == null) {
            numbersAlike = new Streak(literal);
        }
        if (Markup.boundsTag(symbol)) {
            opened = codePoint == '<' ? 0 : Markup.LONGEST;
        }
        GramChain text = literal.chain();
        text.add(symbol, Weights.ofSymbol(symbol, ALPHABET));
        int markup = 0;
        if (Markup.isNotable(symbol)) {
            inJson |= Markup.opensJson(symbol);
            markup = Markup.lengthBefore(text.symbols(), text.size(), inJson);
        }
        followLast(literal, markup);
        if (digit) {
            digits = Math.min(digits + 1, MOST_DIGITS);
            value = value % (LAST_DIGITS / 10) * 10 + (codePoint - '0');
        } else if (numbersAlike != null) {
            addToSecond(numbersAlike, symbol, markup);
        }
        passed(1);
    }

    private void addToSecond(Streak second, int symbol, int markup) {
        if (digits > 0) {
            second.chain().add(Weights.NUMBER, (int) numbers.ofNumber(value, digits));
            second.follow(second.chain().size() - 1, Integer.MAX_VALUE);
            digits = 0;
            value = 0;
        }
        second.chain().add(symbol, Weights.ofSymbol(symbol, ALPHABET));
        followLast(second, markup);
        GramChain text = literal.chain();
        numbers.endLineIf(ALPHABET.endsLine(symbol) || markup > 0 && Markup.endsRow(text.symbols(), text.size()));
    }

    private void passed(int count) {
        opened = Math.min(Markup.LONGEST, opened + count);
    }

    /** @param markup the code points of the markup that the last symbol ends, or 0 */
    private void followLast(Streak streak, int markup) {
        if (markup > 0) {
            GramChain text = literal.chain();
            int symbols = markup;
            for (int i = text.size() - markup + 1; streak != literal && i < text.size(); i++) {
                symbols -= ALPHABET.isNumeric(text.symbols()[i]) && ALPHABET.isNumeric(text.symbols()[i - 1]) ? 1 : 0;
            }
            streak.chain().weighAsOne(symbols, Weights.MARKUP);
        }
        follow(streak, 1);
    }

    /** Follows a reading's last symbols, and returns how many, which is fewer if one of them shows a loop. */
    private int follow(Streak streak, int count) {
        int limit = streak == literal ? LITERAL_LIMIT : NUMBERS_ALIKE_LIMIT;
        GramChain chain = streak.chain();
        int start = chain.size() - count;
        int next = start;
        while (next < chain.size()) {
            next = streak.follow(next, limit);
            long weight = streak.matureWeight();
            if (weight > limit
                    && (opened + next - start >= Markup.LONGEST || weight - weightOfOpenTag(chain, next) > limit)) {
                loops = true;
                break;
            }
        }
        return next - start;
    }

    private static int weightOfOpenTag(GramChain chain, int end) {
        int opening = end - 1;
        while (chain.symbols()[opening] != '<' + 1) {
            opening--;
        }
        return chain.weight(opening, end);
    }
}
