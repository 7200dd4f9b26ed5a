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
        return Race.each(texts, text -> SubstringComplexity.of(text, options).hashCode());
    }

    private static Race.Figure overDeflater(List<String> texts) throws Exception {
        return Race.warmedUp(measuring(texts, Options.DEFAULT), Corpus.deflating(texts));
    }

    void documents() throws Exception {
        Table.start("auto over Deflater", "file | 128 B | 1 KB | 16 KB | 128 KB");
        for (String file : Corpus.FILES) {
            Table.row(file, List.of(128, 1 << 10, 1 << 14, 1 << 17), size -> overDeflater(pieces(file, size)));
        }
        Table.start("Other work", "work | ratio");
        List<String> reasoning = Corpus.texts(data.resolve(Corpus.REASONING));
        Table.row("auto over Deflater, the records of %s | %s", Corpus.REASONING, overDeflater(reasoning));
    }

    void loop() throws Exception {
        Table.start("With loop over without", "file | 1 KB | 16 KB");
        for (String file : List.of(Corpus.ENGLISH, "lcet10.txt", "hongloumeng_zh.txt")) {
            Table.row("%s | %s | %s", file, costOfLoop(pieces(file, 1 << 10)), costOfLoop(pieces(file, 1 << 14)));
        }
        Table.start("Trimming one text: ten times as many loops", "between sentences | 1,000 over 100");
        printTrimming("floods of 700 blanks", piece -> " ".repeat(700));
        printTrimming(
                "100 copies of a phrase, another each time",
                end -> end.substring(70).repeat(100));
        printTrimming(
                "100 copies of a phrase, the same each time", end -> "Let me check the valve again. ".repeat(100));
    }

    private void printTrimming(String kind, UnaryOperator<String> loopAfter) throws Exception {
        Table.row("%s | %s", kind, Race.warmedUp(trimming(loopAfter, 1000), trimming(loopAfter, 100)));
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

    void guard() throws Exception {
        Table.start("The guard over Deflater, on the symbols that it reads", "text | symbols | ratio");
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("English", pieces(Corpus.ENGLISH, 1 << 17).get(0));
        texts.put("English with numbers", pieces("lcet10.txt", 1 << 17).get(0));
        Words.families(new Random(1), 1 << 17).forEach((name, word) -> texts.put(name, spelled(word)));
        for (Map.Entry<String, String> text : texts.entrySet()) {
            int length = (int) guarded(text.getValue());
            String read = text.getValue().substring(0, text.getValue().offsetByCodePoints(0, length));
            List<String> copies = Collections.nCopies(Math.min(200, TOTAL_BYTES / length), read);
            Race.Figure ratio = Race.warmedUp(Race.each(copies, DocumentTables::guarded), Corpus.deflating(copies));
            Table.row("%s | %,d | %s", text.getKey(), length, ratio);
        }
    }

    /** A small alphabet becomes ASCII, on which Deflater is fastest. */
    private static String spelled(int[] word) {
        boolean small = Arrays.stream(word).allMatch(symbol -> symbol < 26);
        return Words.spell(Arrays.stream(word).map(symbol -> symbol % 0xF0000).toArray(), small ? 'a' : 0x10000);
    }

    private static long guarded(String text) {
        LoopGuard guard = new LoopGuard();
        guard.append(text);
        return guard.length();
    }

    private static Race.Figure costOfLoop(List<String> texts) throws Exception {
        return Race.warmedUp(measuring(texts, Options.DEFAULT.withLoop(true)), measuring(texts, Options.DEFAULT));
    }

    /** @param logs a folder of files whose lines are the values */
    void aggregation(@Nullable Path logs) throws Exception {
        Map<String, List<String>> inputs = new LinkedHashMap<>();
        for (String file : Corpus.FILES) {
            inputs.put(file, Corpus.pieces(data.resolve(file), 200, (int) (Files.size(data.resolve(file)) / 200)));
        }
        for (Path file : Corpus.filesIn(logs, "log")) {
            inputs.computeIfAbsent("logs", none -> new ArrayList<>()).addAll(Files.readAllLines(file));
        }
        Method released = Released.method(SketchProbe.class, "estimate", List.class, int.class);
        Table.start(
                "The aggregation, to buckets in turn", "values | buckets | MB/s | over Deflater | over last release");
        for (Map.Entry<String, List<String>> input : inputs.entrySet()) {
            List<byte[]> encoded = Corpus.utf8(input.getValue());
            for (int buckets : new int[] {1, 1000}) {
                Race.Rival now = () -> (long) SketchProbe.estimate(encoded, buckets);
                Race.Rival before = () -> (long) (double) released.invoke(null, encoded, buckets);
                if (now.run() != before.run()) {
                    throw new IllegalStateException("the last release has another answer for " + input.getKey());
                }
                Race.Outcome race = Race.of(9, now, Corpus.deflating(input.getValue()));
                double speed = encoded.stream().mapToInt(value -> value.length).sum() / 1e6 / race.first();
                Race.Figure gain = Race.of(15, now, before).ratio();
                Table.row("%s | %,d | %.1f | %s | %s", input.getKey(), buckets, speed, race.ratio(), gain);
            }
        }
        Table.start("Memory of a bucket", "the bucket holds | KB");
        for (int size : new int[] {40, 200}) {
            List<byte[]> one = Corpus.utf8(Corpus.pieces(data.resolve(Corpus.ENGLISH), size, 1));
            Table.row("one %d-byte value | %.1f", size, SketchProbe.bytesPerBucket(one.get(0), 1000) / 1024.0);
        }
        List<byte[]> full = Corpus.utf8(List.of(Words.spell(Words.random(new Random(1), 30_000, 9000), 0x4E00)));
        Table.row("every sketch full | %.1f", SketchProbe.bytesPerBucket(full.get(0), 200) / 1024.0);
    }
}
