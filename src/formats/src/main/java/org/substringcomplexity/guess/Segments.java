package org.substringcomplexity.guess;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.reader.Exchanges;

/** The segments of a transcript. */
public final class Segments {
    private Segments() {}

    /** Takes each segment that has a text for an exchange. */
    public static Exchanges mostCopies(List<?> segments) {
        return Exchanges.most(
                segments.size(),
                1,
                (i, j) -> !spoken(segments.get(i)).isEmpty()
                        && spoken(segments.get(i)).equals(spoken(segments.get(j))));
    }

    private static String spoken(@Nullable Object segment) {
        return segment instanceof Map<?, ?> object && object.get("text") instanceof String text ? text.strip() : "";
    }
}
