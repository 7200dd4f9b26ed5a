package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.substringcomplexity.cli.Corpus.LOOPING;
import static org.substringcomplexity.cli.Corpus.SOUND;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.Rule;
import org.junit.Test;

/** A resumed run gives what one clean run gives, or is refused. */
public class ResumeTest {
    private static final String GOOD = "{'text':'" + SOUND + "'}\n";
    private static final String BAD = "{'text':'" + LOOPING + "'}\n";
    private static final List<String> TREATMENTS =
            List.of("--drop-loops", "--trim-loops", "--keep delta>15", "--drop-loops --field text");

    @Rule
    public final Corpus corpus = new Corpus();

    private final Random random = new Random(51);

    private Run run(String flags, String folder, Path input) {
        return Run.of(
                flags + " --output " + corpus.path(folder + "/c") + " --rejected " + corpus.path(folder + "/d"), input);
    }

    private Map<String, String> contentOf(String folder) throws IOException {
        Map<String, String> content = new TreeMap<>();
        for (String name : corpus.outputs()) {
            if (name.startsWith(folder + "/")) {
                content.put(name.substring(folder.length()), corpus.read(name));
            }
        }
        return content;
    }

    /** All versions of a file have one size and one time, so that only the content tells them apart. */
    private void rewrite(String name) throws IOException {
        String broken = random.nextInt(5) == 0 ? "{xx\n" : "   \n";
        Path file = corpus.put(
                name,
                (random.nextBoolean() ? GOOD + BAD : BAD + GOOD).replace("three", "tw" + random.nextInt(2) + "oo")
                        + broken);
        Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }

    @Test
    public void stoppedRunsOverChangingInputsAndOptions() throws IOException {
        int refused = 0;
        int skipping = 0;
        for (int round = 0; round < 12; round++) {
            List<String> names = List.of(round + "/a.jsonl", round + "/b.jsonl", round + "/x/a.jsonl");
            for (String name : names) {
                rewrite(name);
            }
            Path input = corpus.path("in/" + round);
            String flags = TREATMENTS.get(0);
            for (int step = 0; step < 6; step++) {
                Map<String, String> before = contentOf("out" + round);
                Run resumed = run(flags + " --resume --threads " + (1 + random.nextInt(3)), "out" + round, input);
                if (resumed.status() == 2) {
                    refused++;
                    assertEquals(before, contentOf("out" + round));
                    resumed.told("cannot be resumed");
                    resumed = run(flags + " --overwrite", "out" + round, input);
                }
                skipping += resumed.err().contains("done before") ? 1 : 0;
                assertEquals(
                        resumed.err(),
                        run(flags + " --overwrite", "fresh" + round, input).status(),
                        resumed.status());
                assertEquals(contentOf("fresh" + round), contentOf("out" + round));
                // A stop leaves some outputs missing, with or without their marks.
                for (String name : contentOf("out" + round).keySet()) {
                    if (random.nextInt(4) == 0) {
                        Files.delete(corpus.path("out" + round + name));
                    }
                }
                switch (random.nextInt(4)) {
                    case 0 -> rewrite(names.get(random.nextInt(names.size())));
                    case 1 -> flags = TREATMENTS.get(random.nextInt(TREATMENTS.size()));
                    default -> {}
                }
            }
        }
        assertTrue(refused + " refused, " + skipping + " skipping", refused > 10 && skipping > 10);
    }

    @Test
    public void aRefusalNamesItsCause() throws IOException {
        Path train = corpus.put("train/d.jsonl", GOOD + "{\n");
        run("--drop-loops", "out", train).failed(1);
        run("--drop-loops --resume", "out", train).failed(1, "had 1 broken records when it was done");
        run("--drop-loops --resume", "out", corpus.put("copy/d.jsonl", GOOD + "{\n"))
                .failed(1, "1 inputs were done");
        run("--drop-loops --resume", "out", corpus.put("test/d.jsonl", BAD)).failed(2, "it was made from " + train);
        run("--trim-loops --resume", "out", train)
                .failed(2, "made with [--drop-loops --output], and not [--trim-loops --output]");
        Run.of("--drop-loops --resume --output " + corpus.path("out/d"), train)
                .failed(2, "made with [--drop-loops --rejected]");
        run("--drop-loops --resume", "out", corpus.put("train/d.jsonl", GOOD + "{\n" + GOOD))
                .failed(2, "has changed since");
        Files.writeString(corpus.path("out/c/.d.jsonl.done"), "{\"format\":2}");
        run("--drop-loops --resume", "out", train).failed(2, "is damaged, or from a later release");
    }

    @Test
    public void outputsWithoutAMarkOrWithOneOfFormat1Resume() throws IOException {
        Path input = corpus.put("a.txt", "123456789");
        for (String folder : List.of("out/c", "out/d")) {
            Files.writeString(Files.createDirectories(corpus.path(folder)).resolve("a.txt"), "as it was");
        }
        run("--keep k>0 --drop-loops --resume", "out", input).succeeded().told("have no mark", "1 inputs were done");
        // The checksum is CRC-32's published check value.
        Files.writeString(corpus.path("out/c/.a.txt.done"), """
                {"format":1,"version":"0.1.9","input":"a.txt","checksum":"9:cbf43926","stamp":"",\
                "options":"--drop-loops --keep=k>0 --output","broken":0}
                """);
        run("--keep k>0 --drop-loops --resume", "out", input)
                .succeeded()
                .told("of version 0.1.9", "1 inputs were done");
        assertEquals("as it was", corpus.read("out/c/a.txt"));
    }
}
