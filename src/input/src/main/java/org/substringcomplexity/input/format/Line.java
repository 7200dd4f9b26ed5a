package org.substringcomplexity.input.format;

import java.nio.charset.StandardCharsets;
import org.substringcomplexity.input.stream.Utf8Stream;

/** One line of a file.
 *
 * @param bytes with the line end, or none if the line is too large
 * @param from where it starts in the text, in bytes
 * @param to where the next one starts
 */
record Line(long number, byte[] bytes, boolean oversize, long from, long to) {
    /** Returns the length without the line end. */
    int length() {
        int length = bytes.length;
        while (length > 0 && (bytes[length - 1] == '\n' || bytes[length - 1] == '\r')) {
            length--;
        }
        return length;
    }

    boolean isBlank() {
        int at = 0;
        while (at < bytes.length && bytes[at] >= 0 && bytes[at] <= ' ') {
            at++;
        }
        return at == bytes.length && !oversize;
    }

    boolean startsWith(char first) {
        return bytes.length > 0 && bytes[0] == first;
    }

    String text() {
        return Utf8Stream.decode(bytes, length());
    }

    /** Returns the line end of a record's bytes, which the last record may lack. */
    static String endOf(byte[] bytes) {
        int length = new Line(0, bytes, false, 0, 0).length();
        return new String(bytes, length, bytes.length - length, StandardCharsets.UTF_8);
    }
}
