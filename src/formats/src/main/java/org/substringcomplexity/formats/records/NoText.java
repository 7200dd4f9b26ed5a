package org.substringcomplexity.formats.records;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;

/** Says that a record lacks the text that was asked for. */
public final class NoText extends BrokenRecord {
    private static final long serialVersionUID = 1;

    /** Returns the path with the most text, or null if the record has no string. */
    public final @Nullable String likeliestPath;

    NoText(String message, @Nullable String likeliestPath) {
        super(message);
        this.likeliestPath = likeliestPath;
    }
}
