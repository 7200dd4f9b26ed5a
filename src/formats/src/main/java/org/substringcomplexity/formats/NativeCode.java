package org.substringcomplexity.formats;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.xerial.snappy.SnappyError;

/** Explains code that cannot be loaded. zstd and snappy unpack theirs to the temporary folder, and run it there. */
public final class NativeCode {
    private NativeCode() {}

    /** Returns the message for such a failure, and throws any other. */
    public static String explain(Error failure) {
        if (!(failure instanceof LinkageError || failure instanceof SnappyError)) {
            throw failure;
        }
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String reason = cause.toString().lines().findFirst().orElseThrow();
        if (Arrays.stream(cause.getStackTrace()).noneMatch(NativeCode::isInCodec)) {
            return "Java could not load a part of the program: " + reason;
        }
        String folder = System.getProperty("java.io.tmpdir");
        return runsPrograms(Path.of(folder))
                ? "the native code of zstd or snappy could not be loaded: " + reason
                : "zstd and snappy need a temporary folder in which programs may run, but could not be loaded from "
                        + folder + "; name another with -Djava.io.tmpdir=FOLDER in JAVA_OPTS or after java";
    }

    private static boolean isInCodec(StackTraceElement call) {
        return call.getClassName().startsWith("com.github.luben.zstd.")
                || call.getClassName().startsWith("org.xerial.snappy.");
    }

    /** On a file system that is mounted with noexec, no file counts as executable. */
    private static boolean runsPrograms(Path folder) {
        try {
            File trial =
                    Files.createTempFile(folder, "substring-complexity-", null).toFile();
            boolean runs = trial.setExecutable(true) && trial.canExecute();
            return trial.delete() && runs;
        } catch (IOException unwritable) {
            return false;
        }
    }
}
