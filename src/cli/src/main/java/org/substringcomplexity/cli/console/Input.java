package org.substringcomplexity.cli.console;

import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.formats.stream.BulkInputStream;
import org.substringcomplexity.formats.stream.Lookahead;

/** One file, or standard input, as it is being read. */
public final class Input implements Closeable {
    public final String name;
    private final InputStream source;
    public final Progress progress;
    private final JsonLines output;
    /** Returns the bytes as they are. Read either these or the content. */
    public final Lookahead raw;

    private final CRC32 crc = new CRC32();
    private long size;
    private boolean ended;
    private @Nullable Lookahead content;
    private @Nullable Idler idler;
    private @Nullable Archive archive;

    /** Work to do while the input has nothing to give. */
    public interface Idler {
        /** Does a little of it, and returns false if there was none. */
        boolean step();
    }

    private Input(String name, InputStream source, Progress progress, JsonLines output) {
        this.name = name;
        this.source = source;
        this.progress = progress;
        this.output = output;
        raw = new Lookahead(new Watched());
    }

    static Input open(String name, InputStream standardInput, Progress progress, JsonLines output) throws IOException {
        if (name.equals("-")) {
            return new Input(name, standardInput, progress, output);
        }
        // A FileInputStream can tell how much a named pipe holds, but gives no reason for a failure to open.
        File file = new File(name);
        boolean opens = file.canRead() && !file.isDirectory();
        return new Input(
                name, opens ? new FileInputStream(file) : Files.newInputStream(file.toPath()), progress, output);
    }

    /** Returns the bytes, unpacked if they are an archive. */
    public Lookahead content() throws IOException {
        if (content == null) {
            archive = Archive.of(raw);
            content = Archive.unpack(raw);
        }
        return content;
    }

    /** Returns null unless the input is a regular file, which can be read again. */
    @Nullable
    public Path file() {
        return !name.equals("-") && new File(name).isFile() ? Path.of(name) : null;
    }

    /** Returns null for an input that is not compressed. */
    public @Nullable Archive archive() throws IOException {
        content();
        return archive;
    }

    /** A regular file never keeps its reader waiting. */
    public void whileIdle(Idler work) {
        idler = file() == null ? work : null;
    }

    /** Reads what is left, and returns the size and the CRC-32 of all the bytes that this reading has seen. */
    public String checksum() throws IOException {
        byte[] rest = new byte[ended ? 0 : 1 << 16];
        while (!ended) {
            take(rest, 0, rest.length);
        }
        return size + ":" + Long.toHexString(crc.getValue());
    }

    private int take(byte[] target, int start, int length) throws IOException {
        int count = source.read(target, start, length);
        ended |= count < 0;
        // Standard input has no output of its own to mark.
        crc.update(target, start, name.equals("-") ? 0 : Math.max(count, 0));
        size += Math.max(count, 0);
        progress.addBytes(Math.max(count, 0));
        return count;
    }

    @Override
    @SuppressWarnings("try") // the resource is only closed
    public void close() throws IOException {
        try (InputStream file = name.equals("-") ? null : source) {
            (content == null ? raw : content).close();
        }
    }

    /** Counts the bytes, and lets out all that is ready before a read that may block. */
    private final class Watched extends BulkInputStream {
        @Override
        public int read(byte[] target, int start, int length) throws IOException {
            boolean busy = idler != null;
            while (busy && source.available() == 0) {
                busy = idler.step();
            }
            output.flush();
            return take(target, start, length);
        }
    }
}
