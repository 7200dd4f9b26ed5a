package org.substringcomplexity.reader;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Sequence;

/** Takes the certain loops out of the values in which they were found. It must be given all of those, in order. */
public final class Cut {
    /** By position, in code points and separators. */
    private final BitSet gone;

    /** Where the next value starts. */
    private long offset;

    /**
     * @param values the sequence of the values, which it uses up
     * @param tolerated the highest score that is left alone
     * @param minCut a loop of fewer symbols is left alone too
     * @param separately whether each value is judged by itself
     */
    public Cut(Sequence values, double tolerated, int minCut, boolean separately) {
        gone = values.loops().cuts(tolerated, minCut, separately);
    }

    /** Returns whether the options count a text's own code points, so that a loop's place can be found in it. */
    public static boolean fits(Options options) {
        return options.unit() == Options.Unit.CHAR && options.normalize().isEmpty();
    }

    boolean isEmpty() {
        return gone.isEmpty();
    }

    /** Does the same as for a value, but leaves a call's arguments whole, as its result answers them. */
    public @Nullable String apply(Span span) {
        String rest = apply(span.text());
        return !gone.isEmpty() && span.isArgument() ? span.text() : rest;
    }

    /** Returns the positions that it takes, in code points and separators. */
    public BitSet gone() {
        return gone;
    }

    /** Returns what is left of the next value, or null if the cut covers it whole. */
    public @Nullable String apply(String value) {
        if (gone.isEmpty() || offset > gone.length()) {
            return value;
        }
        // An empty value goes with the separator before it.
        boolean covered = !value.isEmpty() || offset > 0 && gone.get((int) offset - 1);
        StringBuilder rest = new StringBuilder(value.length());
        value.codePoints().forEach(code -> {
            if (offset >= gone.length() || !gone.get((int) offset)) {
                rest.appendCodePoint(code);
            }
            offset++;
        });
        offset++;
        return covered && rest.isEmpty() ? null : rest.toString();
    }
}
