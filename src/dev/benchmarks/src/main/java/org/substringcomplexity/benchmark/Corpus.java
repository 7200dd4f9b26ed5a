package org.substringcomplexity.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;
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

    static List<String> texts(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .map(line -> Json.parse(line).required("text").asText())
                .toList();
    }

    /** Returns the files below a folder, if there is one, whose endings match a pattern. */
    static List<Path> filesIn(@Nullable Path folder, String endings) throws IOException {
        try (Stream<Path> all =
                folder == null ? Stream.empty() : Files.walk(folder).sorted()) {
            return all.filter(file -> file.toString().matches(".*\\." + endings))
                    .toList();
        }
    }

    static List<byte[]> utf8(List<String> texts) {
        return texts.stream().map(text -> text.getBytes(UTF_8)).toList();
    }

    /** Returns pieces of at most the given UTF-8 size, spread over the file: too many for branches to be learnt. */
    static List<String> pieces(Path file, int size, int count) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        List<String> pieces = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int start = characterStart(bytes, (int) ((bytes.length - size - 1L) * i / count));
            pieces.add(new String(bytes, start, characterStart(bytes, start + size) - start, UTF_8));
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
        return Race.each(utf8(texts), Corpus::deflate);
    }

    static double zstd(byte[] text, String flags) throws Exception {
        Path file = Files.write(Programs.BUILD.resolve("collection"), text);
        Programs.run("sh", "-c", "zstd -f " + flags + " \"$0\"", file).succeeded();
        return Files.size(Path.of(file + ".zst"));
    }

    /** Returns the size under xz's default preset, without the container. */
    static int xz(byte[] text) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try {
            LZMA2Options options = new LZMA2Options();
            options.setDictSize(Math.max(LZMA2Options.DICT_SIZE_MIN, text.length));
            OutputStream packer = options.getOutputStream(new FinishableWrapperOutputStream(packed));
            packer.write(text);
            packer.close();
            return packed.size();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
