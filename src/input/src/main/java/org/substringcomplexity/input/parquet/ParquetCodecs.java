package org.substringcomplexity.input.parquet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Unpacks Parquet's pages. The library's own factory needs Hadoop, and believes any size that a page claims. */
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
            throw new Refusal(
                    "a page unpacks to " + (size >> 20) + " MB, over a quarter of the heap; raise that with java -Xmx");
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
        InputStream input = new ByteArrayInputStream(packed);
        try (InputStream content =
                switch (codec) {
                    case GZIP -> new GZIPInputStream(input);
                    case ZSTD -> new ZstdInputStreamNoFinalizer(input);
                    case LZ4_RAW -> new BlockLZ4CompressorInputStream(input);
                    default -> throw new Refusal("compressed with " + codec + "; use snappy, zstd, gzip or lz4_raw");
                }) {
            byte[] page = new byte[size];
            new DataInputStream(content).readFully(page);
            return page;
        }
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput packed, int size) throws IOException {
                return BytesInput.from(unpack(codec, packed.toInputStream().readAllBytes(), size));
            }

            @Override
            public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                input.get(packed);
                output.put(unpack(codec, packed, size));
            }

            @Override
            public void release() {
                // It holds nothing.
            }
        };
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet is only read");
    }

    @Override
    public void release() {
        // It holds nothing.
    }
}
