package org.substringcomplexity.benchmark;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import org.substringcomplexity.testing.Json;
import org.tukaani.xz.FinishableWrapperOutputStream;
import org.tukaani.xz.LZMA2Options;

/** The data folder's texts, and the compressors that they are measured against. */
final class Corpus {
    static final String ENGLISH = "bible.txt";
    static final String GENOMES = "sars-cov-2-100.fasta";
    static final String REVISIONS = "document-revisions.txt";
    static final String REASONING = "loops/reasoning.ndjson";
    static final String GENERATIONS = "generations.ndjson";
    static final List<String> FILES = List.of(ENGLISH, "hongloumeng_zh.txt", "chr19head.txt", REVISIONS, GENOMES);

    private static final Deflater DEFLATER = new Deflater(6);
    private static final byte[] SCRATCH = new byte[1 << 16];

    private Corpus() {}

    /** Returns the text of each line of a JSON Lines file. */
    static List<String> texts(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> Json.parse(line).required("text").asText())
                .toList();
    }

    static List<byte[]> utf8(List<String> texts) {
        return texts.stream().map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
    }

    /** Returns pieces of at most the given UTF-8 size, spread over the file: too many for branches to be learnt. */
    static List<String> pieces(Path file, int size, int count) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        List<String> pieces = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int start = characterStart(bytes, (int) ((bytes.length - size - 1L) * i / count));
            pieces.add(new String(bytes, start, characterStart(bytes, start + size) - start, StandardCharsets.UTF_8));
        }
        return pieces;
    }

    private static int characterStart(byte[] bytes, int position) {
        int start = position;
        while ((bytes[start] & 0xC0) == 0x80) {
            start--;
        }
        return start;
    }

    /** Compresses with a reused compressor, as a zlib ratio does, and returns the compressed size. */
    static int deflate(byte[] text) {
        DEFLATER.reset();
        DEFLATER.setInput(text);
        DEFLATER.finish();
        int size = 0;
        while (!DEFLATER.finished()) {
            size += DEFLATER.deflate(SCRATCH);
        }
        return size;
    }

    /** Returns work that compresses each text. They are encoded beforehand, which favours the compressor. */
    static Race.Rival deflating(List<String> texts) {
        List<byte[]> encoded = utf8(texts);
        return () -> encoded.stream().mapToLong(Corpus::deflate).sum();
    }

    /** Returns the size under the program zstd. */
    static long zstd(byte[] text, String... flags) throws IOException, InterruptedException {
        Path file = Files.write(Files.createTempFile("collection", null), text);
        try {
            List<String> command = new ArrayList<>(List.of("zstd", "--stdout", file.toString()));
            command.addAll(List.of(flags));
            Process zstd = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            long size = zstd.getInputStream().transferTo(OutputStream.nullOutputStream());
            if (zstd.waitFor() != 0) {
                throw new IOException("zstd failed");
            }
            return size;
        } finally {
            Files.delete(file);
        }
    }

    /** Returns the size under xz's default preset, without the container. */
    static int xz(byte[] text) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try {
            LZMA2Options options = new LZMA2Options();
            options.setDictSize(Math.max(LZMA2Options.DICT_SIZE_MIN, text.length));
            try (OutputStream packer = options.getOutputStream(new FinishableWrapperOutputStream(packed))) {
                packer.write(text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.size();
    }
}
