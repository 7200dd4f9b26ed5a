package org.substringcomplexity.input.format;

import org.substringcomplexity.input.stream.Utf8Stream;

/** One line of a file.
 *
 * @param bytes with the line end, or none if the line is too large */
record Line(long number, byte[] bytes, boolean oversize) {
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
}
