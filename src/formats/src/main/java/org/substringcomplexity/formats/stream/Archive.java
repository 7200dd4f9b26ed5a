package org.substringcomplexity.formats.stream;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The kinds of compressed input, which are told by their content. A library is loaded only once its kind is found. */
public enum Archive {
    GZIP("1f8b08"),
    // The second is a frame to skip, with which parallel compressors begin.
    ZSTD("28b52ffd", "5?2a4d18"),
    XZ("fd377a585a00"),
    // "BZh" could start a text, so the mark of the first block, or of an empty stream's end, must follow.
    BZIP2("425a683?314159265359", "425a683?177245385090");

    private static final int TAR_MARK_AT = 257;
    private static final String TAR_MARK = "ustar";

    private final List<String> magicNumbers;

    Archive(String... magicNumbers) {
        this.magicNumbers = List.of(magicNumbers);
    }

    /** Returns null for input that is not compressed. */
    public static @Nullable Archive of(Lookahead raw) throws IOException {
        for (Archive kind : values()) {
            for (String magic : kind.magicNumbers) {
                if (raw.startsWith(magic)) {
                    return kind;
                }
            }
        }
        return null;
    }

    /** Returns a file's content, unpacked if it is an archive. */
    public static Lookahead open(Path file) throws IOException {
        Lookahead raw = new Lookahead(Files.newInputStream(file));
        try {
            return unpack(raw);
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** Returns the content of an archive, and any other input itself. */
    public static Lookahead unpack(Lookahead raw) throws IOException {
        if (raw.startsWith("504b0304")) {
            throw new IOException("a zip archive or a spreadsheet; unpack it, or save it as CSV");
        }
        Archive kind = of(raw);
        Lookahead content = kind == null ? raw : new Lookahead(Unpacking.of(kind.toString(), raw));
        // Only what has come already is searched, so that a slow pipe is not held up.
        content.peek(0);
        String start = new String(content.seen(), StandardCharsets.ISO_8859_1);
        if (start.startsWith(TAR_MARK, TAR_MARK_AT) && start.lastIndexOf(0, TAR_MARK_AT) >= 0) {
            throw new IOException("a tar archive; unpack it with tar, and give the folder");
        }
        return content;
    }

    /** Returns bytes as one member of such an archive. Members may be joined end to end. */
    public byte[] pack(byte[] content) throws IOException {
        return Packing.member(toString(), content);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
