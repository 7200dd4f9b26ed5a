package org.substringcomplexity.formats.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text file as people save it: in UTF-8 or as a byte-order mark says, without the mark, and with CRLF as LF.
 * It never guesses, never replaces a byte, and never waits for input that it does not need, so it can follow a pipe.
 */
public final class TextDecoder extends Reader {
    private static final int BUFFER = 1 << 16;

    /** Pairs of a mark and its encoding. UTF-32LE comes before UTF-16LE, whose mark it starts with. */
    private static final String[][] MARKS = {
        {"efbbbf", "UTF-8"},
        {"fffe0000", "UTF-32LE"},
        {"0000feff", "UTF-32BE"},
        {"fffe", "UTF-16LE"},
        {"feff", "UTF-16BE"}
    };

    private final Lookahead input;
    private final @Nullable Charset unmarked;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private @Nullable CharsetDecoder decoder;

    /** The offset in the input of the start of {@code bytes}. */
    private long offset;

    private boolean inputEnded;
    private boolean finished;
    private boolean heldReturn;

    /** @param unmarked the encoding of input that has no byte-order mark, or null for UTF-8 */
    public TextDecoder(InputStream input, @Nullable Charset unmarked) {
        this.input = new Lookahead(input);
        this.unmarked = unmarked;
    }

    /** Splits a surrogate pair only if the target has room for a single char. */
    @Override
    public int read(char[] target, int start, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (finished) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        if (count > 1 && Character.isHighSurrogate(chars.get(chars.position() + count - 1))) {
            count--;
        }
        chars.get(target, start, count);
        return count;
    }

    private void decodeMore() throws IOException {
        if (decoder == null) {
            decoder = detect().newDecoder();
        }
        chars.clear();
        if (heldReturn) {
            chars.put('\r');
        }
        int held = chars.position();
        CoderResult result = decoder.decode(bytes, chars, inputEnded);
        // The text before an error is delivered first.
        if (chars.position() == held) {
            if (result.isError()) {
                throw new IOException(
                        "not valid " + decoder.charset() + " at byte offset " + (offset + bytes.position())
                                + "; name its encoding with --encoding, such as --encoding windows-1252");
            }
            if (inputEnded) {
                decoder.flush(chars);
                finished = true;
            } else {
                readBytes();
            }
        }
        dropReturnsBeforeLineFeeds();
    }

    private void dropReturnsBeforeLineFeeds() {
        char[] array = chars.array();
        int end = chars.position();
        int kept = 0;
        for (int i = 0; i < end; i++) {
            if (array[i] == '\n' && i > 0 && array[i - 1] == '\r') {
                kept--;
            }
            array[kept++] = array[i];
        }
        heldReturn = !finished && kept > 0 && array[kept - 1] == '\r';
        chars.position(0).limit(heldReturn ? kept - 1 : kept);
    }

    private void readBytes() throws IOException {
        offset += bytes.position();
        bytes.compact();
        int count = input.read(bytes.array(), bytes.position(), bytes.remaining());
        inputEnded = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }

    private Charset detect() throws IOException {
        for (String[] mark : MARKS) {
            if (input.startsWith(mark[0])) {
                offset = mark[0].length() / 2;
                input.skipNBytes(offset);
                return Charset.forName(mark[1]);
            }
        }
        if (unmarked == null && looksWide(input.seen())) {
            throw new IOException("looks like UTF-16 or UTF-32 without a byte-order mark (NUL at byte offset "
                    + new String(input.seen(), StandardCharsets.ISO_8859_1).indexOf(0)
                    + "); name its encoding with --encoding, such as --encoding UTF-16LE or UTF-8");
        }
        return Objects.requireNonNullElse(unmarked, UTF_8);
    }

    /** Latin text in UTF-16 or UTF-32 is also valid UTF-8, full of NULs, and would be measured without complaint. */
    public static boolean looksWide(byte[] start) {
        int sample = Math.min(start.length, 1024);
        int zeros = 0;
        for (int i = 0; i < sample; i++) {
            zeros += start[i] == 0 ? 1 : 0;
        }
        return sample >= 8 && zeros * 3 >= sample;
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
