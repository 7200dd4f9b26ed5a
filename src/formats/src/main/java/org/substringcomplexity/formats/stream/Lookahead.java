package org.substringcomplexity.formats.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A stream whose start can be looked at before it is read. It waits only for the bytes that it is asked for. */
public final class Lookahead extends BulkInputStream {
    private static final int CAPACITY = 1 << 14;

    private final InputStream input;

    /** The bytes that have been looked at and not read are ahead[position, size). */
    private final byte[] ahead = new byte[CAPACITY];

    private int position;
    private int size;
    private boolean ended;

    public Lookahead(InputStream input) {
        this.input = input;
    }

    /** Returns a byte that is still to be read, or −1 past the end or too far ahead. Call it before reading. */
    public int peek(int offset) throws IOException {
        while (position + offset >= size && size < CAPACITY && !ended) {
            int count = input.read(ahead, size, CAPACITY - size);
            ended = count < 0;
            size += Math.max(count, 0);
        }
        return position + offset < size ? Byte.toUnsignedInt(ahead[position + offset]) : -1;
    }

    /** @param pattern pairs of hexadecimal digits, in which {@code ?} is any digit */
    public boolean startsWith(String pattern) throws IOException {
        for (int i = 0; i < pattern.length(); i++) {
            int next = peek(i / 2);
            int digit = i % 2 == 0 ? next >> 4 : next & 0xF;
            if (next < 0 || pattern.charAt(i) != '?' && Character.digit(pattern.charAt(i), 16) != digit) {
                return false;
            }
        }
        return true;
    }

    /** Returns what has been looked at so far. */
    public byte[] seen() {
        return Arrays.copyOf(ahead, size);
    }

    @Override
    public int read(byte[] target, int start, int length) throws IOException {
        if (position == size) {
            return ended ? -1 : input.read(target, start, length);
        }
        int count = Math.min(length, size - position);
        System.arraycopy(ahead, position, target, start, count);
        position += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
