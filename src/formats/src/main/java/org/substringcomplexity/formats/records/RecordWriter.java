package org.substringcomplexity.formats.records;

import java.io.IOException;

/** Writes records of one file to another of the same format. */
public interface RecordWriter {
    /** Takes a record of the reader that made this writer, as it came or edited. */
    void write(OutputRecord record) throws IOException;

    /** Writes what ends the file, once its reader has ended. The stream stays open. */
    default void finish() throws IOException {}
}
