package org.substringcomplexity.formats.parquet;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4SafeDecompressor;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;
import org.substringcomplexity.formats.stream.Archive;
import org.xerial.snappy.Snappy;

/** Packs and unpacks pages. The library's own factory needs Hadoop, and believes any size that a page claims. */
final class ParquetCodecs implements CompressionCodecFactory {
    private static final long LARGEST_PAGE = Runtime.getRuntime().maxMemory() / 4;

    /** A failure whose message is meant for users. */
    private static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    /** The library wraps a failure several times, in messages that can quote the data. */
    static String explain(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal) {
                return cause.getMessage();
            }
        }
        return "the Parquet data is damaged, or in an encoding that cannot be read";
    }

    private static byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        if (size > LARGEST_PAGE) {
            throw new Refusal("a page unpacks to " + (size >> 20) + " MB, over a quarter of the heap;"
                    + " raise that with -Xmx in JAVA_OPTS or after java");
        }
        if (codec == CompressionCodecName.UNCOMPRESSED || size == 0) {
            return size == 0 ? new byte[0] : packed;
        }
        if (codec == CompressionCodecName.SNAPPY) {
            if (Snappy.uncompressedLength(packed) != size) {
                throw new IOException("a page has the wrong size");
            }
            return Snappy.uncompress(packed);
        }
        if (codec == CompressionCodecName.LZ4 || codec == CompressionCodecName.LZ4_RAW) {
            return unpackLz4(packed, size, codec == CompressionCodecName.LZ4);
        }
        InputStream input = new ByteArrayInputStream(packed);
        try (InputStream content =
                switch (codec) {
                    case GZIP -> new GZIPInputStream(input);
                    case ZSTD -> new ZstdInputStreamNoFinalizer(input);
                    case BROTLI -> new BrotliInputStream(input);
                    default ->
                        throw new Refusal("compressed with " + codec + "; use snappy, zstd, gzip, brotli or lz4");
                }) {
            byte[] page = new byte[size];
            new DataInputStream(content).readFully(page);
            return page;
        }
    }

    /** Under the old name LZ4, some writers put each block behind its two sizes, as Hadoop does, and others do not. */
    private static byte[] unpackLz4(byte[] packed, int size, boolean mayBeFramed) throws IOException {
        LZ4SafeDecompressor blocks = LZ4Factory.safeInstance().safeDecompressor();
        byte[] page = new byte[size];
        ByteBuffer frames = ByteBuffer.wrap(packed);
        int filled = 0;
        try {
            while (mayBeFramed && frames.hasRemaining()) {
                int end = Math.addExact(filled, frames.getInt());
                do {
                    int length = frames.getInt();
                    filled += blocks.decompress(packed, frames.position(), length, page, filled);
                    frames.position(frames.position() + length);
                } while (filled < end);
            }
        } catch (RuntimeException notFramed) {
            filled = 0;
        }
        if (filled != size && blocks.decompress(packed, page) != size) {
            throw new IOException("a page has the wrong size");
        }
        return page;
    }

    /** Returns the nearest codec that can be written. Parquet has deprecated LZ4, and Java cannot pack Brotli. */
    static CompressionCodecName writable(CompressionCodecName codec) {
        return switch (codec) {
            case LZ4 -> CompressionCodecName.LZ4_RAW;
            case BROTLI, LZO -> CompressionCodecName.ZSTD;
            default -> codec;
        };
    }

    private static byte[] pack(CompressionCodecName codec, byte[] page) throws IOException {
        return switch (codec) {
            case SNAPPY -> Snappy.compress(page);
            case GZIP -> Archive.GZIP.pack(page);
            case ZSTD -> Zstd.compress(page);
            case LZ4_RAW -> LZ4Factory.safeInstance().fastCompressor().compress(page);
            default -> page;
        };
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new Codec(codec);
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return new Codec(codec);
    }

    @Override
    public void release() {}

    private record Codec(CompressionCodecName getCodecName) implements BytesInputCompressor, BytesInputDecompressor {
        @Override
        public BytesInput decompress(BytesInput packed, int size) throws IOException {
            return BytesInput.from(unpack(getCodecName, packed.toInputStream().readAllBytes(), size));
        }

        @Override
        public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) throws IOException {
            byte[] packed = new byte[packedSize];
            input.get(packed);
            output.put(unpack(getCodecName, packed, size));
        }

        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) page.size());
            page.writeAllTo(bytes);
            return BytesInput.from(pack(getCodecName, bytes.toByteArray()));
        }

        @Override
        public void release() {}
    }
}
