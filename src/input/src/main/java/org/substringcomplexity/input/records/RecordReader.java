package org.substringcomplexity.input.records;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of one file, in order. */
public interface RecordReader extends Closeable {
    /**
     * Returns the next record, which may be a broken one, or null at the end.
     *
     * @throws IOException if the rest of the file cannot be read
     */
    @Nullable
    InputRecord next() throws IOException;

    /** Returns what must stand above these records in another file, such as a CSV's header. */
    default byte[] header() {
        return new byte[0];
    }

    /** Frees what the reader itself has opened. The input is its opener's to close. */
    @Override
    default void close() throws IOException {}
}
