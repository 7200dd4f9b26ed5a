package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/** Record files, chats and archives, from the arguments to the lines. */
public class RecordsTest {
    private static final List<Double> CORPUS = List.of(114.0, 18.0, 304 / 3.0, 244 / 3.0);

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private static byte[] bytesOf(String name) throws IOException {
        return Files.readAllBytes(Run.CASES.resolve(name));
    }

    static byte[] pack(String kind, byte[]... members) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        for (byte[] member : members) {
            try (OutputStream packer = new CompressorStreamFactory().createCompressorOutputStream(kind, archive)) {
                packer.write(member);
            }
        }
        return archive.toByteArray();
    }

    private static String numbered(int count) {
        Random random = new Random(31);
        return IntStream.range(0, count)
                .mapToObj(id -> "{\"id\":" + id + ",\"text\":\""
                        + Words.spell(Words.random(random, 1 + random.nextInt(300), 9), 'a') + "\"}\n")
                .collect(Collectors.joining());
    }

    @Test
    public void everyFormatOfTheCorpusGivesItsRecords() throws IOException {
        for (String name :
                List.of("corpus.jsonl", "corpus-lines.json", "corpus.csv", "corpus.jsonl.zst", "corpus.parquet")) {
            Run run = Run.onCase("--records", name).succeeded().told("4 records read, 4 kept, 0 failed");
            assertEquals(name, CORPUS, run.numbers("delta"));
            assertEquals(name, List.of(1.0, 2.0, 3.0, 4.0), run.numbers("record"));
            assertEquals(name, "loop", run.lines().get(1).get("id").asText());
            assertEquals(
                    name,
                    CORPUS,
                    Run.piped("--records", bytesOf(name)).succeeded().numbers("delta"));
        }
        assertEquals(CORPUS, Run.onCase("", "corpus.parquet").succeeded().numbers("delta"));
    }

    @Test
    public void wholeFileIsStillOneTextAndGetsAHint() throws IOException {
        Run run = Run.onCase("", "corpus.jsonl").succeeded().told("looks like jsonl", "--records");
        assertEquals(
                List.of(SubstringComplexity.of(Files.readString(Run.CASES.resolve("corpus.jsonl")))
                        .delta()),
                run.numbers("delta"));
        assertEquals(
                List.of(14.0),
                Run.onCase("", "min.fasta").told("looks like fasta").numbers("length"));
        assertEquals("", Run.piped("", "plain, ordinary words\n").err());
    }

    @Test
    public void chatsInEachLayout() {
        List<Double> answers = List.of(114.0, 18.0, 18.0);
        for (String name : List.of("chat.jsonl", "chat-parts.jsonl", "sharegpt.json")) {
            assertEquals(
                    name,
                    answers,
                    Run.onCase("--role assistant", name).succeeded().numbers("delta"));
            assertEquals(
                    name, answers, Run.onCase("--records", name).succeeded().numbers("delta"));
        }
        assertEquals(
                answers,
                Run.onCase("--field messages.-1.content", "chat.jsonl")
                        .succeeded()
                        .numbers("delta"));
        assertEquals(
                Run.onCase("--role any", "chat.jsonl").succeeded().out(),
                Run.onCase("--field messages.content", "chat.jsonl").out());
        String mixed = Json.strict("{'messages':[{'content':[{'type':'text','text':'hi'}]},{'content':'abababab'}]}");
        assertEquals(List.of(11.0), Run.piped("--role any", mixed).succeeded().numbers("length"));
    }

    @Test
    public void sequencesAndCuesAreMeasuredWithoutTheirLabels() {
        Run fasta = Run.onCase("--records", "min.fasta").succeeded();
        assertEquals(List.of(1.0), fasta.numbers("delta"));
        assertEquals(List.of(8.0), fasta.numbers("length"));
        assertEquals(
                Run.onCase("--records", "reads.fasta").succeeded().numbers("delta"),
                Run.onCase("--records", "reads.fastq").succeeded().numbers("delta"));
        assertEquals(
                Run.onCase("--records", "good.srt").succeeded().numbers("delta"),
                Run.onCase("--records", "good.vtt").succeeded().numbers("delta"));
        Run stuck = Run.onCase("--records", "stuck100.srt").succeeded();
        assertEquals(List.of(1099.0), stuck.numbers("length"));
        assertEquals(List.of(11.0), stuck.numbers("delta"));
    }

    @Test
    public void archiveIsUnpackedUnlessItsBytesAreAskedFor() {
        Run text = Run.onCase("", "loop.txt.gz").succeeded();
        assertEquals(List.of(12.0), text.numbers("delta"));
        assertEquals(List.of(571.0), text.numbers("length"));
        assertEquals(
                text.out(), Run.onCase("--encoding windows-1252", "loop.txt.gz").out());
        assertEquals(List.of(47.0), Run.onCase("--unit byte", "loop.txt.gz").numbers("length"));
    }

    @Test
    public void everyMemberOfAnArchiveIsReadAndACutOneGivesWhatCameBefore() throws IOException {
        byte[] first = bytesOf("corpus.jsonl");
        byte[] second = numbered(200).getBytes(StandardCharsets.UTF_8);
        for (String kind : List.of("gz", "zstd", "xz", "bzip2")) {
            byte[] archive = pack(kind, first, second);
            Run whole = Run.piped("--records", archive).succeeded().told("204 records read");
            for (int missing : new int[] {1, 3000, pack(kind, second).length - 12, pack(kind, second).length - 1}) {
                Run cut = Run.piped("--records", Arrays.copyOf(archive, archive.length - missing));
                assertEquals(kind + " without " + missing, 1, cut.status());
                assertEquals(
                        kind,
                        CORPUS,
                        cut.told("cut short or damaged").numbers("delta").subList(0, 4));
                assertTrue(kind, whole.out().startsWith(cut.out()));
            }
        }
    }

    @Test
    public void keepWritesRecordsAsTheyCame() throws IOException {
        String keep = "--keep loop.score<=1 --keep delta>100";
        List<String> lines = Files.readAllLines(Run.CASES.resolve("corpus.jsonl"));
        assertEquals(
                lines.get(0) + "\n" + lines.get(2) + "\n",
                Run.onCase(keep, "corpus.jsonl")
                        .succeeded()
                        .told("4 records read, 2 kept, 0 failed")
                        .out());
        assertEquals(
                Run.onCase(keep, "corpus.jsonl").lines(),
                Run.onCase(keep, "corpus.parquet").lines());
        assertEquals(
                "id;text\r\n1;\"a\r\nb\"\r\n",
                Run.piped("--keep delta>1", "id;text\r\n1;\"a\r\nb\"\r\n2;aaa\r\n")
                        .out());
        assertEquals(
                "{\"text\":\"ab\",\"n\":1.50}\n",
                Run.piped("--keep length>=2", "[\n {\"text\": \"ab\", \"n\": 1.50},\n {\"text\": \"a\"}\n]")
                        .out());
        assertEquals(
                1,
                Run.onCase("--role assistant --keep loop.score<=1", "chat.jsonl")
                        .lines()
                        .size());
        Run.piped("--keep delta=1", "").failed(2, "[--keep] must be");
        Run.piped("--keep deltas<1", "").failed(2, "[--keep] knows the values");
    }

    @Test
    public void outputDoesNotDependOnTheThreads() {
        String records = numbered(3000);
        Run single = Run.piped("--records --loop --threads 1", records).succeeded();
        assertEquals(IntStream.range(0, 3000).asDoubleStream().boxed().toList(), single.numbers("id"));
        assertEquals(single, Run.piped("--records --loop --threads 7", records));
    }

    @Test
    public void badRecordIsNamedAndTheOthersGoOn() {
        String records = String.join(
                        "\n",
                        "{'text':'ab'}",
                        "{'text':'a",
                        "{'body':'x','\\u001b[2J':1}",
                        "{'text':" + "[".repeat(600) + "]".repeat(600) + "}",
                        "{'text':'" + "a".repeat(1 << 20) + "'}",
                        "",
                        "{'text':'abc'}")
                .replace('\'', '"');
        Run run = Run.piped("--records --max-record-size 1", records)
                .failed(
                        1,
                        "-:2: not valid JSON",
                        "-:3: no text under [text, message, content],",
                        "the keys are [body,",
                        "-:4: nested more than 500",
                        "-:5: the record is larger than 1 MB",
                        "6 records read, 2 kept, 4 failed");
        assertEquals(List.of(2.0, 3.0), run.numbers("delta"));
        assertFalse(run.err().contains("\u001B"));
        assertEquals(
                CORPUS.subList(0, 3),
                Run.onCase("--records", "cut.jsonl").failed(1, "cut.jsonl:4:").numbers("delta"));
    }

    @Test
    public void damagedParquetGivesAMessageAndNoCrash() throws IOException {
        byte[] whole = bytesOf("corpus.parquet");
        Run.piped("--records", Arrays.copyOf(whole, whole.length / 2)).failed(1, "Parquet");
        Random random = new Random(32);
        for (int i = 0; i < 100; i++) {
            byte[] damaged = whole.clone();
            damaged[5 + random.nextInt(whole.length - 5)] ^= (byte) (1 + random.nextInt(255));
            Run run = Run.of("--records", Files.write(folder.newFile().toPath(), damaged));
            assertTrue(run.err(), run.status() == 0 || run.err().startsWith("substring-complexity: "));
        }
    }

    @Test
    public void runningLinesHaveTheValuesAskedFor() {
        List<JsonNode> lines = Run.piped("--every 4 --properties repetition", "abababab")
                .succeeded()
                .lines();
        assertEquals(
                SubstringComplexity.of("abab").repetition(),
                lines.get(0).required("repetition").asDouble(),
                0);
        assertEquals(
                SubstringComplexity.of("abababab").repetition(),
                lines.get(1).required("repetition").asDouble(),
                0);
        Run.piped("--every 4 --properties prefix", "").failed(2, "[prefix] needs the final length");
    }
}
