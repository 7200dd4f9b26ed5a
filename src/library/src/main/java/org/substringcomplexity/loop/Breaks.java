package org.substringcomplexity.loop;

import java.lang.Character.UnicodeScript;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.substringcomplexity.memory.Heap;

/** The places at which a text of {@linkplain Alphabet#CODE_POINTS code points} can be parted, and how well. */
final class Breaks {
    /** What starts at a position, from the worst place to part a text to the best. */
    enum Kind {
        /** The position is inside a grapheme cluster, or a tag that is kept whole. */
        NOTHING,
        CLUSTER,
        /** It follows a letter of a script that is written without spaces, or a tag that is kept whole. */
        UNSPACED,
        WORD,
        SENTENCE,
        VALUE
    }

    private static final Pattern CLUSTER = Pattern.compile("\\X");
    private static final int FIRST_MARK = 0x300;
    private static final String STOPS = ".!?…।؟";
    private static final String WIDE_STOPS = "。！？";
    private static final String WIDE_PAUSES = "，、；：";
    private static final String CLOSERS = "\"')]*”’»」』）";
    private static final int MOST_CLOSERS = 3;
    private static final int LONGEST_ITEM_NUMBER = 8;
    private static final Set<UnicodeScript> WITHOUT_SPACES = EnumSet.of(
            UnicodeScript.HAN,
            UnicodeScript.HIRAGANA,
            UnicodeScript.KATAKANA,
            UnicodeScript.THAI,
            UnicodeScript.LAO,
            UnicodeScript.KHMER,
            UnicodeScript.MYANMAR,
            UnicodeScript.TIBETAN);

    private final int[] symbols;
    private final int length;

    /** The positions inside clusters, and inside tags that are kept whole. */
    private final BitSet inside;

    /** The caller charges for a bit a symbol. */
    Breaks(int[] symbols, int length, Heap heap) {
        this.symbols = symbols;
        this.length = length;
        inside = new BitSet(length);
        boolean simple = true;
        for (int at = 1; at < length; at++) {
            simple &= code(at) < FIRST_MARK;
            if (code(at) == '\n' && code(at - 1) == '\r') {
                inside.set(at);
            }
        }
        if (!simple) {
            heap.charge(Heap.sizeOfArray(length, 4 * Character.BYTES));
            markClusters();
            heap.release(Heap.sizeOfArray(length, 4 * Character.BYTES));
        }
    }

    private void markClusters() {
        StringBuilder text = new StringBuilder(length);
        for (int at = 0; at < length; at++) {
            // A control stands alone, as a separator does. Two unpaired surrogates must not join.
            text.appendCodePoint(code(at) < 0 || Character.getType(code(at)) == Character.SURROGATE ? 0 : code(at));
        }
        Matcher cluster = CLUSTER.matcher(text);
        int position = 0;
        while (cluster.find()) {
            int size = text.codePointCount(cluster.start(), cluster.end());
            inside.set(position + 1, position + size);
            position += size;
        }
    }

    /**
     * Rules out the places inside tags. It takes more for a tag than {@link Markup} does, as a wrong guess here only
     * moves or prevents a cut.
     */
    void keepTagsWhole() {
        int open = -1;
        int lineFeed = -1;
        for (int at = 0; at < length; at++) {
            int code = code(at);
            if (code == '>' && open >= 0 && (lineFeed < open || at - open < Markup.LONGEST)) {
                inside.set(open + 1, at + 1);
            }
            if (code == '\n') {
                lineFeed = at;
            } else if (code == '<' || code == '>' || code < 0) {
                open = code == '<' && at + 1 < length && startsTag(code(at + 1)) ? at : -1;
            }
        }
    }

    private static boolean startsTag(int code) {
        return code < 0x80 && Character.isLetter(code) || "/!?|".indexOf(code) >= 0;
    }

    private int code(int at) {
        return symbols[at] - 1;
    }

    boolean isBlank(int at) {
        return symbols[at] == Alphabet.SEPARATOR || Character.isWhitespace(code(at));
    }

    /** Returns where the white space that ends at a position starts. */
    int beforeBlanks(int position) {
        int at = position;
        while (at > 0 && isBlank(at - 1)) {
            at--;
        }
        return at;
    }

    Kind at(int position) {
        if (position == 0 || symbols[position - 1] == Alphabet.SEPARATOR) {
            return Kind.VALUE;
        }
        if (inside.get(position)) {
            return Kind.NOTHING;
        }
        Kind kind = position == length || isBlank(position) ? Kind.CLUSTER : beforeWord(position);
        boolean afterTag = code(position - 1) == '>' && inside.get(position - 1);
        return kind == Kind.CLUSTER && afterTag ? Kind.UNSPACED : kind;
    }

    private Kind beforeWord(int position) {
        int end = beforeBlanks(position);
        if (end < position) {
            boolean newLine = false;
            for (int at = end; at < position; at++) {
                newLine |= code(at) == '\n' || code(at) < 0;
            }
            return newLine || follows(STOPS + WIDE_STOPS, end) && !endsItemNumber(end) ? Kind.SENTENCE : Kind.WORD;
        }
        int next = code(position);
        if (code(position - 1) < FIRST_MARK || (CLOSERS + WIDE_STOPS + WIDE_PAUSES).indexOf(next) >= 0) {
            return Kind.CLUSTER;
        }
        if (follows(WIDE_STOPS + WIDE_PAUSES, position)) {
            return follows(WIDE_STOPS, position) ? Kind.SENTENCE : Kind.WORD;
        }
        return WITHOUT_SPACES.contains(UnicodeScript.of(code(position - 1))) ? Kind.UNSPACED : Kind.CLUSTER;
    }

    /** Returns whether a line has only digits and one mark before a position, as an item of a list starts. */
    boolean endsItemNumber(int position) {
        int at = position - 1;
        while (at > 0 && at > position - LONGEST_ITEM_NUMBER && Alphabet.isDigit(code(at - 1))) {
            at--;
        }
        return at < position - 1 && (at == 0 || code(at - 1) == '\n' || code(at - 1) < 0);
    }

    /** Returns whether one of some marks stands before a position, closing quotation marks and brackets aside. */
    private boolean follows(String marks, int position) {
        int at = position - 1;
        while (at > 0 && at >= position - MOST_CLOSERS && CLOSERS.indexOf(code(at)) >= 0) {
            at--;
        }
        return at >= 0 && marks.indexOf(code(at)) >= 0;
    }

    /** Returns the first position on the way from one to another, both included, that is at least so good, or -1. */
    int find(Kind least, int from, int to) {
        int step = to < from ? -1 : 1;
        for (int at = from; at != to + step; at += step) {
            if (at(at).compareTo(least) >= 0) {
                return at;
            }
        }
        return -1;
    }
}
