package org.substringcomplexity.formats.parquet;

import static org.junit.Assert.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.junit.Test;

/** The two layouts that files call LZ4. */
public class ParquetCodecsTest {
    private static final byte[] TEXT = "so it goes, ".repeat(40).getBytes(StandardCharsets.UTF_8);

    private static byte[] unpack(byte[] page, int size) throws IOException {
        return new ParquetCodecs()
                .getDecompressor(CompressionCodecName.LZ4)
                .decompress(BytesInput.from(page), size)
                .toInputStream()
                .readAllBytes();
    }

    @Test
    public void lz4IsReadWithHadoopsFramesAndWithout() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream packer = new BlockLZ4CompressorOutputStream(packed)) {
            packer.write(TEXT);
        }
        byte[] block = packed.toByteArray();
        assertArrayEquals(TEXT, unpack(block, TEXT.length));
        ByteBuffer frames = ByteBuffer.allocate(2 * (8 + block.length));
        while (frames.hasRemaining()) {
            frames.putInt(TEXT.length).putInt(block.length).put(block);
        }
        assertArrayEquals(
                ByteBuffer.allocate(2 * TEXT.length).put(TEXT).put(TEXT).array(),
                unpack(frames.array(), 2 * TEXT.length));
    }
}
