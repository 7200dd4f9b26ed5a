package org.substringcomplexity.formats.stream;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by its reads of arrays, and not by those of single bytes. */
public abstract class BulkInputStream extends InputStream {
    @Override
    public abstract int read(byte[] target, int start, int length) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }
}
