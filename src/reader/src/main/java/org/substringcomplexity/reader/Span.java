package org.substringcomplexity.reader;

import java.util.List;
import org.substringcomplexity.MemoryAccount;

/** A text of a document: where it stands, which part of a turn it is, and whether it is read. */
public record Span(Place place, Chat.Part part, Use use) {
    /** Its own bytes, and those of its slots in the growing lists that it passes through. */
    private static final int BYTES = 72;

    /** Whether a text is read, or why not. */
    public enum Use {
        READ,
        /** It would be read, but looks like an id or data. */
        LABEL,
        /** It is in no place where the model's text is looked for. That is a guess, and may be wrong. */
        LEFT_OUT,
        /** It is in the turn of a user, the system or a tool, or in a rejected answer. */
        NOT_JUDGED
    }

    public static Span read(Place place, Chat.Part part) {
        return new Span(place, part, Use.READ);
    }

    void addTo(List<Span> spans, MemoryAccount account) {
        account.adjust(BYTES);
        place.keep(account);
        spans.add(this);
    }

    public String text() {
        return String.valueOf(place.get());
    }

    /** Returns whether it belongs to a call, also where a path has named it directly. */
    public boolean isArgument() {
        return part == Chat.Part.TOOL_CALLS || place.isInArguments();
    }
}
