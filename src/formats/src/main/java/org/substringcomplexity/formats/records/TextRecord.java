package org.substringcomplexity.formats.records;

import java.util.Map;
import org.substringcomplexity.formats.error.BrokenRecord;

/** A record of a text file. */
public record TextRecord(long line, byte[] bytes, Syntax syntax) implements InputRecord {
    /** That of a blank line which is no record, but is written where it stood. */
    public static final Syntax BLANK = line -> Map.of("text", "");

    /** How a format's records are read and changed. Any thread may use it. */
    public interface Syntax {
        /** @throws BrokenRecord if the record is broken */
        Map<String, Object> parse(byte[] record);

        default byte[] edit(byte[] record, Map<String, Object> fields, Edits edits) {
            throw new UnsupportedOperationException("the format has no edits");
        }
    }

    public static Syntax broken(String reason) {
        return record -> {
            throw new BrokenRecord(reason);
        };
    }

    @Override
    public int size() {
        return bytes.length;
    }

    @Override
    public Map<String, Object> fields() {
        return syntax.parse(bytes);
    }

    @Override
    public OutputRecord edited(Map<String, Object> fields, Edits edits) {
        return new TextRecord(line, syntax.edit(bytes, fields, edits), syntax);
    }
}
