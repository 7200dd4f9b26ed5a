package org.substringcomplexity.formats.stream;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/** Unpacks an archive of any number of members. All that comes before a fault is delivered before the fault is. */
final class Unpacking extends BulkInputStream {
    private static final int LARGEST_ZSTD_WINDOW_LOG = 31;

    private final String kind;
    private final InputStream content;
    private @Nullable IOException failure;

    private Unpacking(String kind, InputStream content) {
        this.kind = kind;
        this.content = content;
    }

    static InputStream of(String kind, InputStream packed) throws IOException {
        try {
            return new Unpacking(kind, open(kind, packed));
        } catch (IOException e) {
            throw explain(kind, e);
        }
    }

    private static InputStream open(String kind, InputStream packed) throws IOException {
        int halfTheHeapInKilobytes =
                (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 11);
        return switch (kind) {
            case "gzip" ->
                GzipCompressorInputStream.builder()
                        .setInputStream(packed)
                        .setDecompressConcatenated(true)
                        .get();
            case "zstd" ->
                new ZstdInputStreamNoFinalizer(new LastByteApart(packed)).setLongMax(LARGEST_ZSTD_WINDOW_LOG);
            case "xz" -> new XZInputStream(new BufferedInputStream(packed), halfTheHeapInKilobytes);
            default -> new BZip2CompressorInputStream(new BufferedInputStream(packed), true);
        };
    }

    private static IOException explain(String kind, IOException cause) {
        if (cause instanceof MemoryLimitException) {
            return new IOException(
                    "the xz dictionary needs more than half the heap; raise it with -Xmx in JAVA_OPTS or after java",
                    cause);
        }
        return new IOException(
                "the " + kind + " archive is cut short or damaged"
                        + (cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")"),
                cause);
    }

    @Override
    public int read(byte[] target, int start, int length) throws IOException {
        if (failure != null) {
            throw failure;
        }
        long before = delivered();
        try {
            return content.read(target, start, length);
        } catch (IOException e) {
            failure = explain(kind, e);
            // Commons Compress throws even if it has filled part of the target.
            int count = (int) (delivered() - before);
            if (count > 0) {
                return count;
            }
            throw failure;
        }
    }

    private long delivered() {
        return content instanceof CompressorInputStream counting ? counting.getBytesRead() : 0;
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    /**
     * Gives the last byte of each read in a read of its own. zstd-jni takes the end of its input for a clean one if any
     * frame has ended since its last read, even when the next frame has begun.
     */
    private static final class LastByteApart extends FilterInputStream {
        private int held = -1;

        LastByteApart(InputStream packed) {
            super(packed);
        }

        @Override
        public int read(byte[] target, int start, int length) throws IOException {
            if (held >= 0) {
                target[start] = (byte) held;
                held = -1;
                return 1;
            }
            int count = in.read(target, start, length);
            if (count > 1) {
                held = Byte.toUnsignedInt(target[start + --count]);
            }
            return count;
        }
    }
}
