package org.substringcomplexity.cli.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.substringcomplexity.LoopGuard;

/** Copies a stream as it arrives, up to the character that shows a loop. */
public final class GuardJob {
    /** An undecodable byte counts as this plus its value, which no valid text has, so that different ones differ. */
    private static final int ESCAPED_BYTE = 0xDC00;

    private final LoopGuard guard = new LoopGuard();
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final CharBuffer character = CharBuffer.allocate(2);

    /** Returns whether it stopped at a loop. Only a failure to write is unchecked. */
    public boolean copy(InputStream input, OutputStream output) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(1 << 13);
        while (true) {
            // The start of a character that the last read cut stands here again, and has been written.
            int written = bytes.position();
            int count = input.read(bytes.array(), written, bytes.remaining());
            if (count < 0) {
                return false;
            }
            boolean loops = showsLoop(bytes.limit(written + count).position(0));
            try {
                output.write(bytes.array(), written, loops ? Math.max(0, bytes.position() - written) : count);
                output.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            if (loops) {
                return true;
            }
            bytes.compact();
        }
    }

    /** Returns the characters that were copied. */
    public long length() {
        return guard.length();
    }

    /** Takes a character at a time, so that the bytes' position is the end of the one that shows the loop. */
    private boolean showsLoop(ByteBuffer bytes) {
        while (true) {
            CoderResult result = decoder.decode(bytes, character.clear().limit(1), false);
            if (result.isOverflow() && character.position() == 0) {
                result = decoder.decode(bytes, character.limit(2), false);
            }
            if (character.position() == 0 && !result.isError()) {
                return false;
            }
            if (character.position() == 0) {
                character.put((char) (ESCAPED_BYTE + Byte.toUnsignedInt(bytes.get())));
            }
            if (guard.append(character.flip())) {
                return true;
            }
        }
    }
}
