package org.substringcomplexity.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.testing.Json;

/** How closely estimates follow exact values, and exact values follow compressors. Nothing here is timed. */
record AgreementTables(Path data) {
    private static final int COMPARED = 28;
    private static final double CLOSE = 1.5;

    void estimates() throws IOException, InterruptedException {
        Table.start("Errors of estimates", "file", "exact δ", "k̃", "--estimate", "the aggregation");
        for (String file : Stream.concat(Stream.of("alice29.txt", "lcet10.txt"), Corpus.FILES.stream())
                .toList()) {
            String text = Files.readString(data.resolve(file));
            Measurement exact = SubstringComplexity.of(text);
            Table.row(
                    "%s | %,.1f | %d | %+.1f%% | %+.1f%%",
                    file,
                    exact.delta(),
                    exact.k(),
                    100 * (Jar.numbers("delta", "--estimate", data.resolve(file))[0] / exact.delta() - 1),
                    100 * (SketchProbe.estimate(Corpus.utf8(List.of(text)), 1) / exact.delta() - 1));
        }
    }

    void compressors() throws IOException {
        Table.start("Rank correlation of ratio with compressed size over size", "file", "texts", "zlib", "xz");
        for (String file :
                List.of(Corpus.GENERATIONS, Corpus.REASONING, "loops/chat.ndjson", "loops/japanese.ndjson")) {
            List<String> texts = Corpus.texts(data.resolve(file)).stream()
                    .filter(text -> !text.isEmpty())
                    .toList();
            List<byte[]> encoded = Corpus.utf8(texts);
            double[] ratios = texts.stream()
                    .mapToDouble(text -> SubstringComplexity.of(text).ratio())
                    .toArray();
            Table.row(
                    "%s | %,d | %.3f | %.3f",
                    file,
                    texts.size(),
                    rankCorrelation(
                            ratios,
                            encoded.stream()
                                    .mapToDouble(text -> (double) Corpus.deflate(text) / text.length)
                                    .toArray()),
                    rankCorrelation(
                            ratios,
                            encoded.stream()
                                    .mapToDouble(text -> (double) Corpus.xz(text) / text.length)
                                    .toArray()));
        }
    }

    /** Each line of a log is a value, and so is each text of JSON Lines. Any other file is one. */
    void sizes(@Nullable Path more) throws IOException, InterruptedException {
        List<Path> files = new ArrayList<>();
        for (Path folder : more == null ? List.of(data) : List.of(data, more)) {
            try (Stream<Path> all = Files.walk(folder)) {
                all.filter(file -> file.toString().matches(".*\\.(txt|log|ndjson|fasta)"))
                        .sorted()
                        .forEach(files::add);
            }
        }
        Table.start(
                "zstd's size over compressed_bytes",
                "collection",
                "bytes",
                "compressed_bytes",
                "zstd -19 --long",
                "zstd -3",
                "zstd -19 --long, by characters");
        int close = 0;
        for (Path file : files) {
            String name = file.getFileName().toString();
            List<String> values = name.endsWith(".ndjson")
                    ? Corpus.texts(file)
                    : name.endsWith(".log") ? Files.readAllLines(file) : List.of(Files.readString(file));
            List<byte[]> encoded = Corpus.utf8(values);
            long estimate = SketchProbe.compressedBytes(encoded, Options.Unit.BYTE);
            byte[] joined = String.join("\n", values).getBytes(StandardCharsets.UTF_8);
            double strong = Corpus.zstd(joined, "-19", "--long");
            close += Math.max(strong / estimate, estimate / strong) <= CLOSE ? 1 : 0;
            Table.row(
                    "%s | %,d | %,d | %.2f | %.2f | %.2f",
                    name,
                    joined.length,
                    estimate,
                    strong / estimate,
                    (double) Corpus.zstd(joined, "-3") / estimate,
                    strong / SketchProbe.compressedBytes(encoded, Options.Unit.CHAR));
        }
        Table.row("within a factor of %.1f | | | %d of %d | |", CLOSE, close, files.size());
    }

    void distances() throws IOException, InterruptedException {
        Table.start(
                "Distances of all pairs among " + COMPARED + " texts",
                "texts",
                "median distance",
                "rank correlation with xz",
                "--precision",
                "estimate's median error",
                "largest",
                "its rank correlation");
        compare(
                "revisions",
                List.of(Files.readString(data.resolve(Corpus.REVISIONS)).split("(?m)(?=^# Change Log$)")));
        compare(
                "genomes",
                Stream.of(Files.readString(data.resolve(Corpus.GENOMES)).split(">.*"))
                        .map(genome -> genome.replace("\n", ""))
                        .filter(genome -> !genome.isEmpty())
                        .toList());
    }

    private static void compare(String name, List<String> all) throws IOException, InterruptedException {
        List<String> texts = IntStream.range(0, COMPARED)
                .mapToObj(i -> all.get(i * all.size() / COMPARED))
                .toList();
        Path file = Files.createTempFile("distances", ".jsonl");
        try {
            Files.write(
                    file,
                    texts.stream()
                            .map(text -> Json.tree(Map.of("text", text)).toString())
                            .toList());
            double[] exact = Jar.numbers("distance", "--distance --records", file);
            double withXz = rankCorrelation(exact, byXz(texts));
            for (int precision : new int[] {13, 18}) {
                double[] estimated =
                        Jar.numbers("distance", "--distance --records --estimate --precision " + precision, file);
                double[] errors = IntStream.range(0, exact.length)
                        .mapToDouble(i -> Math.abs(estimated[i] - exact[i]))
                        .sorted()
                        .toArray();
                Table.row(
                        "%s | %.4f | %.3f | %d | %.4f | %.4f | %.3f",
                        name,
                        Race.Figure.of(exact).median(),
                        withXz,
                        precision,
                        errors[errors.length / 2],
                        errors[errors.length - 1],
                        rankCorrelation(exact, estimated));
            }
        } finally {
            Files.delete(file);
        }
    }

    /** Returns the normalized compression distance of each pair. */
    private static double[] byXz(List<String> texts) {
        int[] sizes = Corpus.utf8(texts).stream().mapToInt(Corpus::xz).toArray();
        DoubleStream.Builder distances = DoubleStream.builder();
        for (int i = 0; i < sizes.length; i++) {
            for (int j = i + 1; j < sizes.length; j++) {
                double both = Corpus.xz((texts.get(i) + texts.get(j)).getBytes(StandardCharsets.UTF_8));
                distances.add((both - Math.min(sizes[i], sizes[j])) / Math.max(sizes[i], sizes[j]));
            }
        }
        return distances.build().toArray();
    }

    private static double rankCorrelation(double[] first, double[] second) {
        return new SpearmansCorrelation().correlation(first, second);
    }
}
