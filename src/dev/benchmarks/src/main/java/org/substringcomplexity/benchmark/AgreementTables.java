package org.substringcomplexity.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.substringcomplexity.terminal.Terminal.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** How closely estimates follow exact values, and exact values follow compressors. Nothing here is timed. */
record AgreementTables(Path data) {
    private static final int COMPARED = 28;
    private static final double CLOSE = 1.5;
    private static final String COLLECTIONS = "(txt|log|ndjson|fasta)";

    void estimates() throws Exception {
        Table.start("Errors of estimates", "file | exact δ | k̃ | --estimate | the aggregation");
        for (String file : Stream.concat(Stream.of("alice29.txt", "lcet10.txt"), Corpus.FILES.stream())
                .toList()) {
            String text = Files.readString(data.resolve(file));
            Measurement exact = SubstringComplexity.of(text);
            double command = 100 * (Jar.numbers("delta", "--estimate", data.resolve(file))[0] / exact.delta() - 1);
            double node = 100 * (SketchProbe.estimate(Corpus.utf8(List.of(text)), 1) / exact.delta() - 1);
            Table.row("%s | %,.1f | %d | %+.1f%% | %+.1f%%", file, exact.delta(), exact.k(), command, node);
        }
    }

    void compressors() throws IOException {
        Table.start("Rank correlation of ratio with compressed size over size", "file | texts | zlib | xz");
        for (String file :
                List.of(Corpus.GENERATIONS, Corpus.REASONING, "loops/chat.ndjson", "loops/japanese.ndjson")) {
            List<String> texts = new ArrayList<>(Corpus.texts(data.resolve(file)));
            texts.removeIf(String::isEmpty);
            double[] ratios = each(texts, text -> SubstringComplexity.of(text).ratio());
            double[] zlib = each(Corpus.utf8(texts), text -> (double) Corpus.deflate(text) / text.length);
            double[] xz = each(Corpus.utf8(texts), text -> (double) Corpus.xz(text) / text.length);
            Table.row("%s | %,d | %.3f | %.3f", file, texts.size(), spearman(ratios, zlib), spearman(ratios, xz));
        }
    }

    private static <T> double[] each(List<T> texts, ToDoubleFunction<T> value) {
        return texts.stream().mapToDouble(value).toArray();
    }

    /** Each line of a log is a value, and so is each text of JSON Lines. Any other file is one. */
    void sizes(@Nullable Path more) throws Exception {
        List<Path> files = new ArrayList<>(Corpus.filesIn(data, COLLECTIONS));
        files.addAll(Corpus.filesIn(more, COLLECTIONS));
        Table.start(
                "zstd's size over compressed_bytes",
                "collection | bytes | compressed_bytes | zstd -19 --long | zstd -3 | zstd -19 --long, by characters");
        int close = 0;
        for (Path file : files) {
            String name = file.getFileName().toString();
            List<String> values = name.endsWith(".ndjson")
                    ? Corpus.texts(file)
                    : name.endsWith(".log") ? Files.readAllLines(file) : List.of(Files.readString(file));
            List<byte[]> encoded = Corpus.utf8(values);
            long estimate = SketchProbe.compressedBytes(encoded, Options.Unit.BYTE);
            byte[] joined = String.join("\n", values).getBytes(UTF_8);
            double strong = Corpus.zstd(joined, "-19 --long");
            close += Math.max(strong / estimate, estimate / strong) <= CLOSE ? 1 : 0;
            double quick = Corpus.zstd(joined, "-3") / estimate;
            double chars = strong / SketchProbe.compressedBytes(encoded, Options.Unit.CHAR);
            String cells = "%s | %,d | %,d | %.2f | %.2f | %.2f";
            Table.row(cells, name, joined.length, estimate, strong / estimate, quick, chars);
        }
        Table.row("within a factor of %.1f | | | %d of %d | |", CLOSE, close, files.size());
    }

    void distances() throws Exception {
        Table.start(
                "Distances of all pairs among " + COMPARED + " texts",
                "texts | median distance | rank correlation with xz | --precision"
                        + " | estimate's median error | largest | its rank correlation");
        String revisions = Files.readString(data.resolve(Corpus.REVISIONS));
        compare("revisions", List.of(revisions.split("(?m)(?=^# Change Log$)")));
        Stream<String> entries =
                Stream.of(Files.readString(data.resolve(Corpus.GENOMES)).split(">.*"));
        compare(
                "genomes",
                entries.skip(1).map(genome -> genome.replace("\n", "")).toList());
    }

    private static void compare(String name, List<String> all) throws Exception {
        List<String> texts = IntStream.range(0, COMPARED)
                .mapToObj(i -> all.get(i * all.size() / COMPARED))
                .toList();
        Path file = Files.writeString(
                Programs.BUILD.resolve("distances.json"), Json.tree(texts).toString());
        double[] exact = Jar.numbers("distance", "--distance --records", file);
        double median = Race.Figure.of(exact, exact.length).median();
        String start = format("%s | %.4f | %.3f", name, median, spearman(exact, byXz(texts)));
        for (int precision : new int[] {13, 18}) {
            double[] estimated =
                    Jar.numbers("distance", "--distance --records --estimate --precision " + precision, file);
            double[] errors = new double[exact.length];
            Arrays.setAll(errors, i -> Math.abs(estimated[i] - exact[i]));
            Arrays.sort(errors);
            String error = format("%.4f | %.4f", errors[errors.length / 2], errors[errors.length - 1]);
            Table.row("%s | %d | %s | %.3f", start, precision, error, spearman(exact, estimated));
        }
    }

    /** Returns the normalized compression distance of each pair. */
    private static double[] byXz(List<String> texts) {
        int[] sizes = Corpus.utf8(texts).stream().mapToInt(Corpus::xz).toArray();
        DoubleStream.Builder distances = DoubleStream.builder();
        for (int i = 0; i < sizes.length; i++) {
            for (int j = i + 1; j < sizes.length; j++) {
                double both = Corpus.xz((texts.get(i) + texts.get(j)).getBytes(UTF_8));
                distances.add((both - Math.min(sizes[i], sizes[j])) / Math.max(sizes[i], sizes[j]));
            }
        }
        return distances.build().toArray();
    }

    private static double spearman(double[] first, double[] second) {
        return new SpearmansCorrelation().correlation(first, second);
    }
}
