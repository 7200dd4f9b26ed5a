package org.substringcomplexity.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.substringcomplexity.formats.stream.Utf8Stream;

/**
 * One line of a file, or a block of them while {@link HeldLines} has them.
 *
 * @param bytes with the line end, or none if the line is too large
 * @param from where it starts in the text, in bytes
 * @param to where the next one starts
 */
record Line(long number, byte[] bytes, boolean oversize, long from, long to) {
    int length() {
        return lengthOf(bytes);
    }

    private static int lengthOf(byte[] bytes) {
        int length = bytes.length;
        while (length > 0 && (bytes[length - 1] == '\n' || bytes[length - 1] == '\r')) {
            length--;
        }
        return length;
    }

    boolean isBlank() {
        return isBlankBut(' ');
    }

    boolean isBlankBut(char delimiter) {
        int at = 0;
        while (at < bytes.length && (bytes[at] == delimiter || bytes[at] >= 0 && bytes[at] <= ' ')) {
            at++;
        }
        return at == bytes.length && !oversize;
    }

    boolean startsWith(char first) {
        return bytes.length > 0 && bytes[0] == first;
    }

    String text() {
        return textOf(bytes);
    }

    static String textOf(byte[] bytes) {
        return Utf8Stream.decode(bytes, lengthOf(bytes));
    }

    /** Returns the lines of a block, or a single line itself. */
    List<Line> split() {
        List<Line> lines = new ArrayList<>();
        int start = 0;
        for (int end = 1; end < bytes.length; end++) {
            if (bytes[end - 1] == '\n' || bytes[end - 1] == '\r' && bytes[end] != '\n') {
                lines.add(part(lines.size(), start, end));
                start = end;
            }
        }
        lines.add(start == 0 ? this : part(lines.size(), start, bytes.length));
        return lines;
    }

    private Line part(int index, int start, int end) {
        return new Line(number + index, Arrays.copyOfRange(bytes, start, end), false, from + start, from + end);
    }

    /** Returns the line end of a record's bytes, which the last record may lack. */
    static String endOf(byte[] bytes) {
        int length = lengthOf(bytes);
        return new String(bytes, length, bytes.length - length, UTF_8);
    }
}
