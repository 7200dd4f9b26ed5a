package org.substringcomplexity.terminal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/** Makes messages that are safe to show, whatever a file or its name holds. */
public final class Terminal {
    private Terminal() {}

    /** Returns whether standard error is a terminal. The JDK can tell that only of standard input and output. */
    public static boolean showsErrors() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return System.console() != null;
        }
    }

    /** Replaces whatever could move the cursor, start an escape sequence or reorder the line. */
    public static String inert(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> safe.appendCodePoint(isActive(c) ? '\uFFFD' : c));
        return safe.toString();
    }

    /** Returns whether a terminal would act on the code point, and not show it. */
    public static boolean isActive(int codePoint) {
        boolean separatorOrEmbedding = codePoint >= 0x2028 && codePoint <= 0x202E;
        boolean isolate = codePoint >= 0x2066 && codePoint <= 0x2069;
        return Character.isISOControl(codePoint) || separatorOrEmbedding || isolate;
    }

    /** Formats numbers in the same way in every locale. */
    public static String format(String format, Object... arguments) {
        return String.format(Locale.ROOT, format, arguments);
    }

    /** Returns why reading failed. The JDK's message for the common causes is only the path. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return failure.getMessage() + " is in the way";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
