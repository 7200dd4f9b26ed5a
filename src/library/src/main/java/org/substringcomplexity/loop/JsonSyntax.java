package org.substringcomplexity.loop;

import java.util.BitSet;
import org.substringcomplexity.memory.Heap;

/**
 * Checks code points against the grammar of RFC 8259, at any depth, in linear time. It never passes a symbol that the
 * grammar does not allow there, so a failure at the very end means that only more text is missing.
 */
final class JsonSyntax {
    enum Validity {
        VALID,
        /** More text could make it valid. */
        UNFINISHED,
        INVALID
    }

    private static final String DIGITS = "0123456789";

    private final int[] symbols;
    private final int end;
    private final BitSet skipped;

    /** The next position that is not skipped. It may lie beyond the end. */
    private int at;

    private JsonSyntax(int[] symbols, int from, int end, BitSet skipped) {
        this.symbols = symbols;
        this.end = end;
        this.skipped = skipped;
        at = skipped.nextClearBit(from);
    }

    /** Judges symbols [from, to) without the skipped positions. It takes a byte a symbol meanwhile. */
    static Validity of(int[] symbols, int from, int to, BitSet skipped, Heap heap) {
        JsonSyntax text = new JsonSyntax(symbols, from, to, skipped);
        boolean complete = text.takeValue(heap.newBytes(to - from));
        heap.release(Heap.sizeOfArray(to - from, 1));
        return text.at < to ? Validity.INVALID : complete ? Validity.VALID : Validity.UNFINISHED;
    }

    /** @param closers has room for the closing bracket of each list and object that is open */
    private boolean takeValue(byte[] closers) {
        int depth = 0;
        do {
            skipBlanks();
            if (depth > 0 && closers[depth - 1] == '}' && !takeKey()) {
                return false;
            }
            byte closer = (byte) (next() == '{' ? '}' : ']');
            if (takeOneOf("[{")) {
                closers[depth++] = closer;
                skipBlanks();
                if (next() != closer) {
                    continue;
                }
            } else if (!takeScalar()) {
                return false;
            }
            skipBlanks();
            while (depth > 0 && take(closers[depth - 1])) {
                depth--;
                skipBlanks();
            }
            if (depth > 0 && !take(',')) {
                return false;
            }
        } while (depth > 0);
        return true;
    }

    private boolean takeKey() {
        if (!takeString()) {
            return false;
        }
        skipBlanks();
        if (!take(':')) {
            return false;
        }
        skipBlanks();
        return true;
    }

    private boolean takeScalar() {
        return switch (next()) {
            case '"' -> takeString();
            case 't' -> "true".chars().allMatch(this::take);
            case 'f' -> "false".chars().allMatch(this::take);
            case 'n' -> "null".chars().allMatch(this::take);
            default -> takeNumber();
        };
    }

    private boolean takeNumber() {
        take('-');
        if (!take('0') && !takeDigits() || take('.') && !takeDigits()) {
            return false;
        }
        if (!takeOneOf("eE")) {
            return true;
        }
        takeOneOf("+-");
        return takeDigits();
    }

    private boolean takeString() {
        boolean valid = take('"');
        while (valid && !take('"')) {
            valid = take('\\') ? takeEscaped() : next() >= ' ' && take(next());
        }
        return valid;
    }

    private boolean takeEscaped() {
        if (!take('u')) {
            return takeOneOf("\"\\/bfnrt");
        }
        return takeUpTo(4, DIGITS + "abcdefABCDEF") == 4;
    }

    private boolean takeDigits() {
        return takeUpTo(Integer.MAX_VALUE, DIGITS) > 0;
    }

    private void skipBlanks() {
        takeUpTo(Integer.MAX_VALUE, " \t\r\n");
    }

    private int takeUpTo(int most, String codes) {
        int count = 0;
        while (count < most && takeOneOf(codes)) {
            count++;
        }
        return count;
    }

    private boolean takeOneOf(String codes) {
        return codes.indexOf(next()) >= 0 && take(next());
    }

    /** Passes the next code point if it is this one, and returns whether it did. */
    private boolean take(int code) {
        if (next() != code) {
            return false;
        }
        at = skipped.nextClearBit(at + 1);
        return true;
    }

    /** Returns -1 at the end. */
    private int next() {
        return at < end ? symbols[at] - 1 : -1;
    }
}
