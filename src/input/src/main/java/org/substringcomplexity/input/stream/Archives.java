package org.substringcomplexity.input.stream;

import java.io.IOException;

/** Recognizes compressed input by its content. The libraries are loaded only once one is found. */
public final class Archives {
    private static final String[][] MAGIC_NUMBERS = {
        {"gzip", "1f8b08"},
        {"zstd", "28b52ffd"},
        // A frame to skip, with which parallel compressors begin.
        {"zstd", "5?2a4d18"},
        {"xz", "fd377a585a00"},
        // "BZh" could start a text, so the mark of the first block, or of an empty stream's end, must follow.
        {"bzip2", "425a683?314159265359"},
        {"bzip2", "425a683?177245385090"}
    };

    private Archives() {}

    /** Returns the content of gzip, zstd, xz or bzip2, and any other input itself. */
    public static Lookahead unpack(Lookahead raw) throws IOException {
        for (String[] kind : MAGIC_NUMBERS) {
            if (raw.startsWith(kind[1])) {
                return new Lookahead(Unpacking.of(kind[0], raw));
            }
        }
        if (raw.startsWith("504b0304")) {
            throw new IOException("a zip archive or a spreadsheet; unpack it, or save it as CSV");
        }
        return raw;
    }
}
