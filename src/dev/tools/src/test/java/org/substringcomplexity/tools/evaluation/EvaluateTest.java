package org.substringcomplexity.tools.evaluation;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.testing.Programs;

/** The statistics against their definitions, and the command on small files. */
public class EvaluateTest {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private Programs.Result evaluate(String content, String options) throws IOException {
        Path file = Files.writeString(folder.getRoot().toPath().resolve("data"), content.replace('\'', '"'));
        Programs.Result result =
                Programs.capture((out, words) -> Command.execute(new EvaluateCommand(), out, out, words), (Object[])
                        (options + " " + file).split(" "));
        return new Programs.Result(result.status(), result.output().replaceAll(" +", " "));
    }

    @Test
    public void aucCountsPairs() {
        Random random = new Random(25);
        double[] high = random.ints(70, 2, 12).asDoubleStream().toArray();
        double[] low = random.ints(50, 0, 10).asDoubleStream().toArray();
        double expected = Arrays.stream(high)
                .flatMap(a -> Arrays.stream(low).map(b -> a > b ? 1 : a == b ? 0.5 : 0))
                .average()
                .orElseThrow();
        assertEquals(
                expected, new Scores(Arrays.stream(high)).chanceOfOutscoring(new Scores(Arrays.stream(low))), 1e-12);
    }

    @Test
    public void thresholdFlagsAtMostTheShare() {
        Scores scores = new Scores(IntStream.rangeClosed(1, 250).asDoubleStream());
        assertEquals(248, scores.thresholdFlagging(1), 0);
        assertEquals(0.008, scores.shareAbove(248), 0);
    }

    @Test
    public void labelledLines() throws IOException {
        String lines = "{'text':'" + "ab".repeat(50)
                + "','label':1}\n{'text':'abcdefg','label':1}\n{'text':'abcdefga','label':0}\n";
        String output = evaluate(lines, "--positive 1").succeeded();
        // The short positive has less repetition and a higher ratio than the negative, and gains less from zlib.
        assertTrue(output, output.contains("| AUC | 0.500 | 0.500 | 0.500 |"));
        assertTrue(output, output.contains("| threshold for 1% false alarms | > 0.125 | < 0.875 | > 0.500 |"));
        assertTrue(output, output.contains("| flagged: 1 (2) | 50.0% | 50.0% | 50.0% |"));
        assertTrue(evaluate(lines, "--positive 2").output().contains("the labels are [1, 0]"));
        assertTrue(evaluate(lines, "--field body").output().contains("data:1: no text under [body]"));
    }

    @Test
    public void sourcesCountEquallyAndZlibIsTunedToTheFalseAlarmsOfLoop() throws IOException {
        String loop = "{'text':'" + "again ".repeat(30) + "','label':'loop','source':'%s'}\n";
        String missed = "{'text':'no repeat here','label':'loop','source':'%s'}\n";
        String quoting =
                "{'text':'" + "a long sentence that is quoted. %s".repeat(2) + " End','label':'ok','source':'a'}\n";
        String lines = loop.formatted("a")
                + loop.formatted("b")
                + missed.formatted("b").repeat(3)
                + quoting.formatted("Some other words stand between the two, so they are no run: ", "");
        String output = evaluate(lines, "--positive loop --zlib 1").succeeded();
        assertTrue(
                output,
                output.contains("| source | loop > 1.0 | repetition > 0.6 | ratio < 0.15 | zlib ratio > 1.0 |"));
        assertTrue(output, output.contains("| b | 25.0 / – |"));
        assertTrue(output, output.contains("| mean | 62.5 / 0.0 |"));
        assertTrue(output, output.contains("| 62.5 / 100.0 | 62.5 / 0.0 |"));
    }

    @Test
    public void recordWithoutTextIsCountedAndTheRestIsEvaluated() throws IOException {
        Programs.Result result = evaluate(
                "{'text':'abababab','label':1}\n{'text':null,'label':1}\n{'text':'abcdefg','label':0}\n",
                "--positive 1");
        assertEquals(1, result.status());
        assertTrue(
                result.output(),
                result.output().contains("data:2: [text] is null")
                        && result.output().contains("| flagged: 1 (1) |"));
    }

    @Test
    public void pathsAndRolesAreThoseOfTheProcessor() throws IOException {
        String chat = "{'messages':[{'role':'user','content':'hi'},{'role':'assistant','content':'%s'}],'label':%d}\n";
        String lines = chat.formatted("ab".repeat(50), 1) + chat.formatted("abcdefg", 0);
        for (String selection :
                List.of("--field messages.content", "--field messages.-1.content", "--role assistant")) {
            String output = evaluate(lines, "--positive 1 " + selection).succeeded();
            assertTrue(output, output.contains("| AUC | 1.000 | 1.000 | 1.000 |"));
        }
    }

    @Test
    public void piecesOfText() throws IOException {
        String output = evaluate("😀".repeat(250), "--pieces 100").succeeded();
        assertTrue(output, output.contains("| flagged: data in pieces of 100 (2) | 100.0% | 100.0% | 100.0% |"));
    }
}
