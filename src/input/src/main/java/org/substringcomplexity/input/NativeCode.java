package org.substringcomplexity.input;

import org.xerial.snappy.SnappyError;

/** zstd and snappy unpack their native code to the temporary folder, and throw an {@link Error} if they cannot. */
public final class NativeCode {
    private NativeCode() {}

    /** Returns the message for such a failure, and throws any other. */
    public static String explain(Error failure) {
        if (!(failure instanceof LinkageError || failure instanceof SnappyError)) {
            throw failure;
        }
        return "zstd and snappy need a temporary folder in which programs may run, but could not be loaded from "
                + System.getProperty("java.io.tmpdir") + "; name another with java -Djava.io.tmpdir=FOLDER";
    }
}
