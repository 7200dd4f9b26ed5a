package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.substringcomplexity.testing.Json;

/** A cleaning run changes no value and no other text, loses no line, and says what it has assumed. */
public class NoDamageTest {
    private static final String PHRASE = "Wait, let me check the sum.";

    @Rule
    public final Corpus corpus = new Corpus();

    private final Random random = new Random(45);

    private static Run piped(String flags, Object record) {
        return Run.piped(flags, Json.tree(record) + "\n").succeeded();
    }

    private static void assertNotCut(String flags, String text) {
        Run run = piped(flags, Map.of("text", text));
        assertEquals(text, "", run.out());
        run.told("1 doubtful");
    }

    @Test
    public void valuesAreNotCut() {
        for (String text : List.of(
                "255 is 11111111111111111111",
                "A third is 0.333333333333333",
                "Try 4242 4242 4242 4242",
                "It is 3 × 3 × 3 × 3 × 3 × 3",
                "All hosts are ff:ff:ff:ff:ff:ff",
                "The card is XXXXXXXXXXXXXXXX",
                "play('UklGRkV8dp852GRB" + "gICA".repeat(100) + "');")) {
            assertNotCut("--trim-loops", text);
        }
        assertNotCut("--trim-loops --min-cut 128", "Dial nine zero zero zero");
        assertNotCut("--trim-loops --min-cut 11", "Well then okay okay okay");
        Run.piped("--drop-loops --min-cut 1", "").failed(2, "needs [--trim-loops]");
    }

    @Test
    public void runawaysAreStillCut() {
        Map.of(
                        "Well then okay okay okay",
                        "Well then okay",
                        "So: " + "ab".repeat(200),
                        "So: ab",
                        "好的" + "谢谢你".repeat(9),
                        "好的谢谢你")
                .forEach((text, rest) -> assertEquals(
                        rest,
                        piped("--trim-loops --min-cut 10", Map.of("text", text))
                                .lines()
                                .get(0)
                                .get("text")
                                .asText()));
    }

    private String end() {
        return List.of("\n", "\r\n", "\n\n", "\r\n\n", "\n\r\n").get(random.nextInt(5));
    }

    private String prose() {
        return Stream.of(Corpus.SOUND.split("(?<=s) "))
                .map(words -> "😀" + random.nextInt(999) + words + end())
                .collect(Collectors.joining());
    }

    @Test
    public void cutTakesOutItsOwnSymbolsInEachFormat() throws IOException {
        UnaryOperator<String> cell = text -> '"' + text.replace("\"", "\"\"") + '"';
        Map<String, UnaryOperator<String>> formats = Map.of(
                "text", text -> text,
                "csv", text -> "id, text, note\r\n1, " + cell.apply(text) + " , \"a\nb\r\nc\"\n",
                "tsv", text -> "text\tid\n" + cell.apply(text) + "\t1\r\n",
                "jsonl", text -> "{ \"text\": " + Json.tree(text) + "}\r\n",
                "lines", text -> text);
        for (int round = 0; round < 20; round++) {
            for (String format : new TreeSet<>(formats.keySet())) {
                String before = prose() + "So: ";
                String after = "(Three.)" + end()
                        + new StringBuilder(prose()).reverse().toString().replace("\n\r", "\r\n");
                String copy = PHRASE + (format.equals("lines") ? " " : end());
                corpus.put(
                        "a",
                        formats.get(format)
                                .apply(before + copy.repeat(12) + after)
                                .getBytes(StandardCharsets.UTF_8));
                corpus.clean("--trim-loops --overwrite --format " + format).succeeded();
                assertEquals(
                        format,
                        formats.get(format).apply(before + copy + after),
                        Files.readString(corpus.path("clean/a")));
            }
        }
    }

    @Test
    public void blankLinesStayWhereTheyStoodAndAreNoRecords() {
        String lines = "\n" + prose() + " \t\n" + Corpus.SOUND + "\n\n";
        Run run = Run.piped("--trim-loops", lines).succeeded().told("--format text", "4 records read");
        assertEquals(lines, run.out());
        assertEquals(
                "a b\n\n\nc d\n",
                Run.piped("--drop-loops", "a b\n\n" + Corpus.LOOPING + "\n\nc d\n")
                        .out());
        assertFalse(Run.piped("--trim-loops --format lines", lines).err().contains("--format text"));
    }

