package org.substringcomplexity.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.terminal.Terminal;

/** Writes objects of strings, finite numbers and booleans, one a line. A JSON library would slow each start. */
public final class JsonLines {
    private final BufferedOutputStream output;
    private @Nullable Progress progress;
    private boolean unflushed;

    public JsonLines(OutputStream output) {
        this.output = new BufferedOutputStream(output, 1 << 16);
    }

    /** Has a progress line erased before each write, as both may go to one terminal. */
    void beforeWriting(Progress line) {
        progress = line;
    }

    /** Returns the object's line. Any thread may call this. */
    public static byte[] encode(Map<String, ?> object) {
        StringBuilder line = new StringBuilder(256);
        append(object, line);
        return line.append('\n').toString().getBytes(UTF_8);
    }

    public void write(Map<String, ?> object) {
        write(encode(object));
    }

    /** Ends the line if the bytes do not. Failures are unchecked, which tells them from failures to read. */
    public void write(byte[] lines) {
        unflushed = true;
        try {
            output.write(lines);
            if (lines.length > 0 && lines[lines.length - 1] != '\n' && lines[lines.length - 1] != '\r') {
                output.write('\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public synchronized void flush() {
        if (progress != null && unflushed && System.console() != null) {
            progress.erase();
        }
        unflushed = false;
        try {
            output.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An unpaired surrogate has no UTF-8. */
    private static boolean isPaired(String text, int at) {
        return Character.isSupplementaryCodePoint(
                Character.isHighSurrogate(text.charAt(at)) ? text.codePointAt(at) : text.codePointBefore(at + 1));
    }

    private static void append(Object value, StringBuilder line) {
        if (value instanceof Map<?, ?> object) {
            line.append('{');
            String separator = "";
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                line.append(separator);
                append(entry.getKey(), line);
                line.append(':');
                append(entry.getValue(), line);
                separator = ",";
            }
            line.append('}');
        } else if (value instanceof String text) {
            line.append('"');
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                if (Terminal.isActive(c) || Character.isSurrogate(c) && !isPaired(text, i)) {
                    line.append("\\u").append(HexFormat.of().toHexDigits(c));
                } else {
                    line.append(c == '"' || c == '\\' ? "\\" : "").append(c);
                }
            }
            line.append('"');
        } else {
            line.append(value);
        }
    }
}
