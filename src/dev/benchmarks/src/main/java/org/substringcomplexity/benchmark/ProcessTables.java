package org.substringcomplexity.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** The time of the command line, as a whole process. */
record ProcessTables(Path data) {

    private static final String COLUMNS = "work | first, s | second, s | ratio";
    private static final List<String> PYTHON = List.of("python3", "-c", """
            import json, sys, zlib
            for line in sys.stdin.buffer:
                text = json.loads(line)["text"].encode()
                print(len(text) / len(zlib.compress(text)))
            """);

    void wholeFiles(@Nullable Path peer, @Nullable Path mixed) throws Exception {
        if (peer == null) {
            System.out.println("Whole processes: left out, as --peer names no program");
            return;
        }
        Table.start("Whole processes", "file | command line, s | peer, s | ratio");
        for (Path file : Stream.concat(Corpus.FILES.stream().map(data::resolve), Stream.ofNullable(mixed))
                .toList()) {
            Race.Rival ours = Jar.running(Jar.command("", "--unit byte", file));
            Race.Rival theirs = Jar.running(List.of(peer.toString(), file.toString()));
            printRow(file.getFileName(), Race.of(file == mixed ? 3 : 15, ours, theirs));
        }
    }

    private static void printRow(Object name, Race.Outcome race) {
        Table.row("%s | %.2f | %.2f | %s", name, race.first(), race.second(), race.ratio());
    }

    private static int copiesFor(double bytes, byte[] input) {
        return (int) Math.ceil(bytes / input.length);
    }

    /** Feeds two commands copies of an input, up to so many bytes. */
    private static Race.Outcome race(int rounds, double bytes, byte[] input, List<String> first, List<String> second)
            throws Exception {
        int copies = copiesFor(bytes, input);
        return Race.of(rounds, Jar.feeding(first, input, copies), Jar.feeding(second, input, copies));
    }

    private byte[] generations() throws IOException {
        return Files.readAllBytes(data.resolve(Corpus.GENERATIONS));
    }

    void records() throws Exception {
        Table.start("Records", COLUMNS);
        List<String> command = Jar.command("", "--records -");
        printRow("100 MB: --records over Python", race(5, 100e6, generations(), command, PYTHON));
    }

    void cleaning() throws Exception {
        byte[] records = generations();
        List<String> drop = Jar.command("", "--drop-loops -");
        List<String> ofRole = Jar.command("", "--drop-loops --role assistant -");
        List<String> released = List.of(Released.folder() + "/substring-complexity", "--drop-loops", "-");
        Table.start("Cleaning", COLUMNS);
        printRow("100 MB: --drop-loops over Python", race(7, 100e6, records, drop, PYTHON));
        printRow("the same, over the last release", race(15, 100e6, records, drop, released));
        printRow("100 MB of chats: --drop-loops over --role assistant", race(7, 100e6, chats(), drop, ofRole));
        printRow("the same, over the last release", race(15, 100e6, chats(), drop, released));
        Path work = Files.createTempDirectory(Programs.BUILD, "shards");
        try {
            Path shard = Files.createDirectory(work.resolve("in")).resolve("0.jsonl.zst");
            Files.write(shard, Archive.ZSTD.pack(records));
            for (int copy = 1; copy < copiesFor(2e9, records); copy++) {
                Files.createLink(shard.resolveSibling(copy + ".jsonl.zst"), shard);
            }
            Object[] paths = {work + "/in", "--output", work + "/clean", "--rejected", work + "/dropped"};
            Race.Rival one = Jar.running(Jar.command("-Xmx256m", "--drop-loops --overwrite --threads 1", paths));
            Race.Rival two = Jar.running(Jar.command("-Xmx256m", "--drop-loops --overwrite --threads 2", paths));
            printRow("2 GB of zstd shards in 256 MB: one thread over two", Race.of(1, one, two));
        } finally {
            Programs.run("rm", "-r", work).succeeded();
        }
    }

    private byte[] chats() throws IOException {
        List<String> texts = Corpus.texts(data.resolve(Corpus.GENERATIONS));
        StringBuilder lines = new StringBuilder();
        for (int first = 0; first + 4 <= texts.size(); first += 4) {
            List<Map<String, String>> turns = IntStream.range(first, first + 4)
                    .mapToObj(i -> Map.of("role", i % 2 == 0 ? "user" : "assistant", "content", texts.get(i)))
                    .toList();
            lines.append(Json.tree(Map.of("id", "chat-" + first, "messages", turns)) + "\n");
        }
        return lines.toString().getBytes(UTF_8);
    }

    void streams() throws Exception {
        Table.start("A stream, in one round", COLUMNS);
        List<String> one = Jar.command("-Xmx128m", "--records --threads 1 -");
        List<String> two = Jar.command("-Xmx128m", "--records --threads 2 -");
        printRow("2 GB of records in 128 MB: one thread over two", race(1, 2e9, generations(), one, two));
    }

    void sketch() throws Exception {
        Table.start("A stream, in one round", COLUMNS);
        byte[] english = Files.readAllBytes(data.resolve(Corpus.ENGLISH));
        int copies = copiesFor(1e9, english);
        Race.Rival estimating = Jar.feeding(Jar.command("-Xmx64m", "--estimate -"), english, copies);
        Race.Rival deflating = Race.each(Collections.nCopies(copies, english), Corpus::deflate);
        printRow("1 GB in 64 MB: --estimate on all cores over Deflater on one", Race.of(1, estimating, deflating));
    }
}
