package org.substringcomplexity.formats.stream;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Compresses, at each format's usual level. */
public final class Packing {
    private Packing() {}

    static byte[] member(String kind, byte[] content) throws IOException {
        ByteArrayOutputStream member = new ByteArrayOutputStream(content.length / 3);
        try (OutputStream packer =
                switch (kind) {
                    case "gzip" -> new GZIPOutputStream(member, 1 << 16);
                    case "zstd" -> zstd(member, 1);
                    case "xz" -> new XZOutputStream(member, xzOptions(content.length));
                    default -> new BZip2CompressorOutputStream(member);
                }) {
            packer.write(content);
        }
        return member.toByteArray();
    }

    /** A dictionary that is larger than the content would only take memory. */
    private static LZMA2Options xzOptions(int size) throws IOException {
        LZMA2Options options = new LZMA2Options();
        options.setDictSize(Math.max(LZMA2Options.DICT_SIZE_MIN, size));
        return options;
    }

    /** Writes one frame on zstd's own threads. Some readers of zstd stop after a first member. */
    public static OutputStream zstd(OutputStream packed, int threads) throws IOException {
        return new ZstdOutputStreamNoFinalizer(packed).setChecksum(true).setWorkers(threads);
    }
}
