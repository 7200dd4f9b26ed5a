package org.substringcomplexity.reader;

/** Refuses a field for what it holds. */
public final class WrongShape extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public final boolean chatExpected;

    WrongShape(String message, boolean chatExpected) {
        super(message);
        this.chatExpected = chatExpected;
    }

    /** Returns the refusal for a server, whose answers name an exception's class. */
    public IllegalArgumentException plain() {
        return new IllegalArgumentException(getMessage());
    }
}
