package org.substringcomplexity.document;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Loop;
import org.substringcomplexity.Options;

/** Takes a loop out of the values in which it was found. It must be given all of them, in order. */
public final class Cut {
    private final int start;
    private final int end;

    /** Where the next value starts, in code points and separators. */
    private long offset;

    public Cut(Loop loop) {
        start = loop.start();
        end = loop.end();
    }

    /** Returns whether the options count a text's own code points, so that a loop's place can be found in it. */
    public static boolean fits(Options options) {
        return options.unit() == Options.Unit.CHAR && options.normalize().isEmpty();
    }

    /** Returns what is left of the next value, or null if the cut covers it whole. */
    public @Nullable String apply(String value) {
        int size = value.codePointCount(0, value.length());
        long from = start - offset;
        long to = end - offset;
        offset += size + 1L;
        // An empty value goes with the separator before it.
        if (size == 0 ? from < 0 && to >= 0 : from <= 0 && to >= size) {
            return null;
        }
        if (from == to || to <= 0 || from >= size) {
            return value;
        }
        return value.substring(0, value.offsetByCodePoints(0, (int) Math.max(from, 0)))
                + value.substring(value.offsetByCodePoints(0, (int) Math.min(to, size)));
    }
}
