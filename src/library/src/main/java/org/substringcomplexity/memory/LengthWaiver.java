package org.substringcomplexity.memory;

/**
 * An account that also knows text which must not be refused, such as a document that a cluster has accepted. Such text
 * is measured whole where the options would have it fail for its length.
 */
public interface LengthWaiver {
    /** Is asked only once the text has proved too long. */
    boolean waivesMaxLength();
}
