package org.substringcomplexity.benchmark;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.LoopGuard;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.reader.Cut;
import org.substringcomplexity.testing.Words;

/** The time for documents, in this process. */
record DocumentTables(Path data) {
    private static final int TOTAL_BYTES = 1 << 19;

    private List<String> pieces(String file, int size) throws IOException {
        return Corpus.pieces(data.resolve(file), size, TOTAL_BYTES / size);
    }

    private static Race.Rival measuring(List<String> texts, Options options) {
        return () -> texts.stream()
                .mapToLong(text -> SubstringComplexity.of(text, options).hashCode())
                .sum();
    }

    private static Race.Figure overDeflater(List<String> texts) throws IOException, InterruptedException {
        return Race.warmedUp(measuring(texts, Options.DEFAULT), Corpus.deflating(texts))
                .ratio();
    }

    void documents() throws IOException, InterruptedException {
        Table.start("auto over Deflater", "file", "128 B", "1 KB", "16 KB", "128 KB");
        for (String file : Corpus.FILES) {
            Table.row(
                    "%s | %s | %s | %s | %s",
                    file,
                    overDeflater(pieces(file, 128)),
                    overDeflater(pieces(file, 1 << 10)),
                    overDeflater(pieces(file, 1 << 14)),
                    overDeflater(pieces(file, 1 << 17)));
        }
        Table.start("Other work", "work", "ratio");
        Table.row(
                "auto over Deflater, the records of %s | %s",
                Corpus.REASONING, overDeflater(Corpus.texts(data.resolve(Corpus.REASONING))));
    }

    void loop() throws IOException, InterruptedException {
        Table.start("With loop over without", "file", "1 KB", "16 KB");
        for (String file : List.of(Corpus.ENGLISH, "lcet10.txt", "hongloumeng_zh.txt")) {
            Table.row("%s | %s | %s", file, costOfLoop(pieces(file, 1 << 10)), costOfLoop(pieces(file, 1 << 14)));
        }
        Table.start("Trimming one text: ten times as many loops", "between sentences", "1,000 over 100");
        Map<String, UnaryOperator<String>> kinds = new LinkedHashMap<>();
        kinds.put("floods of 700 blanks", piece -> " ".repeat(700));
        kinds.put(
                "100 copies of a phrase, another each time",
                piece -> piece.substring(70).repeat(100));
        kinds.put("100 copies of a phrase, the same each time", piece -> "Let me check the valve again. ".repeat(100));
        for (String kind : kinds.keySet()) {
            Table.row(
                    "%s | %s",
                    kind,
                    Race.warmedUp(trimming(kinds.get(kind), 1000), trimming(kinds.get(kind), 100))
                            .ratio());
        }
    }

    private Race.Rival trimming(UnaryOperator<String> loopAfter, int count) throws IOException {
        String text = Corpus.pieces(data.resolve(Corpus.ENGLISH), 100, count).stream()
                .map(piece -> piece + loopAfter.apply(piece))
                .collect(Collectors.joining());
        return () -> {
            Sequence sequence = new Sequence(
                    Options.DEFAULT.withMaxLength(Options.LONGEST_INPUT), "the text", MemoryAccount.UNLIMITED);
            sequence.appendText(text);
            String rest = new Cut(sequence, 1, 0, false).apply(text);
            if (rest.length() > text.length() / 3) {
                throw new IllegalStateException("the loops were not cut");
            }
            return rest.length();
        };
    }

