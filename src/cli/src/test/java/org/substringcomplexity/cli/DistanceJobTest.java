package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/** The pairs and the matrix of the command line. */
public class DistanceJobTest {
    private static final String THREE = ">one\nACGT\n>same (as one)\nACGT\n>b;b\nACGN\n";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void pairsComeInOrder() {
        assertEquals(
                Stream.of(
                                "{'a':'one','b':'same','distance':0.0}",
                                "{'a':'one','b':'b;b','distance':0.25}",
                                "{'a':'same','b':'b;b','distance':0.25}")
                        .map(Json::parse)
                        .toList(),
                Run.piped("--distance --records", THREE).succeeded().lines());
    }

    @Test
    public void matrixIsSquareAndItsNamesSuitNewick() {
        assertEquals("""
                3
                one        0.00000000 0.00000000 0.25000000
                same       0.00000000 0.00000000 0.25000000
                b_b        0.25000000 0.25000000 0.00000000
                """, Run.piped("--phylip --records", THREE).succeeded().out());
    }

    @Test
    public void sketchStandsForItsText() throws IOException {
        Random random = new Random(42);
        String shared = String.join("\n", Words.logLines(random, 400));
        String longer = shared + String.join("\n", Words.logLines(random, 400));
        Path first = Files.writeString(folder.newFile().toPath(), shared);
        Path second = Files.writeString(folder.newFile().toPath(), longer);
        Path sketch = folder.newFile().toPath();
        Run.of("--save-sketch " + sketch, second).succeeded();
        double exact = SubstringComplexity.distance(shared, longer);
        assertEquals(
                List.of(exact), Run.of("--distance", first, second).succeeded().numbers("distance"));
        List<Double> estimate =
                Run.of("--distance --estimate", first, second).succeeded().numbers("distance");
        assertEquals(exact, estimate.get(0), 0.03);
        assertEquals(estimate, Run.of("--distance", first, sketch).succeeded().numbers("distance"));
    }

    @Test
    public void tooFewOrTooManyTextsAreRefused() {
        Run.piped("--distance", "abc").failed(1, "needs two texts");
        Run many = Run.piped("--distance --format lines", "a\n".repeat(1001));
        assertEquals("", many.failed(1, "more than 1000 texts are refused").out());
    }

    @Test
    public void aTruncatedPairIsMarked() {
        String flags = " --format lines --max-length 5 --on-overflow truncate";
        String texts = "mississippi\nmissi\nmiss\n";
        assertEquals(
                List.of(true, true, false),
                Run.piped("--distance" + flags, texts).lines().stream()
                        .map(line -> line.path("truncated").asBoolean())
                        .toList());
        Run.piped("--phylip" + flags, texts).succeeded().told("-:1: was truncated");
    }
}
