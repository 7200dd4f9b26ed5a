package org.substringcomplexity.benchmark;

import static org.substringcomplexity.terminal.Terminal.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.OnlineDelta;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.internal.Meter;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.testing.Words;

/** The tables on long input: memory, growth of the time, and the slowest symbol. */
record LongInputTables(Path data) {
    private static final int MILLION = 1_000_000;
    private static final int RUNS = 7;
    private static final Options.Algorithm[] ALGORITHMS = Options.Algorithm.values();

    void memory() throws Exception {
        Table.start("Peak bytes a symbol, growth included", "input | auto | amortized | worst_case");
        for (String file : Corpus.FILES) {
            String text = Files.readString(data.resolve(file));
            Table.row(file, List.of(ALGORITHMS), algorithm -> format("%.1f", peak(text, algorithm)));
        }
        double[] worst = new double[ALGORITHMS.length];
        // Just past a power of two, where tables have doubled.
        Map<String, int[]> families = Words.families(new Random(1), (1 << 20) + 50_000);
        int[] oneRun = new int[(1 << 20) + 50_000];
        oneRun[oneRun.length - 1] = 1;
        families.put("one run", oneRun);
        for (int[] word : families.values()) {
            String text = Words.spell(
                    Arrays.stream(word).map(symbol -> symbol % MILLION).toArray(), 0x10000);
            Arrays.setAll(worst, i -> Math.max(worst[i], peak(text, ALGORITHMS[i])));
        }
        Table.row("the worst of %d hard families | %.1f | %.1f | %.1f", families.size(), worst[0], worst[1], worst[2]);
    }

    /** Appends in pieces, as the command line does, so that the buffer has to grow too. */
    private static double peak(String text, Options.Algorithm algorithm) {
        long[] heldAndPeak = new long[2];
        Sequence sequence = new Sequence(Options.DEFAULT.withAlgorithm(algorithm), "text", bytes -> {
            heldAndPeak[0] += bytes;
            heldAndPeak[1] = Math.max(heldAndPeak[1], heldAndPeak[0]);
        });
        for (int start = 0; start < text.length(); start += 1 << 16) {
            sequence.appendText(text.substring(start, Math.min(text.length(), start + (1 << 16))));
        }
        int length = Meter.measure(sequence).length();
        return (double) heldAndPeak[1] / length;
    }

    void scaling(@Nullable Path mixed) throws Exception {
        Table.start("auto on 10⁷ symbols over 10⁶", "input | ns a symbol at 10⁶ | at 10⁷ | ratio");
        Map<String, int[]> words = new LinkedHashMap<>();
        if (mixed != null) {
            byte[] bytes = Files.readAllBytes(mixed);
            int[] symbols = new int[10 * MILLION];
            Arrays.setAll(symbols, i -> Byte.toUnsignedInt(bytes[i]));
            words.put(mixed.getFileName().toString(), symbols);
        }
        words.put("Fibonacci", Words.fibonacci(10 * MILLION));
        words.put("random binary", Words.random(new Random(1), 10 * MILLION, 2));
        words.put("40,000 random letters", Words.random(new Random(1), 10 * MILLION, 40_000));
        for (Map.Entry<String, int[]> entry : words.entrySet()) {
            int[] large = entry.getValue();
            int[] small = Arrays.copyOf(large, MILLION);
            Race.Outcome race = Race.of(
                    5,
                    () -> SubstringComplexity.ofSymbols(large, Options.DEFAULT).k(),
                    () -> SubstringComplexity.ofSymbols(small, Options.DEFAULT).k());
            Table.row("%s | %.0f | %.0f | %s", entry.getKey(), race.second() * 1000, race.first() * 100, race.ratio());
        }
    }

    void latency() {
        String title = "The slowest of 10⁶ symbols of aⁿbaⁿc, each at its fastest of " + RUNS + " runs";
        Table.start(title, "amortized, µs | worst_case, µs | ratio");
        double amortized = slowestSymbol(OnlineDelta::amortized);
        double worstCase = slowestSymbol(OnlineDelta::worstCase);
        Table.row("%,.0f | %,.1f | %.4f", amortized / 1000, worstCase / 1000, worstCase / amortized);
    }

    private static long slowestSymbol(Supplier<OnlineDelta> engine) {
        int[] word = Words.twoRuns(MILLION);
        long[] fastest = new long[word.length];
        Arrays.fill(fastest, Long.MAX_VALUE);
        for (int run = 0; run < RUNS; run++) {
            OnlineDelta online = engine.get();
            for (int i = 0; i < word.length; i++) {
                long start = System.nanoTime();
                online.append(word[i]);
                fastest[i] = Math.min(fastest[i], System.nanoTime() - start);
            }
        }
        return Arrays.stream(fastest).max().orElseThrow();
    }
}
