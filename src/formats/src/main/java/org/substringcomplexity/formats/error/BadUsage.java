package org.substringcomplexity.formats.error;

/** Refuses what was asked: a flag, or an input or an output that does not go with the flags. */
public final class BadUsage extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadUsage(String message) {
        super(message);
    }

    public BadUsage(String message, Throwable cause) {
        super(message, cause);
    }
}
