package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.testing.Words;

/** Cleaning runs that are killed, meet a full disk or a stranger's file, or share their folders. */
@Category(Slow.class)
public class TroubledRunsIT {
    private static final int INPUTS = 4;
    private static final String FOLDERS = " --output c --rejected d ";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private final Random random = new Random(38);
    private Path work;

    @Before
    public void putInputs() throws IOException {
        work = folder.getRoot().toPath();
        for (String name : List.of("in", "c", "d")) {
            Files.createDirectory(work.resolve(name));
        }
        for (int input = 0; input < INPUTS; input++) {
            rewrite(input);
        }
    }

    private void rewrite(int input) throws IOException {
        Files.write(
                work.resolve("in/" + input + ".jsonl"),
                IntStream.range(0, 40 << input)
                        .mapToObj(i -> "{\"text\":\""
                                + (Words.spell(Words.random(random, 12, 26), 'a') + " is so. ").repeat(i % 2 * 9 + 1)
                                + "\"}")
                        .toList());
    }

    private Programs.Result shell(String script) throws Exception {
        return Programs.run(
                "bash",
                "-c",
                "cd \"$1\"; PATH=$2:$PATH; S=substring-complexity\n" + script,
                "bash",
                work,
                Programs.BUILD);
    }

    private void assertEqualsOneCleanRun(String flags, String report) throws Exception {
        shell("$S " + flags + " in --output c1 --rejected d1 --report 1" + report
                        + " && diff -r -x '.*' c c1 && diff -r -x '.*' d d1 && cmp " + report + " 1" + report)
                .succeeded();
    }

    @Test
    public void noStrangersFileChangesAndTheLastRunEqualsACleanOne() throws Exception {
        Map<Path, String> strangers = new HashMap<>();
        String flags = "--drop-loops";
        int[] statuses = new int[4];
        for (int step = 0; step < 24; step++) {
            Path output = work.resolve((random.nextBoolean() ? "c/" : "d/") + random.nextInt(INPUTS) + ".jsonl");
            switch (random.nextInt(6)) {
                case 0 -> rewrite(random.nextInt(INPUTS));
                case 1 -> flags = flags.equals("--drop-loops") ? "--trim-loops" : "--drop-loops";
                case 2 -> strangers.put(Files.writeString(output, "mine " + step), "mine " + step);
                default ->
                    shell("rm -f c/[" + random.nextInt(INPUTS) + "-9].jsonl d/" + random.nextInt(INPUTS) + ".jsonl");
            }
            strangers.keySet().removeIf(Files::notExists);
            String command = "$S " + flags + " in --resume --report r.html" + FOLDERS;
            // A kill comes once a random input's first file is there, and so wherever the run is by then.
            Programs.Result result = shell(
                    switch (random.nextInt(3)) {
                        case 0 -> "ulimit -f " + (10 << random.nextInt(5)) + "; " + command;
                        case 1 ->
                            command + "& until compgen -G 'd/." + random.nextInt(INPUTS)
                                    + ".*.part' || ! kill -0 $!; do :; done; kill -9 $!; wait $!";
                        default -> command;
                    });
            statuses[Math.min(3, result.status())]++;
            for (Map.Entry<Path, String> stranger : strangers.entrySet()) {
                assertEquals(result.output(), stranger.getValue(), Files.readString(stranger.getKey()));
            }
            if (result.status() == 2) {
                // As a user would, who moves what is in the way and lets the next run do it again.
                shell("rm -f {c,d}/*.jsonl");
            }
        }
        assertTrue(Arrays.toString(statuses), IntStream.of(statuses).limit(3).allMatch(count -> count > 0));
        for (Path stranger : strangers.keySet()) {
            shell("rm -f {c,d}/" + stranger.getFileName());
        }
        shell("$S " + flags + " in --resume --report r.html" + FOLDERS).succeeded();
        assertEqualsOneCleanRun(flags, "r.html");
    }

    @Test
    public void reportThatMetAFullDiskIsWholeAfterResuming() throws Exception {
        String command = "$S --drop-loops in --resume --report r.html" + FOLDERS;
        assertEquals(1, shell("ulimit -f 20; " + command).status());
        shell(command).succeeded();
        assertTrue(Files.readString(work.resolve("r.html")).contains(">600</div>records read"));
        assertEqualsOneCleanRun("--drop-loops", "r.html");
    }

    @Test
    public void secondProcessWithOneReportIsRefusedAndThenAddsToIt() throws Exception {
        String command = "$S --drop-loops --resume --report r" + FOLDERS;
        // The first process waits for its input, a pipe, for as long as the second takes.
        Programs.Result refused = shell("mv in/0.jsonl kept; mkfifo in/0.jsonl; " + command
                + "in/[02].jsonl & exec 3> in/0.jsonl\n" + "grep 'has not ended' r && " + command
                + "in/[13].jsonl; status=$?; cat kept >&3; exec 3>&-; wait $! && exit $status");
        assertTrue(refused.output(), refused.status() == 2 && refused.output().contains("another run is writing it"));
        shell("mv kept in/0.jsonl; " + command + "in/[13].jsonl").succeeded();
        assertEqualsOneCleanRun("--drop-loops", "r");
    }
}
