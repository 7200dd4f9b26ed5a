package org.substringcomplexity.memory;

/** Refuses an input that is past a limit of length, depth or memory, and would be so on any other try. */
public abstract class TooLarge extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private TooLarge(String message) {
        super(message);
    }

    public static TooLarge of(String message) {
        return new Named.IllegalArgumentException(message);
    }

    /** A server's answer has an exception's simple name as its {@code type}, which clients go by. */
    private interface Named {
        final class IllegalArgumentException extends TooLarge {
            private static final long serialVersionUID = 1;

            IllegalArgumentException(String message) {
                super(message);
            }
        }
    }
}
