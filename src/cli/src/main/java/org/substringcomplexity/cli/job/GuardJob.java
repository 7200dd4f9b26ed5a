package org.substringcomplexity.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.substringcomplexity.LoopGuard;

/** Copies a stream as it arrives, up to the character or the event that shows a loop. */
public final class GuardJob {
    private GuardJob() {}

    /** Returns whether it found a loop. Only a failure to write is unchecked. */
    public static boolean copy(InputStream input, OutputStream output, boolean events, Consumer<String> notes)
            throws IOException {
        Watch watch = events ? new EventGuard(notes) : new TextGuard(notes);
        ByteBuffer bytes = ByteBuffer.allocate(1 << 13);
        boolean stops = false;
        while (!stops) {
            // The start of a character that the last read cut stands here again, and has been written.
            int written = bytes.position();
            int count = input.read(bytes.array(), written, bytes.remaining());
            if (count < 0) {
                break;
            }
            stops = watch.stops(bytes.limit(written + count).position(0));
            try {
                output.write(bytes.array(), written, stops ? Math.max(0, bytes.position() - written) : count);
                output.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            bytes.compact();
        }
        long length = watch.finish();
        if (length >= 0) {
            notes.accept("the text loops, and was stopped after " + length + " characters");
        }
        return length >= 0;
    }

    /** Takes the stream itself for the text. */
    private static final class TextGuard implements Watch {
        /** An undecodable byte counts as this plus its value, which no valid text has, so that such bytes differ. */
        private static final int ESCAPED_BYTE = 0xDC00;

        private static final int TELLING_START = 10;

        private final LoopGuard guard = new LoopGuard();
        private final CharsetDecoder decoder = UTF_8.newDecoder();
        private final CharBuffer character = CharBuffer.allocate(2);
        private final StringBuilder start = new StringBuilder();
        private final Consumer<String> notes;
        private boolean loops;

        TextGuard(Consumer<String> notes) {
            this.notes = notes;
        }

        /** Takes a character at a time, so that the bytes' position is the end of the one that shows the loop. */
        @Override
        public boolean stops(ByteBuffer bytes) {
            while (!loops) {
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
                if (start.length() < TELLING_START
                        && start.append(character.get(0)).length() == TELLING_START) {
                    hintAtEvents();
                }
                loops = guard.append(character.flip());
            }
            return true;
        }

        private void hintAtEvents() {
            if (Stream.of("data:", "event:", "{\"model\":").anyMatch(start.toString()::startsWith)) {
                notes.accept("this looks like a server's events, which hide a loop; --events watches the text in them");
            }
        }

        @Override
        public long finish() {
            return loops ? guard.length() : -1;
        }
    }
}
