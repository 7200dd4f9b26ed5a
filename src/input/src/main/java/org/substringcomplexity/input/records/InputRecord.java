package org.substringcomplexity.input.records;

import java.util.Map;
import java.util.function.Supplier;

/**
 * One record of a file. Reading only finds its bounds; parsing is left to whichever thread asks for the fields.
 *
 * @param line where it starts, from 1. In Parquet it is the row.
 * @param size about how many bytes it has
 * @param parser gives the fields as JSON would have them, or throws {@link IllegalArgumentException} if it is broken
 * @param original gives it as it came, in UTF-8 and with its line end, or as a line of JSON if it has no such form
 */
public record InputRecord(long line, int size, Supplier<Map<String, Object>> parser, Supplier<byte[]> original) {
    public static InputRecord of(long line, byte[] bytes, Supplier<Map<String, Object>> parser) {
        return new InputRecord(line, bytes.length, parser, () -> bytes);
    }

    public static InputRecord broken(long line, String reason) {
        return of(line, new byte[0], () -> {
            throw new IllegalArgumentException(reason);
        });
    }

    /** @throws IllegalArgumentException if the record is broken */
    public Map<String, Object> fields() {
        return parser.get();
    }
}
