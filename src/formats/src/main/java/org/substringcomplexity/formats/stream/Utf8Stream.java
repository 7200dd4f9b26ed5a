package org.substringcomplexity.formats.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.substringcomplexity.formats.error.BrokenRecord;

/** A reader's text as UTF-8. It reads once for each refill, so it can follow a pipe. */
public final class Utf8Stream extends BulkInputStream {
    private final Reader text;
    private final char[] chars = new char[1 << 14];
    private ByteArrayInputStream bytes = new ByteArrayInputStream(new byte[0]);

    /** A high surrogate at chars[0] that waits for its other half. */
    private int held;

    public Utf8Stream(Reader text) {
        this.text = text;
    }

    /** Returns a text's UTF-8, with U+FFFD for an unpaired surrogate, as Lucene has it. */
    public static byte[] encode(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                int[] scalars = text.codePoints()
                        .map(c -> Character.getType(c) == Character.SURROGATE ? 0xFFFD : c)
                        .toArray();
                return new String(scalars, 0, scalars.length).getBytes(UTF_8);
            }
        }
        return text.getBytes(UTF_8);
    }

    private boolean refill() throws IOException {
        while (bytes.available() == 0) {
            int count = text.read(chars, held, chars.length - held);
            int size = held + Math.max(count, 0);
            if (size == 0 && count < 0) {
                return false;
            }
            held = count > 0 && Character.isHighSurrogate(chars[size - 1]) ? 1 : 0;
            bytes = new ByteArrayInputStream(encode(new String(chars, 0, size - held)));
            chars[0] = chars[Math.max(size - 1, 0)];
        }
        return true;
    }

    @Override
    public int read(byte[] target, int start, int length) throws IOException {
        return refill() ? bytes.read(target, start, length) : -1;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }

    /** @throws BrokenRecord if the bytes are not UTF-8 */
    public static String decode(byte[] bytes) {
        return decode(bytes, bytes.length);
    }

    public static String decode(byte[] bytes, int length) {
        String text = new String(bytes, 0, length, UTF_8);
        try {
            // The quick way replaces bad bytes, so only a text with the replacement needs the strict one.
            if (text.indexOf('\uFFFD') >= 0) {
                UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length));
            }
            return text;
        } catch (CharacterCodingException e) {
            throw new BrokenRecord(
                    "not valid UTF-8; name the file's encoding with --encoding, such as --encoding windows-1252", e);
        }
    }
}
