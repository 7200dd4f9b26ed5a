package org.substringcomplexity.loop;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.text.TermDictionary;

/**
 * What a sequence's symbols stand for. The classes are fixed ranges, so they do not depend on the JDK's Unicode tables.
 *
 * <p>Code points and bytes are stored plus one, terms are numbered from one, and 0 is the separator between values.
 */
public final class Alphabet {
    public static final Alphabet CODE_POINTS = new Alphabet(true, true, null);
    public static final Alphabet BYTES = new Alphabet(true, false, null);

    /** Symbols that stand for nothing known, and are all letters. */
    public static final Alphabet OPAQUE = new Alphabet(false, false, null);

    public static final int SEPARATOR = 0;

    /** By symbol. A table spares a branch that fails at every word. */
    private static final boolean[] ASCII_FILLERS = new boolean[0x81];

    static {
        for (int code = -1; code < 0x80; code++) {
            ASCII_FILLERS[code + 1] = !Character.isLetterOrDigit(code);
        }
    }

    private final boolean text;
    private final boolean unicode;
    private final @Nullable TermDictionary terms;

    private Alphabet(boolean text, boolean unicode, @Nullable TermDictionary terms) {
        this.text = text;
        this.unicode = unicode;
        this.terms = terms;
    }

    public static Alphabet ofTerms(TermDictionary terms) {
        return new Alphabet(false, false, terms);
    }

    /** Returns whether the symbols are code points or bytes. */
    boolean isText() {
        return text;
    }

    /** Returns whether the symbol is an ASCII digit, or a term made of them. */
    boolean isNumeric(int symbol) {
        return text ? isDigit(symbol - 1) : terms != null && symbol != SEPARATOR && terms.digitsOf(symbol) >= 0;
    }

    /** Returns where the first number from a position on starts, or the length. */
    int nextNumber(int[] symbols, int from, int length) {
        if (text) {
            for (int position = from; position < length; position++) {
                if (isDigit(symbols[position] - 1)) {
                    return position;
                }
            }
            return length;
        }
        int position = from;
        while (position < length && !isNumeric(symbols[position])) {
            position++;
        }
        return position;
    }

    /** Returns where the number that starts at a position ends. A term is a number by itself. */
    int endOfNumber(int[] symbols, int start, int length) {
        int end = start + 1;
        while (text && end < length && isDigit(symbols[end] - 1)) {
            end++;
        }
        return end;
    }

    /** Returns the value of a number's last 18 digits. */
    long valueOf(int[] symbols, int start, int end) {
        if (terms != null) {
            return terms.digitsOf(symbols[start]);
        }
        long value = 0;
        for (int i = Math.max(start, end - TermDictionary.MOST_DIGITS); i < end; i++) {
            value = 10 * value + (symbols[i] - 1 - '0');
        }
        return value;
    }

    /** Returns whether the symbol is of the kind that rules, leaders and padding are made of. */
    boolean isFiller(int symbol) {
        int code = symbol - 1;
        if (!text) {
            return endsLine(symbol);
        }
        return code < 0x80 ? ASCII_FILLERS[symbol] : unicode && code >= 0x2000 && code <= 0x2BFF;
    }

    /** A mark counts as a letter, as a syllable may be one of each. So do terms, and bytes outside ASCII. */
    boolean isLetter(int symbol) {
        int code = symbol - 1;
        return !text
                || !unicode && code >= 0x80
                || Character.isAlphabetic(code)
                || Character.getType(code) == Character.NON_SPACING_MARK && code < 0xFE00;
    }

    boolean isBlank(int symbol) {
        return endsLine(symbol) || text && (symbol == ' ' + 1 || symbol == '\t' + 1 || symbol == '\r' + 1);
    }

    boolean areBlank(int[] symbols, int from, int to) {
        int at = from;
        while (at < to && isBlank(symbols[at])) {
            at++;
        }
        return at == to;
    }

    boolean endsLine(int symbol) {
        return text ? symbol == SEPARATOR || symbol == '\n' + 1 : terms != null && symbol == SEPARATOR;
    }

    /** The first test alone decides nearly always, and so is the only branch. */
    static boolean isDigit(int code) {
        return (char) (code - '0') <= 9 && code <= '9';
    }
}
