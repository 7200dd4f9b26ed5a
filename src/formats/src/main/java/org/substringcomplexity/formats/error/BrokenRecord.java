package org.substringcomplexity.formats.error;

/** Refuses one record, after which its input is read on. */
public class BrokenRecord extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BrokenRecord(String message) {
        super(message);
    }

    public BrokenRecord(String message, Throwable cause) {
        super(message, cause);
    }
}
