package org.substringcomplexity.upgrade;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.github.luben.zstd.ZstdInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Slow;

/**
 * The command lines of the released docs give the same exit status, standard output and files with the released
 * command and with this one. Standard error and hidden files may differ.
 */
@Category(Slow.class)
public class ReleasedCommandsIT {
    private static final Pattern BLOCK = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL);
    private static final Pattern COMMAND = Pattern.compile("-jar |(^| )substring-complexity -");
    private static final Path CASES = Programs.PROJECT.resolve("src/cli/src/test/resources/cases");

    /** Makes the files that the docs name. */
    private static final String SET_UP = """
            mkdir -p corpus part-1 chats/more target
            cp "$cases"/* .
            cp "$build"/substring-complexity-cli.jar target
            cp target/*.jar .
            cp chat.jsonl chats-1.jsonl.zst
            for copy in huge.txt.zst shard.jsonl.zst corpus/1.jsonl.zst; do cp corpus.jsonl.zst $copy; done
            cp corpus.jsonl part-1
            cp stuck100.srt app.log
            cp chat.jsonl reasoning.jsonl sharegpt.json corpus.parquet chats
            cp corpus.csv corpus.jsonl.zst chats/more""";

    /** Starts every command: the docs' machine {@code $i} gets the first file, and their model loops. */
    private static final String START = """
            cd "$1"; build=$2 released=$3 cases=$4 JAVA_HOME=$5/.. PATH=$2:$5:$PATH; export JAVA_HOME
            i=1; ollama() { gzip -dc loop.txt.gz; }
            rm -rf clean dropped
            exec 2>.errors
            """;

    /** The options that the docs give only in tables or in prose. */
    private static final List<String> FURTHER = List.of(
            "--unit token --analyzer simple --normalize lowercase --prefixes 10%,100 --algorithm worst_case good.srt",
            "--unit byte --max-length 40 --on-overflow truncate --loop loop.txt.gz",
            "--curve 5 --encoding windows-1252 corpus.jsonl",
            "--records --threads 1 corpus.csv corpus.parquet reads.fasta reads.fastq good.vtt cut.jsonl absent",
            "--keep 'delta>100' corpus.csv corpus.csv",
            "--keep 'delta>100' corpus.parquet corpus-lines.json",
            "--field conversations.-1.value --max-record-size 1 sharegpt.json",
            "--format lines --estimate --max-k 20 good.srt",
            "--phylip --records reads.fasta",
            "--guard < good.srt",
            "--drop-loops corpus.jsonl",
            "--drop-loops good.srt stuck100.srt cut.jsonl --output clean --rejected dropped",
            // The released cuts could end inside a word, so only the side that each record goes to is compared.
            "--trim-loops chats --output clean --rejected dropped && wc -l clean/*.jsonl && rm -r clean",
            "--annotate --loop corpus.jsonl corpus.csv --output clean");

    /** Each follows a run that lost one output and had another changed, which shows what is written again. */
    private static final String AGAIN = """
            clean='--drop-loops chats --output clean --rejected dropped'
            %s $clean && rm {clean,dropped}/chat.jsonl && sed -i y/a/b/ clean/reasoning.jsonl &&
              substring-complexity $clean %s""";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void printAndWriteTheSame() throws Exception {
        Path released = Versions.pathOrSkip("released.folder");
        List<String> commands = new ArrayList<>(documented(released));
        assertTrue(commands.toString(), commands.size() >= 12);
        FURTHER.forEach(flags -> commands.add("substring-complexity " + flags));
        commands.add(AGAIN.formatted("substring-complexity", "--resume"));
        commands.add(AGAIN.formatted("\"$released\"/substring-complexity", "--resume"));
        commands.add(AGAIN.formatted("substring-complexity", "--overwrite"));
        commands.add(AGAIN.formatted("substring-complexity", ""));
        Shell before = new Shell(folder.newFolder().toPath(), released, released);
        Shell now = new Shell(folder.newFolder().toPath(), Programs.BUILD, released);
        before.run(SET_UP).succeeded();
        now.run(SET_UP).succeeded();
        List<Integer> failures = new ArrayList<>();
        for (String command : commands) {
            Programs.Result expected = before.run(command);
            Programs.Result actual = now.run(command);
            assertEquals(command + "\n" + now.errors(), expected, actual);
            Map<String, String> files = now.files();
            assertEquals(command, before.files().keySet(), files.keySet());
            before.files().forEach((name, bytes) -> assertEquals(command + ": " + name, bytes, files.get(name)));
            if (expected.status() != 0) {
                failures.add(expected.status());
            }
        }
        assertEquals("the guard, two with broken records, and outputs in the way", List.of(3, 1, 1, 2), failures);
    }

    private static List<String> documented(Path released) throws IOException {
        return BLOCK.matcher(Files.readString(released.resolve("docs.md")))
                .results()
                .flatMap(block -> block.group(1)
                        .replace("|\n", "|")
                        .replaceAll("(#.*)?\n(?=\\$cli )", " && ")
                        .lines())
                .map(line -> line.strip().replaceFirst("^\\$ ", "").replace("tail -f", "cat"))
                .filter(COMMAND.asPredicate())
                .distinct()
                .toList();
    }

    /** A working folder, in which the commands of one build run. */
    private record Shell(Path work, Path build, Path released) {
        /** The result holds standard output alone. */
        Programs.Result run(String command) throws Exception {
            return Programs.run("bash", "-c", START + command, "bash", work, build, released, CASES, Programs.JAVA_BIN);
        }

        String errors() throws IOException {
            return Files.readString(work.resolve(".errors"));
        }

        /** Returns each file's bytes by its path. Those of zstd are unpacked, as they depend on its threads. */
        Map<String, String> files() throws IOException {
            Map<String, String> files = new TreeMap<>();
            try (Stream<Path> paths = Files.walk(work)) {
                for (Path path : paths.filter(Files::isRegularFile).toList()) {
                    String name = "/" + work.relativize(path);
                    if (!name.contains("/.") && !name.endsWith(".jar")) {
                        try (InputStream raw = Files.newInputStream(path);
                                InputStream in =
                                        name.matches("/(clean|dropped)/.*zst") ? new ZstdInputStream(raw) : raw) {
                            // A page's notes are prose, which follows the docs.
                            files.put(
                                    name,
                                    new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                                            .replaceAll("</h2><p class='note'>[^<]*", ""));
                        }
                    }
                }
            }
            return files;
        }
    }
}
