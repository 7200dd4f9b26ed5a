package org.substringcomplexity.cli;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.sketch.Sketch;
import org.substringcomplexity.cli.sketch.SketchWriter;
import org.substringcomplexity.sketch.SketchSettings;
import org.substringcomplexity.testing.BruteForce;
import org.substringcomplexity.testing.Words;

/** Estimates against exact values, and saved sketches against one pass. */
public class EstimateTest {
    private static final String SMALL = "--precision 8 --max-k 16 --normalize lowercase";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private final Random random = new Random(41);

    private Path path(String name) {
        return folder.getRoot().toPath().resolve(name);
    }

    private Path saved(String name, String options, String text) {
        Run.piped(options + " --save-sketch " + path(name), text).succeeded();
        return path(name);
    }

    private String logs(int lines) {
        return String.join("\n", Words.logLines(random, lines));
    }

    private static long distinct(int[] symbols, int k) {
        return IntStream.rangeClosed(0, symbols.length - k)
                .mapToObj(i -> new String(symbols, i, k))
                .distinct()
                .count();
    }

    @Test
    public void estimateIsCloseToTheBestSampledLengthOnAnyThreads() {
        for (String text : List.of(logs(2000), Words.spell(Words.random(random, 80_000, 40), 0x1F600))) {
            Run run = Run.piped("--estimate --threads 1", text).succeeded();
            int[] symbols = text.codePoints().toArray();
            double best = IntStream.of(new SketchSettings(Options.Unit.CHAR, 13, 22).lengths())
                    .mapToDouble(k -> (double) distinct(symbols, k) / k)
                    .max()
                    .orElseThrow();
            assertEquals(best, run.numbers("delta").get(0), 0.025 * best);
            assertEquals(List.of((double) symbols.length), run.numbers("length"));
            assertTrue(run.lines().get(0).get("estimate").asBoolean());
            assertEquals(run, Run.piped("--estimate --threads 5", text));
        }
    }

    @Test
    public void blocksOfAFileGiveTheSketchOfOneValue() throws IOException {
        String text = Words.spell(Words.random(random, 200_000, 2000), 0x100);
        String options = "--together --precision 18 --max-k 40";
        assertArrayEquals(
                Files.readAllBytes(saved("value", options + " --format lines", text)),
                Files.readAllBytes(saved("blocks", options, text)));
    }

    @Test
    public void togetherCountsNoSubstringThatSpansTwoRecords() {
        List<String> lines = Words.logLines(random, 60);
        double exact = BruteForce.ofUnion(lines, 12).delta();
        Run run = Run.piped("--together --format lines --precision 18", String.join("\n", lines))
                .succeeded();
        assertEquals(exact, run.numbers("delta").get(0), 0.005 * exact);
        assertEquals(
                List.of(2.0),
                Run.piped("--together --format lines", "a\nb\n".repeat(9)).numbers("delta"));
        assertEquals(
                List.of(1.0, 3.0),
                Run.piped("--estimate --format lines", "aa\nabc").numbers("delta"));
    }

    @Test
    public void lowerBoundIsFlagged() {
        String text = Words.spell(Words.random(random, 5000, 2), 'a');
        assertTrue(Run.piped("--estimate --max-k 4", text)
                .lines()
                .get(0)
                .get("lower_bound")
                .asBoolean());
        assertFalse(
                Run.piped("--estimate", text).lines().get(0).get("lower_bound").asBoolean());
    }

    @Test
    public void mergedSketchesEqualOnePassInAnyOrder() throws IOException {
        List<Path> texts = new ArrayList<>();
        List<Path> parts = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            String text = logs(300 * i);
            texts.add(Files.writeString(path("text" + i), text));
            parts.add(i == 2 ? texts.get(i) : saved("part" + i, "", text));
        }
        Run onePass = Run.of("--together --save-sketch " + path("all"), texts.toArray(Path[]::new))
                .succeeded();
        for (int threads = 1; threads <= 3; threads++) {
            Collections.shuffle(parts, random);
            assertEquals(
                    onePass,
                    Run.of(
                            "--together --threads " + threads + " --save-sketch " + path("merged"),
                            parts.toArray(Path[]::new)));
            assertArrayEquals(Files.readAllBytes(path("all")), Files.readAllBytes(path("merged")));
        }
        assertEquals(9, folder.getRoot().list().length);
    }

    @Test
    public void skippingHashesChangesNoRegister() {
        for (int precision : new int[] {4, 7}) {
            SketchWriter writer = new SketchWriter(
                    new Sketch.Settings(new SketchSettings(Options.Unit.BYTE, precision, 1), Set.of()));
            UltraLogLog plain = UltraLogLog.create(precision);
            for (int round = 0; round < 2000; round++) {
                long[] hashes = random.longs(1000).toArray();
                writer.collect(0, hashes, hashes.length);
                Arrays.stream(hashes).forEach(plain::add);
                assertArrayEquals(plain.getState(), writer.sketch.counters[0].getState());
            }
        }
    }

    @Test
    public void sketchOfVersionOneIsReadAndStillMergesWithText() throws IOException {
        Path fixture = Run.CASES.resolve("corpus-v1.sketch");
        assertEquals(List.of(233.75), Run.of("--estimate", fixture).succeeded().numbers("delta"));
        Run.onCase("--together --records " + SMALL + " --save-sketch " + path("anew"), "corpus.jsonl")
                .succeeded();
        assertArrayEquals(Files.readAllBytes(fixture), Files.readAllBytes(path("anew")));
    }

    @Test
    public void cutOrDamagedSketchIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(saved("whole", "--precision 4 --max-k 3", "mississippi"));
        for (int at = 4; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 << at % 8);
            assertEquals(
                    "", Run.piped("--estimate", damaged).failed(1, "damaged").out());
            Run.piped("--estimate", Arrays.copyOf(whole, at)).failed(1, "cut short");
        }
        Run.piped("--estimate", Arrays.copyOf(whole, whole.length + 1)).failed(1, "more follows its end");
    }

    @Test
    public void sketchesOfOtherSettingsAreRefused() {
        Path usual = saved("usual", "", "abc");
        for (String options : List.of("--precision 9", "--max-k 9", "--unit byte", "--normalize nfc")) {
            assertEquals(
                    "",
                    Run.of("--together", usual, saved("other", options, "abc"))
                            .failed(1, "other settings", options)
                            .out());
        }
        Run.of("", usual).failed(1, "a saved sketch; read it with --estimate");
        Run.piped("--estimate --unit token", "a").failed(2, "[unit] must be one of [char, byte]");
    }

    @Test
    public void savingLosesNothing() throws IOException {
        Path text = Files.writeString(path("text"), "precious");
        Run.piped("--save-sketch " + text, "abc").failed(1, "is not a sketch, so it is not replaced");
        assertEquals("precious", Files.readString(text));
        Path sketch = saved("sketch", "", "abc");
        byte[] before = Files.readAllBytes(sketch);
        Run.of("--together --save-sketch " + sketch, text, path("missing")).failed(1, "there is no result");
        assertArrayEquals(before, Files.readAllBytes(sketch));
    }
}