    private static List<Map<String, Object>> timed(String key, int count, IntFunction<String> texts) {
        return IntStream.range(0, count)
                .mapToObj(i -> Map.<String, Object>of("offsets", Map.of("from", 2000 * i), key, texts.apply(i)))
                .toList();
    }

    @Test
    public void transcriptIsJudgedUnderAnyKeyAndNeverCut() {
        List<String> cycle = List.of("Mind the gap.", "Doors are closing.");
        for (Object record : List.of(
                Map.of("transcription", timed("text", 25, i -> PHRASE)),
                Map.of("result", Map.of("utterances", timed("said", 5, i -> "Go on."))),
                Map.of("output", Json.tree(timed("text", 5, i -> "No.")).toString()),
                Map.of("segments", timed("text", 10, i -> cycle.get(i % 2))),
                Map.of("text", Corpus.LOOPING, "chunks", timed("text", 12, i -> PHRASE)))) {
            piped("--trim-loops", record).told("1 stuck");
        }
        piped("--trim-loops", Map.of("chunks", timed("text", 3, i -> (PHRASE + " ").repeat(2 + i))))
                .told("0 written");
        piped("--trim-loops --field text", Map.of("text", Corpus.LOOPING, "chunks", timed("text", 2, cycle::get)))
                .told("0 written");
        piped("--trim-loops", Map.of("metadata", timed("text", 9, i -> PHRASE), "text", Corpus.SOUND))
                .told("1 written");
        piped(
                        "--drop-loops",
                        Map.of(
                                "text",
                                Corpus.SOUND,
                                "names",
                                Collections.nCopies(9, Map.of("text", "Paris", "start", 2, "end", 7))))
                .told("1 written");
    }

    @Test
    public void timedLogWithAUsersTurnIsNoTranscript() {
        List<?> log = List.of(
                Map.of("time", 1, "source", "user", "text", Corpus.LOOPING),
                Map.of("time", 2, "source", "agent", "text", Corpus.SOUND));
        piped("--drop-loops", Map.of("log", log)).told("1 written");
    }

    @Test
    public void assumedRecordsAreSaid() throws IOException {
        Run.piped("--drop-loops", "start\ttext\n0\tHello.\n" + "1\tGo on.\n".repeat(7) + "9\tBye.\n")
                .told("the longest is records 2 to 8 of -", "9 written");
        Run.piped("--drop-loops", Json.tree(timed("text", 6, i -> "Go on.")).toString())
                .told("records 1 to 6");
        assertFalse(Run.piped("--drop-loops", "Go on.\n".repeat(4)).err().contains("neighbouring"));
        corpus.put("keyed.json", "{'7':{'answer':'" + Corpus.SOUND + "'},'8':{'answer':'" + Corpus.LOOPING + "'}}");
        corpus.clean("--drop-loops").told("jq -c '.[]'", "1 rejected");
    }

    @Test
    public void paddingOfAPictureIsNoRunaway() {
        String start = "/9j/4AAQSkZJRgABAgAAAQABAAD" + "ABRRRQAUUUUAFFFF".repeat(200);
        Map<String, Object> picture =
                Map.of("html", "A crane.", "pages", Map.of("fig1", start + "/9k="), "metadata", start + "/9k=");
        assertFalse(piped("--drop-loops", picture).told("1 written").err().contains("loops not read"));
        piped("--drop-loops", Map.of("html", "A crane.", "fig1", start)).told("1 rejected");
    }

    @Test
    public void longNameAboveNumbersIsAColumn() throws IOException {
        corpus.put(
                "a.csv",
                "guess,how often it was seen by us\n" + Corpus.SOUND.replace(",", "") + ",3\n" + "go on ".repeat(20)
                        + ",1\n");
        corpus.clean("--drop-loops").succeeded().told("1 written, 1 rejected");
        corpus.put("a.csv", "x1,a row of words is no header\nx2,nor is this row a header\n");
        corpus.clean("--drop-loops --overwrite").failed(1, "has no header");
    }

    @Test
    public void uncommittedFilesAreSaidOrSkipped() throws IOException {
        for (String name :
                List.of("a/x.txt", "a/y.txt._COPYING_", "a/_spark_metadata/0", "b/_committed_1", "b/z.txt")) {
            corpus.put(name, Corpus.SOUND + "\n");
        }
        corpus.clean("--drop-loops")
                .succeeded()
                .told(
                        "_spark_metadata: this log of commits",
                        "_committed_1: this log",
                        "_COPYING_: skipped",
                        "2 records read");
    }
}
