package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Words;

/** The command as a process, copied alone to a folder on the PATH, where only a process can go wrong. */
public class CommandIT {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private Path work;

    @Before
    public void install() throws Exception {
        work = folder.newFolder().toPath();
        Files.copy(
                Programs.BUILD.resolve("substring-complexity"),
                folder.newFolder("a bin").toPath().resolve("substring-complexity"),
                StandardCopyOption.COPY_ATTRIBUTES);
        Random random = new Random(36);
        Files.write(
                work.resolve("a.jsonl"),
                IntStream.range(0, 3000)
                        .mapToObj(i -> "{\"text\":\"" + Words.spell(Words.random(random, 500, 26), 'a') + "\"}")
                        .toList());
    }

    private Programs.Result shell(String script) throws Exception {
        return Programs.run(
                "bash",
                "-c",
                "cd \"$1\"; PATH=\"$2/a bin:$PATH\"; cases=$3\n" + script,
                "bash",
                work,
                folder.getRoot(),
                Programs.PROJECT.resolve("src/cli/src/test/resources/cases"));
    }

    private void assertFails(int status, String message, String script) throws Exception {
        Programs.Result result = shell(script);
        assertEquals(result.output(), status, result.status());
        assertTrue(
                result.output(),
                result.output().contains(message) && !result.output().contains("\tat "));
    }

    @Test
    public void cleansAFolderWithAnyNamesInAnyLocale() throws Exception {
        shell("name=$(printf 'd\\303\\251 j.jsonl'); mkdir in; cp a.jsonl \"in/$name\";"
                        + " LC_ALL=C substring-complexity --drop-loops in/ --output clean/ && cmp a.jsonl "
                        + "\"clean/$name\"")
                .succeeded();
        assertTrue(shell("substring-complexity --help").succeeded().startsWith("Examples:"));
    }

    @Test
    public void doesNotReadItsOwnOutput() throws Exception {
        String command = "substring-complexity --keep 'loop.score<=1' ";
        assertFails(
                2,
                "clean.jsonl is both an input and standard output",
                "touch clean.jsonl;" + command + "*.jsonl > clean.jsonl");
        assertFails(2, "- is both", command + "- < a.jsonl >> a.jsonl");
    }

    @Test
    public void fullDiskLeavesNoOutput() throws Exception {
        assertFails(
                1,
                "could not write clean/a.jsonl",
                "ulimit -f 500; substring-complexity --drop-loops a.jsonl --output clean --rejected dropped");
        assertEquals("", shell("find clean dropped -type f").succeeded());
    }

    @Test
    public void killedRunLeavesNoOutputAndIsResumed() throws Exception {
        shell("""
            mkfifo b.jsonl
            substring-complexity --drop-loops b.jsonl --output clean & pid=$!
            exec 3> b.jsonl; cat a.jsonl a.jsonl >&3
            kill -9 $pid; wait
            [[ -z $(ls clean) && -n $(ls -A clean) ]] || exit 1
            rm b.jsonl; cp a.jsonl b.jsonl
            substring-complexity --drop-loops b.jsonl --output clean --resume && cmp a.jsonl clean/b.jsonl &&
              [[ $(ls -A clean | grep -vxF .b.jsonl.done) == b.jsonl ]]""").succeeded();
    }

    @Test
    public void missingTemporaryFolderIsNamed() throws Exception {
        String command = "JAVA_OPTS=-Djava.io.tmpdir=a.jsonl/none substring-complexity --records ";
        assertFails(1, "needs a temporary file", command + "- < \"$cases/corpus.parquet\"");
        assertFails(1, "need a temporary folder", command + "\"$cases/corpus.jsonl.zst\"");
    }

    @Test
    public void unknownProcessorIsNotBlamedOnTheTemporaryFolder() throws Exception {
        assertFails(
                1,
                "could not be loaded: java.lang.UnsatisfiedLinkError",
                "JAVA_OPTS=-Dos.arch=none substring-complexity --records \"$cases/corpus.jsonl.zst\"");
    }

    @Test
    public void localeThatIsNotInstalledStillOpensAnyName() throws Exception {
        shell("""
            name=$(printf '\\303\\251.jsonl'); head -1 a.jsonl > "$name"; unset LC_ALL LC_CTYPE
            for locale in LANG=xx_XX.UTF-8 LANG=xx_XX 'LANG=C.UTF-8 LC_TIME=xx_XX'; do
              env $locale substring-complexity --records "$name" | grep -F "$name" || exit 1
            done""").succeeded();
    }

    @Test
    public void usersCollectorAndHeapWinFromAnyVariable() throws Exception {
        String flags = " -XX:+PrintCommandLineFlags' substring-complexity --version 2>&1 | grep -v 'Picked up'";
        String usual = shell("JAVA_OPTS='" + flags).succeeded();
        assertTrue(usual, usual.contains("+UseParallelGC") && usual.contains("MaxRAMPercentage=50"));
        for (String variable : List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            String chosen = shell("set -o pipefail; " + variable + "='-XX:+UseG1GC -XX:MaxRAMPercentage=11" + flags)
                    .succeeded();
            assertTrue(chosen, chosen.contains("+UseG1GC") && chosen.contains("MaxRAMPercentage=11"));
        }
        shell("echo -XX:+UseSerialGC > flags; JDK_JAVA_OPTIONS=@flags substring-complexity --version")
                .succeeded();
    }

    @Test
    public void javasOwnErrorsStayOffStandardOutput() throws Exception {
        assertFails(1, "heap", "JAVA_TOOL_OPTIONS=-Xmx1k substring-complexity a.jsonl > out");
        assertEquals("", Files.readString(work.resolve("out")));
    }

    /** Each pipe is written past its buffer, so the command has started all the outputs when they are counted. */
    @Test
    public void shardsShareTheThreadsAndASignalRemovesTheirFiles() throws Exception {
        Files.write(work.resolve("shard"), Archive.ZSTD.pack(Files.readAllBytes(work.resolve("a.jsonl"))));
        String threads = shell("""
            mkfifo {1..8}.jsonl.zst
            JAVA_OPTS='-Xmx1g -XX:ActiveProcessorCount=2' substring-complexity --drop-loops --threads 8 *.zst \\
              --output clean 2>errors & pid=$!
            for pipe in *.zst; do exec {open}> $pipe; cat shard shard >&$open; done
            ls /proc/$pid/task | wc -l
            [[ $(ls -A clean | wc -l) == 8 ]] || exit 1
            kill $pid; wait
            [[ -z $(ls -A clean) ]]""").succeeded();
        // Eight each read, judge and pack, beside Java's own. With eight packers for each output there are over 90.
        assertTrue(threads, Integer.parseInt(threads.strip()) < 60);
    }

    @Test
    public void adviceOnTheHeapWorksForACurve() throws Exception {
        shell("""
            cat a.jsonl a.jsonl > text; command='substring-complexity --curve 2 text'
            advice=$(JAVA_OPTS=-Xmx16m $command 2>&1) && exit 1
            [[ $advice != *--estimate* && $advice =~ (-Xmx[0-9]+m)' in JAVA_OPTS' ]] &&
              JAVA_OPTS=${BASH_REMATCH[1]} $command""").succeeded();
    }
}
