package org.substringcomplexity.formats.records;

/** A record that can be written: one that was read, or an edited one. */
public interface OutputRecord {
    /** Returns it in UTF-8 and with its line end, or as a line of JSON if it has no such form. */
    byte[] bytes();
}
