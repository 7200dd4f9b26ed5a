package org.substringcomplexity.formats.records;

import java.util.Map;
import org.substringcomplexity.formats.error.BrokenRecord;

/** A record that is too large to hold. It is bytes [from, to) of the file's text, which can be read again for it. */
public record OversizeRecord(long line, long from, long to, SizeLimit limit) implements InputRecord {
    @Override
    public int size() {
        return 0;
    }

    @Override
    public Map<String, Object> fields() {
        throw refusal();
    }

    @Override
    public byte[] bytes() {
        throw refusal();
    }

    @Override
    public OutputRecord edited(Map<String, Object> fields, Edits edits) {
        throw refusal();
    }

    private BrokenRecord refusal() {
        return new BrokenRecord(limit.refusal());
    }
}
