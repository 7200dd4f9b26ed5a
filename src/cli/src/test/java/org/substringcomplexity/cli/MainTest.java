package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.testing.Json;

/** The command, from arguments and bytes to lines and an exit status. */
public class MainTest {
    private static final String TEXT = "Café crème,\nthé à la menthe 😀\n\nand more tea\n";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final StringWriter err = new StringWriter();

    private int run(InputStream input, String... args) {
        out.reset();
        err.getBuffer().setLength(0);
        return new Main(input, out, new PrintWriter(err, true), false).run(args);
    }

    private String output(byte[] input, String arguments) {
        int status =
                run(new ByteArrayInputStream(input), (arguments + " -").strip().split(" "));
        assertEquals(err.toString(), 0, status);
        return out.toString(StandardCharsets.UTF_8);
    }

    private String output(String input, String arguments) {
        return output(input.getBytes(StandardCharsets.UTF_8), arguments);
    }

    private void assertFails(int status, String message, byte[] input, String arguments) {
        assertEquals(status, run(new ByteArrayInputStream(input), arguments.split(" ")));
        assertTrue(err.toString(), err.toString().contains(message));
    }

    /** Gives one byte a read, and notes how many lines were out before each. */
    private InputStream trickle(byte[] bytes, List<Long> linesBeforeRead) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int start, int length) {
                linesBeforeRead.add(out.toString(StandardCharsets.UTF_8).lines().count());
                return super.read(target, start, 1);
            }
        };
    }

    @Test
    public void printsTheLoopWhenAsked() {
        assertEquals(
                "{\"file\":\"-\",\"k\":1,\"loop\":{\"score\":4.0,\"start\":2,\"end\":20,\"period\":2}}\n",
                output("ab".repeat(10), "--properties k --loop"));
        assertFails(2, "[--every] and [--loop] cannot be used together", new byte[0], "--loop --every 5 -");
    }

    @Test
    public void printsTheStoredValues() {
        assertEquals(
                Json.parse("{'file':'-','delta':4.0,'k':1,'length':11,'ratio':0.36363636363636365,'repetition':"
                        + "0.6363636363636364,'settled_at':9,'prefix':{'pct_25':3.0,'pct_50':3.0,'pct_75':4.0}}"),
                Json.parse(output("mississippi", "")));
    }

    @Test
    public void takesTheMeasuringOptions() {
        assertEquals(
                Json.parse("{'file':'-','length':4,'prefix':{'at_2':2.0,'pct_100':2.0},'truncated':true}"),
                Json.parse(output(
                        "To be, to BE or not",
                        "--unit token --normalize nfc --properties length,prefix --prefixes 2,100%,9 --max-length 4"
                                + " --on-overflow truncate --algorithm worst_case")));
        for (String analyzer : List.of("standard 4", "simple 3", "whitespace 3", "keyword 1", "stop 2")) {
            String[] nameAndLength = analyzer.split(" ");
            String line = output("the half-moon 42", "--unit token --analyzer " + nameAndLength[0]);
            assertEquals(nameAndLength[1], Json.parse(line).get("length").asText());
        }
    }

    @Test
    public void savedFormsGiveTheCleanFilesResult() {
        String clean = output(TEXT, "");
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            byte[] saved = ("\uFEFF" + TEXT.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));
            assertEquals(encoding, clean, output(saved, ""));
            assertEquals(encoding, clean, output(saved, "--encoding windows-1252"));
            assertEquals(0, run(trickle(saved, new ArrayList<>()), "-"));
            assertEquals(encoding, clean, out.toString(StandardCharsets.UTF_8));
        }
        assertEquals(
                output(TEXT.repeat(9000), ""), output(TEXT.replace("\n", "\r\n").repeat(9000), ""));
        assertEquals(output("a!b!\n!", ""), output("a\rb\r\r\n\r", ""));
    }

    @Test
    public void otherEncodingsAreNotGuessed() {
        byte[] legacy = ("x".repeat(70_000) + "café au lait").getBytes(Charset.forName("windows-1252"));
        assertFails(1, "-: not valid UTF-8 at byte offset 70003; name its encoding with --encoding", legacy, "-");
        assertEquals(output("x".repeat(70_000) + "café au lait", ""), output(legacy, "--encoding windows-1252"));
        assertFails(1, "not valid UTF-8 at byte offset 1", new byte[] {'a', (byte) 0xC3}, "-");
        byte[] unmarked = "plain words".getBytes(StandardCharsets.UTF_16LE);
        assertFails(1, "without a byte-order mark", unmarked, "-");
        assertEquals(output("plain words", ""), output(unmarked, "--encoding UTF-16LE"));
    }

    @Test
    public void bytesAreRaw() {
        byte[] raw = {(byte) 0xFF, (byte) 0xFE, '\r', '\n', 0};
        assertEquals(output("abcde", ""), output(raw, "--unit byte"));
    }

    @Test
    public void everyPrintsAsSymbolsArriveAndAtTheEnd() {
        List<Long> linesBeforeRead = new ArrayList<>();
        assertEquals(0, run(trickle("abcab".getBytes(StandardCharsets.UTF_8), linesBeforeRead), "--every", "2", "-"));
        assertEquals(List.of(0L, 0L, 1L, 1L, 2L, 2L), linesBeforeRead);
        assertEquals(
                "{'length':2,'delta':2.0,'k':1}\n{'length':4,'delta':3.0,'k':1}\n{'length':5,'delta':3.0,'k':1}\n",
                out.toString(StandardCharsets.UTF_8).replace('"', '\''));
        assertEquals(2, output("abcd", "--every 2").lines().count());
        assertEquals(Json.parse("{'length':0,'delta':0.0,'k':0}"), Json.parse(output("", "--every 2")));
        assertTrue(output("abcd", "--every 2 --max-length 2 --on-overflow truncate")
                .endsWith("\"truncated\":true}\n"));
    }

    @Test
    public void curveIsThePapersExample() {
        List<Integer> counts = output("abaabbabbab", "--curve 1000000000")
                .lines()
                .map(line -> Json.parse(line).get("count").asInt())
                .toList();
        assertEquals(List.of(2, 4, 6, 6, 6, 6, 5, 4, 3, 2, 1), counts);
    }

    @Test
    public void oneBadFileDoesNotStopTheOthersAndNamesStayText() throws IOException {
        Path odd = Files.writeString(folder.getRoot().toPath().resolve("a\"b\\\u001B[2J"), "abc");
        assertEquals(
                1,
                run(
                        InputStream.nullInputStream(),
                        "absent\u001B[2J",
                        folder.newFolder().toString(),
                        odd.toString()));
        ObjectNode line = (ObjectNode) Json.parse(out.toString(StandardCharsets.UTF_8));
        assertEquals(odd.toString(), line.get("file").asText());
        assertEquals(2, err.toString().lines().count());
        assertTrue(err.toString(), err.toString().contains("substring-complexity: absent\uFFFD[2J: no such file"));
        assertEquals(-1, (out.toString(StandardCharsets.UTF_8) + err).indexOf('\u001B'));
    }

    @Test
    public void badUsageNamesTheOption() {
        byte[] none = {};
        assertFails(2, "[unit] must be one of [char, byte, token], but got [word]", none, "--unit word -");
        assertFails(2, "[--every] must be a whole number from [1]", none, "--every 0 -");
        assertFails(2, "[--encoding] must name an encoding", none, "--encoding nope -");
        assertFails(2, "[analyzer] must be one of", none, "--unit token --analyzer nope -");
        assertFails(2, "[analyzer] applies only", none, "--analyzer simple -");
        assertFails(2, "cannot be used together", none, "--every 1 --curve 1 -");
        assertFails(2, "Unknown option", none, "--nope -");
        assertFails(2, "FILE", none, "--unit byte");
    }

    @Test
    public void closedPipeEndsEndlessInputQuietly() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 'a';
            }
        };
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        assertEquals(1, new Main(endless, closed, new PrintWriter(err, true), false).run("--every", "10", "-"));
        assertEquals("", err.toString());
    }
}
