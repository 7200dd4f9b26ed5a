package org.substringcomplexity.cli.job;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.formats.RecordFiles;
import org.substringcomplexity.formats.records.OutputRecord;
import org.substringcomplexity.formats.records.RecordWriter;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.formats.stream.Packing;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.terminal.Terminal;

/** One output file for the records of an input, in that input's format and compression. */
final class OutputFile implements Closeable {
    /** An archive's members hold this much each, so that any thread can pack one. */
    private static final int BLOCK = 1 << 20;

    private static final byte[] MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final Path path;
    private final PendingFile file;
    private final Blocks blocks;
    private final OutputStream content;
    private @Nullable RecordWriter writer;
    private boolean hasRecords;

    /** Is unchecked, as it comes from a record's last step, and tells a failure to write from one to read. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(Path path, IOException cause) {
            super("could not write " + path + ": " + Terminal.reason(cause), cause);
        }
    }

    private interface Action {
        void run() throws IOException;
    }

    OutputFile(Path path, @Nullable Archive archive, OrderedWork packing, int threads) {
        this.path = path;
        try {
            Files.createDirectories(path.getParent());
            blocks = new Blocks(archive == Archive.ZSTD ? null : archive, packing);
            content =
                    archive == Archive.ZSTD ? new BufferedOutputStream(Packing.zstd(blocks, threads), 1 << 16) : blocks;
            file = new PendingFile(path);
        } catch (IOException e) {
            throw new Failure(path, e);
        }
    }

    private void attempt(Action action) {
        try {
            action.run();
        } catch (IOException e) {
            throw new Failure(path, e);
        }
    }

    void start(RecordFiles.Opened model, List<StoredValue> added) {
        attempt(() -> {
            content.write(MARK, 0, model.marked() ? MARK.length : 0);
            writer = model.records().writer(content, added);
        });
    }

    PendingFile file() {
        return file;
    }

    boolean hasRecords() {
        return hasRecords;
    }

    void write(OutputRecord record) {
        hasRecords = true;
        attempt(() -> Objects.requireNonNull(writer).write(record));
    }

    /** Writes the bytes of a record that could not be held. */
    void copy(InputStream text, long count) {
        hasRecords = true;
        attempt(() -> {
            for (long left = count; left > 0; left -= BLOCK) {
                byte[] piece = text.readNBytes((int) Math.min(left, BLOCK));
                if (piece.length < Math.min(left, BLOCK)) {
                    throw new IOException("its input has changed");
                }
                content.write(piece);
            }
        });
    }

    void seal() {
        attempt(() -> {
            Objects.requireNonNull(writer).finish();
            content.close();
            file.seal();
        });
    }

    /** Deletes the file unless it has been published. */
    @Override
    public void close() throws IOException {
        try (file) {
            blocks.abandoned = true;
            // This frees zstd's memory and threads.
            content.close();
        }
    }

    /** Gathers bytes into blocks, and has each packed if the file is an archive. */
    private final class Blocks extends ByteArrayOutputStream {
        private final @Nullable Archive archive;
        private final OrderedWork packing;
        private boolean empty = true;
        private boolean abandoned;

        Blocks(@Nullable Archive archive, OrderedWork packing) {
            this.archive = archive;
            this.packing = packing;
        }

        @Override
        public void write(byte[] bytes, int start, int length) {
            for (int at = start; at < start + length && !abandoned; at += BLOCK) {
                super.write(bytes, at, Math.min(BLOCK, start + length - at));
                if (count >= BLOCK) {
                    send();
                }
            }
        }

        private void send() {
            if (archive == null) {
                attempt(() -> file.write(buf, 0, count));
            } else {
                byte[] block = toByteArray();
                packing.add(block.length, () -> pack(archive, block));
            }
            reset();
            empty = false;
        }

        private Runnable pack(Archive kind, byte[] block) {
            try {
                byte[] member = kind.pack(block);
                return () -> attempt(() -> file.write(member, 0, member.length));
            } catch (IOException e) {
                throw new Failure(path, e);
            }
        }

        /** Even an empty archive has a member. */
        @Override
        public void close() {
            if (!abandoned) {
                if (count > 0 || empty) {
                    send();
                }
                packing.finish();
            }
        }
    }
}