    void guard() throws IOException, InterruptedException {
        Table.start("The guard over Deflater, on the symbols that it reads", "text", "symbols", "ratio");
        Map<String, String> texts = new LinkedHashMap<>(
                Map.of("English", pieces(Corpus.ENGLISH, 1 << 17).get(0)));
        texts.put("English with numbers", pieces("lcet10.txt", 1 << 17).get(0));
        Words.families(new Random(1), 1 << 17).forEach((name, word) -> texts.put(name, spelled(word)));
        for (Map.Entry<String, String> text : texts.entrySet()) {
            int length = (int) guarded(text.getValue());
            String read = text.getValue().substring(0, text.getValue().offsetByCodePoints(0, length));
            List<String> copies = Collections.nCopies(Math.min(200, TOTAL_BYTES / length), read);
            Table.row(
                    "%s | %,d | %s",
                    text.getKey(),
                    length,
                    Race.warmedUp(
                                    () -> copies.stream()
                                            .mapToLong(DocumentTables::guarded)
                                            .sum(),
                                    Corpus.deflating(copies))
                            .ratio());
        }
    }

    /** A small alphabet becomes ASCII, on which Deflater is fastest. */
    private static String spelled(int[] word) {
        return Arrays.stream(word).allMatch(symbol -> symbol < 26)
                ? Words.spell(word, 'a')
                : Words.spell(
                        Arrays.stream(word).map(symbol -> symbol % 0xF0000).toArray(), 0x10000);
    }

    private static long guarded(String text) {
        LoopGuard guard = new LoopGuard();
        guard.append(text);
        return guard.length();
    }

    private static Race.Figure costOfLoop(List<String> texts) throws IOException, InterruptedException {
        return Race.warmedUp(measuring(texts, Options.DEFAULT.withLoop(true)), measuring(texts, Options.DEFAULT))
                .ratio();
    }

    /** @param logs a folder of files whose lines are the values */
    void aggregation(@Nullable Path logs) throws IOException, InterruptedException {
        Map<String, List<String>> inputs = new LinkedHashMap<>();
        for (String file : Corpus.FILES) {
            inputs.put(file, Corpus.pieces(data.resolve(file), 200, (int) (Files.size(data.resolve(file)) / 200)));
        }
        try (Stream<Path> files = logs == null ? Stream.empty() : Files.list(logs)) {
            for (Path file : files.filter(name -> name.toString().endsWith(".log"))
                    .sorted()
                    .toList()) {
                inputs.computeIfAbsent("logs", none -> new ArrayList<>()).addAll(Files.readAllLines(file));
            }
        }
        Method released = Released.method(SketchProbe.class, "estimate", List.class, int.class);
        Table.start(
                "The aggregation, to buckets in turn",
                "values",
                "buckets",
                "MB/s",
                "time over Deflater",
                "over the last release");
        for (Map.Entry<String, List<String>> input : inputs.entrySet()) {
            List<byte[]> encoded = Corpus.utf8(input.getValue());
            for (int buckets : new int[] {1, 1000}) {
                Race.Rival now = () -> (long) SketchProbe.estimate(encoded, buckets);
                Race.Rival before = Released.calling(released, encoded, buckets);
                if (now.run() != before.run()) {
                    throw new IllegalStateException("the last release has another answer for " + input.getKey());
                }
                Race.Outcome race = Race.of(9, now, Corpus.deflating(input.getValue()));
                double megabytes =
                        encoded.stream().mapToInt(value -> value.length).sum() / 1e6;
                Table.row(
                        "%s | %,d | %.1f | %s | %s",
                        input.getKey(),
                        buckets,
                        megabytes / race.first(),
                        race.ratio(),
                        Race.of(15, now, before).ratio());
            }
        }
        Table.start("Memory of a bucket", "the bucket holds", "KB");
        for (int size : new int[] {40, 200}) {
            List<byte[]> one = Corpus.utf8(Corpus.pieces(data.resolve(Corpus.ENGLISH), size, 1));
            Table.row("one %d-byte value | %.1f", size, SketchProbe.bytesPerBucket(one, 1000) / 1024.0);
        }
        List<byte[]> full = Corpus.utf8(List.of(Words.spell(Words.random(new Random(1), 30_000, 9000), 0x4E00)));
        Table.row("every sketch full | %.1f", SketchProbe.bytesPerBucket(full, 200) / 1024.0);
    }
}
