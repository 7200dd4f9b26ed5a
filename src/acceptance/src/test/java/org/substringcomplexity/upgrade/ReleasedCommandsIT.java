package org.substringcomplexity.upgrade;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Slow;

/** The command lines of the released docs print and write the same with the released jar and with this one. */
@Category(Slow.class)
public class ReleasedCommandsIT {
    private static final String JAR = "substring-complexity-cli.jar";
    private static final Pattern BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
    private static final Path CASES = Programs.PROJECT.resolve("src/cli/src/test/resources/cases");

    /** Makes the files that the docs name. */
    private static final String SET_UP = """
            mkdir corpus part-1
            cp "$1"/* .
            cp chat.jsonl chats-1.jsonl.zst
            for copy in huge.txt.zst shard.jsonl.zst corpus/1.jsonl.zst; do cp corpus.jsonl.zst $copy; done
            cp corpus.jsonl part-1
            cp stuck100.srt app.log
            """;

    /** The options that the docs give only in tables. */
    private static final List<String> FURTHER = List.of(
            "--unit token --analyzer simple --normalize lowercase --prefixes 10%,100 --algorithm worst_case good.srt",
            "--unit byte --max-length 40 --on-overflow truncate --loop loop.txt.gz",
            "--curve 5 --encoding windows-1252 corpus.jsonl",
            "--records --threads 1 corpus.csv corpus.parquet reads.fasta reads.fastq good.vtt cut.jsonl absent",
            "--keep 'delta>100' corpus.csv corpus.csv",
            "--keep 'delta>100' corpus.parquet corpus-lines.json",
            "--field conversations.-1.value --max-record-size 1 sharegpt.json",
            "--format lines --estimate --max-k 20 good.srt",
            "--phylip --records reads.fasta");

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void printTheSame() throws Exception {
        Path released = Versions.pathOrSkip("released.folder");
        List<String> commands = BLOCK.matcher(Files.readString(released.resolve("docs.md")))
                .results()
                .flatMap(block -> block.group(1).lines())
                .filter(line -> line.contains("-jar ") || line.startsWith("$cli "))
                .map(line -> line.replaceFirst("^\\$ ", "").replace("tail -f", "cat"))
                .toList();
        assertTrue(commands.toString(), commands.size() >= 12);
        String script = Stream.concat(
                        commands.stream(), FURTHER.stream().map(flags -> "java -jar " + JAR + " " + flags))
                .map(command -> command + "\necho status $?\n")
                .collect(Collectors.joining());
        String expected = run(released.resolve(JAR), script);
        assertEquals(
                expected,
                commands.size() + FURTHER.size() - 1,
                expected.lines().filter("status 0"::equals).count());
        assertEquals(expected, run(Programs.BUILD.resolve(JAR), script));
    }

    private String run(Path jar, String script) throws Exception {
        Path work = folder.newFolder().toPath();
        Files.copy(jar, work.resolve(JAR));
        Files.copy(jar, Files.createDirectory(work.resolve("target")).resolve(JAR));
        String whole = "cd \"$2\"; PATH=$3:$PATH\n" + SET_UP + script + "cksum clean.jsonl *.sketch";
        return Programs.run("bash", "-c", whole, "bash", CASES, work, Programs.JAVA_BIN)
                .succeeded();
    }
}
