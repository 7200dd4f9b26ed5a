package org.substringcomplexity.formats.records;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.internal.StoredValue;

/** The records of one file, in order. */
public interface RecordReader extends Closeable {
    /**
     * Returns the next record, which may be a broken one, or null at the end.
     *
     * @throws IOException if the rest of the file cannot be read
     */
    @Nullable
    InputRecord next() throws IOException;

    /** Hands over each record that is left, with its number from 1. */
    default void forEach(ObjLongConsumer<InputRecord> consumer, Consumer<InputRecord> blankLines) throws IOException {
        long count = 0;
        for (InputRecord next = next(); next != null; next = next()) {
            if (next instanceof TextRecord line && line.syntax() == TextRecord.BLANK) {
                blankLines.accept(next);
            } else {
                consumer.accept(next, ++count);
            }
        }
    }

    /**
     * Returns what must stand above these records in another file, such as a CSV's header.
     *
     * @param added the values that each record gains
     */
    default byte[] header(List<StoredValue> added) {
        return new byte[0];
    }

    /** Returns what was taken for granted of the file, if the user should know. */
    default @Nullable String guess() {
        return null;
    }

    /** Returns what stood before the header or the first record and is neither, such as a title. */
    default byte[] preamble() {
        return new byte[0];
    }

    default RecordWriter writer(OutputStream output, List<StoredValue> added) throws IOException {
        output.write(preamble());
        output.write(header(added));
        return record -> output.write(record.bytes());
    }

    /** Frees what the reader itself has opened. The input is its opener's to close. */
    @Override
    default void close() throws IOException {}
}
