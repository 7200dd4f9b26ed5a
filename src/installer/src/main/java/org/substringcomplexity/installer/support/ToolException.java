package org.substringcomplexity.installer.support;

/** A failure whose message is all that the user needs to see. */
public final class ToolException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ToolException(String message) {
        super(message);
    }
}
