package org.substringcomplexity.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** The time of the command line, as a whole process. */
record ProcessTables(Path data) {
    private static final String COMMAND =
            Programs.BUILD.resolve("substring-complexity").toString();
    private static final String PYTHON_LOOP = """
            import json, sys, zlib
            for line in sys.stdin.buffer:
                text = json.loads(line)["text"].encode()
                print(len(text) / len(zlib.compress(text)))
            """;

    void wholeFiles(Path peer, @Nullable Path mixed) throws IOException, InterruptedException {
        Table.start("Whole processes", "file", "command line, s", "peer, s", "ratio");
        for (String file : Corpus.FILES) {
            raceOn(data.resolve(file), peer, 15);
        }
        if (mixed != null) {
            raceOn(mixed, peer, 3);
        }
    }

    private static void raceOn(Path file, Path peer, int rounds) throws IOException, InterruptedException {
        printRow(
                file.getFileName(),
                Race.of(
                        rounds,
                        Jar.running(List.of(COMMAND, "--unit", "byte", file.toString())),
                        Jar.running(List.of(peer.toString(), file.toString()))));
    }

    private static void printRow(Object name, Race.Outcome race) {
        Table.row("%s | %.2f | %.2f | %s", name, race.first(), race.second(), race.ratio());
    }

    private static int copiesFor(double bytes, byte[] input) {
        return (int) Math.ceil(bytes / input.length);
    }

    void records() throws IOException, InterruptedException {
        byte[] records = Files.readAllBytes(data.resolve(Corpus.GENERATIONS));
        int copies = copiesFor(100e6, records);
        Table.start("Records", "work", "first, s", "second, s", "ratio");
        printRow(
                "100 MB: --records over Python",
                Race.of(
                        5,
                        Jar.feeding(Jar.command("", "--records -"), records, copies),
                        Jar.feeding(List.of("python3", "-c", PYTHON_LOOP), records, copies)));
    }

    void cleaning() throws IOException, InterruptedException {
        byte[] records = Files.readAllBytes(data.resolve(Corpus.GENERATIONS));
        int copies = copiesFor(100e6, records);
        Table.start("Cleaning", "work", "first, s", "second, s", "ratio");
        printRow(
                "100 MB: --drop-loops over Python",
                Race.of(
                        7,
                        Jar.feeding(List.of(COMMAND, "--drop-loops", "-"), records, copies),
                        Jar.feeding(List.of("python3", "-c", PYTHON_LOOP), records, copies)));

        byte[] chats = chats();
        int chatCopies = copiesFor(100e6, chats);
        printRow(
                "100 MB of chats: --drop-loops over --drop-loops --role assistant",
                Race.of(
                        7,
                        Jar.feeding(List.of(COMMAND, "--drop-loops", "-"), chats, chatCopies),
                        Jar.feeding(List.of(COMMAND, "--drop-loops", "--role", "assistant", "-"), chats, chatCopies)));

        Path work = Files.createTempDirectory(Programs.BUILD, "shards");
        try {
            Path shard = Files.write(
                    Files.createDirectory(work.resolve("in")).resolve("0.jsonl.zst"), Archive.ZSTD.pack(records));
            for (int copy = 1; copy < copiesFor(2e9, records); copy++) {
                Files.createLink(shard.resolveSibling(copy + ".jsonl.zst"), shard);
            }
            IntFunction<Race.Rival> onThreads = threads -> Jar.running(List.of(
                    "env",
                    "JAVA_OPTS=-Xmx256m",
                    COMMAND,
                    "--drop-loops",
                    "--overwrite",
                    "--threads",
                    "" + threads,
                    work + "/in",
                    "--output",
                    work + "/clean",
                    "--rejected",
                    work + "/dropped"));
            printRow(
                    "2 GB of zstd shards in 256 MB: one thread over two",
                    Race.of(1, onThreads.apply(1), onThreads.apply(2)));
        } finally {
            Programs.run("rm", "-r", work).succeeded();
        }
    }

    /** Returns chats of four turns, made of the generated texts. */
    private byte[] chats() throws IOException {
        List<String> texts = Corpus.texts(data.resolve(Corpus.GENERATIONS));
        StringBuilder lines = new StringBuilder();
        for (int first = 0; first + 4 <= texts.size(); first += 4) {
            List<Map<String, String>> turns = IntStream.range(first, first + 4)
                    .mapToObj(i -> Map.of("role", i % 2 == 0 ? "user" : "assistant", "content", texts.get(i)))
                    .toList();
            lines.append(Json.tree(Map.of("id", "chat-" + first, "messages", turns)))
                    .append('\n');
        }
        return lines.toString().getBytes(StandardCharsets.UTF_8);
    }

    void streams() throws IOException, InterruptedException {
        Table.start("A stream, in one round", "work", "first, s", "second, s", "ratio");
        byte[] records = Files.readAllBytes(data.resolve(Corpus.GENERATIONS));
        int recordCopies = copiesFor(2e9, records);
        printRow(
                "2 GB of records in 128 MB: one thread over two",
                Race.of(
                        1,
                        Jar.feeding(Jar.command("-Xmx128m", "--records --threads 1 -"), records, recordCopies),
                        Jar.feeding(Jar.command("-Xmx128m", "--records --threads 2 -"), records, recordCopies)));
    }

    void sketch() throws IOException, InterruptedException {
        Table.start("A stream, in one round", "work", "first, s", "second, s", "ratio");
        byte[] english = Files.readAllBytes(data.resolve(Corpus.ENGLISH));
        int copies = copiesFor(1e9, english);
        printRow(
                "1 GB in 64 MB: --estimate on all cores over Deflater on one",
                Race.of(
                        1,
                        Jar.feeding(Jar.command("-Xmx64m", "--estimate -"), english, copies),
                        () -> LongStream.range(0, copies)
                                .map(copy -> Corpus.deflate(english))
                                .sum()));
    }
}
