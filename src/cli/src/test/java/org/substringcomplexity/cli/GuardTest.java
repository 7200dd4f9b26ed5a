package org.substringcomplexity.cli;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;
import org.substringcomplexity.testing.BruteForceGuard;

/** The guard between two pipes. */
public class GuardTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final StringWriter err = new StringWriter();

    /** Gives the bytes a few at a time, and checks before each read that all earlier ones have come out. */
    private int guard(byte[] input, Random random, String... flags) {
        out.reset();
        err.getBuffer().setLength(0);
        InputStream slow = new ByteArrayInputStream(input) {
            @Override
            public synchronized int read(byte[] target, int start, int length) {
                assertEquals(pos, out.size());
                return super.read(target, start, 1 + random.nextInt(random.nextBoolean() ? 3 : 300));
            }
        };
        return new Main(slow, out, new PrintWriter(err, true), false)
                .run(Stream.concat(Stream.of("--guard"), Stream.of(flags)).toArray(String[]::new));
    }

    @Test
    public void endsAfterTheCharacterThatShowsTheLoop() {
        Random random = new Random(37);
        for (int round = 0; round < 50; round++) {
            String text = "x".repeat(round % 7) + "请再想一想😀é\r\n".repeat(99);
            assertEquals(3, guard(text.getBytes(StandardCharsets.UTF_8), random));
            int length = BruteForceGuard.stop(text);
            assertArrayEquals(
                    text.substring(0, text.offsetByCodePoints(0, length)).getBytes(StandardCharsets.UTF_8),
                    out.toByteArray());
            assertTrue(err.toString().endsWith("stopped after " + length + " characters" + System.lineSeparator()));
        }
    }

    @Test
    public void anyBytesPassUnchanged() {
        Random random = new Random(38);
        for (int highBit : new int[] {0, 0x80}) {
            byte[] noise = new byte[20_000];
            for (int i = 0; i < noise.length; i++) {
                noise[i] = (byte) (random.nextInt(256) | highBit);
            }
            assertEquals(0, guard(noise, random));
            assertArrayEquals(noise, out.toByteArray());
        }
        Run.piped("--guard --loop", "").failed(2, "[--guard] and [--loop] cannot be used together");
    }

    /** Events of OpenAI's three APIs, Anthropic, Gemini and Ollama. */
    private static final List<String> EVENTS = List.of(
            "data: {'choices':[{'index':0,'delta':{'content':'%s'}}]}\n\n",
            "data: {'choices':[{'index':0,'delta':{'reasoning':'%1$s',"
                    + "'reasoning_details':[{'text':'%1$s'}]}}]}\r\n\r\n",
            "data:{'choices':[{'delta':{'tool_calls':[{'index':0,'function':{'arguments':'%s'}}]}}]}\n\n",
            ": ping\ndata: {'choices':\ndata: [{'text':'%s'}]}\n\n",
            "event: x\ndata: {'type':'response.function_call_arguments.delta','output_index':1,'delta':'%s'}\n\n",
            "event: x\ndata: {'type':'content_block_delta','index':1,"
                    + "'delta':{'type':'input_json_delta','partial_json':'%s'}}\n\n",
            "data: {'candidates':[{'content':{'parts':[{'text':'%s','thought':true}],'role':'model'}}]}\n\n",
            "data: {'type':'tool-input-delta','toolCallId':'c','inputTextDelta':'%s'}\r\r",
            "{'text':'%s'}\0",
            "{'model':'m','response':'%s','done':false}\n",
            "{'model':'m','message':{'role':'assistant','content':'','thinking':'%s'}}\n");

    @Test
    public void stopsAfterTheEventThatShowsTheLoop() {
        Random random = new Random(39);
        String text = Corpus.SOUND + " Wait, 请再想一想.".repeat(40);
        for (String form : EVENTS) {
            StringBuilder stream = new StringBuilder("data: {cut\n\n");
            String expected = null;
            for (int at = 0; at < text.length(); at += 3) {
                stream.append(form.replace('\'', '"').formatted(text.substring(at, Math.min(text.length(), at + 3))));
                expected = expected == null && at + 3 >= BruteForceGuard.stop(text) ? stream.toString() : expected;
            }
            assertEquals(form, 3, guard(stream.toString().getBytes(StandardCharsets.UTF_8), random, "--events"));
            assertEquals(expected, out.toString(StandardCharsets.UTF_8));
            assertEquals(err.toString(), 2, err.toString().lines().count());
        }
    }

    private static String events(String form, Stream<?> pieces) {
        return pieces.map(form.replace('\'', '"')::formatted).collect(Collectors.joining());
    }

    @Test
    public void deltasAndCumulativeEventsStopAtTheSamePlace() {
        Random random = new Random(40);
        for (int round = 0; round < 200; round++) {
            String text = Corpus.SOUND.substring(random.nextInt(60))
                    + List.of("!", " ha", " 请再想一想", " Wait, let me check.")
                            .get(round % 4)
                            .repeat(random.nextInt(60));
            int stop = BruteForceGuard.stop(text);
            StringBuilder deltas = new StringBuilder();
            StringBuilder wholes = new StringBuilder();
            int lines = 0;
            for (int at = 0, end; at < text.length(); at = end) {
                end = Math.min(text.length(), at + random.nextInt(9));
                deltas.append(events("{'text':'%s'}\n", Stream.of(text.substring(at, end))));
                wholes.append(events(
                        "{'text':'%s'}\n",
                        Stream.of(text.substring(0, end) + (end > 0 && end % 5 == 0 ? "\uFFFD" : ""))));
                lines += stop < 0 || at < stop ? 1 : 0;
            }
            for (StringBuilder stream : List.of(deltas, wholes)) {
                Run run = Run.piped("--guard --events", stream.toString());
                run.failed(stop < 0 ? 0 : 3, stop < 0 ? "" : "after " + stop + " characters");
                assertEquals(text, lines, run.out().lines().count());
            }
        }
    }

    @Test
    public void aLoopOnOneTokenIsNoPause() {
        for (List<String> start : List.of(List.of("ha"), List.of("h", "ha"), List.of("So", "ha"))) {
            Stream<String> pieces = Stream.concat(start.stream(), Collections.nCopies(99, "ha").stream());
            Run.piped("--guard --events", events("{'text':'%s'}\n", pieces)).failed(3, "the text loops");
        }
        Run.piped("--guard --events", "{\"text\":\"h\"}\n{\"text\":\"hh\"}\n".repeat(999))
                .failed(3, "the text loops");
    }

    @Test
    public void cumulativeTextsEndedChoicesAndEchoesPass() throws IOException {
        for (String stream : List.of(
                Files.readString(Run.CASES.resolve("cumulative-sound.sse")),
                events(
                        "{'text':['When? At nine.','%s']}\n",
                        IntStream.range(1, 80).mapToObj(end -> Corpus.SOUND.substring(0, end))),
                events("{'response':{'instructions':[{'text':'%s'}]},'text':'Yes'}\n", Stream.of(Corpus.LOOPING)),
                events("{'item':{'role':'developer','content':'%s'},'text':'Yes'}\n", Stream.of(Corpus.LOOPING)))) {
            assertEquals(new Run(0, stream, ""), Run.piped("--guard --events", stream));
        }
    }

    @Test
    public void aBrokenEventDoesNotHideTheNextOnes() {
        String stream = "data: {cut\n" + "data: {\"delta\":\"ha\"}\n".repeat(999);
        assertTrue(Run.piped("--guard --events", stream)
                        .failed(3, "not be parsed")
                        .out()
                        .length()
                < stream.length());
    }

    /** Checks that the note is there before the input ends, and that the same again brings no other. */
    private void saysAtOnceAndOnce(String note, String stream) {
        err.getBuffer().setLength(0);
        out.reset();
        byte[] bytes = stream.repeat(2).getBytes(StandardCharsets.UTF_8);
        InputStream input = new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int start, int length) {
                assertTrue(note + ": " + err, pos < count / 2 || err.toString().contains(note));
                return super.read(target, start, pos < count / 2 ? Math.min(length, count / 2 - pos) : length);
            }
        };
        assertEquals(0, new Main(input, out, new PrintWriter(err, true), false).run("--guard", "--events"));
        assertEquals(err.toString(), 1, err.toString().lines().count());
        assertArrayEquals(bytes, out.toByteArray());
    }

    @Test
    public void floodOfSignsIsStoppedThoughItsPeriodVaries() {
        String flood = new Random(5).ints(60, 20, 40).mapToObj("\\;"::repeat).collect(Collectors.joining(" "));
        Run run = Run.piped("--guard", "So x = 1" + flood);
        assertEquals(3, run.status());
        assertEquals(BruteForceGuard.stop("So x = 1" + flood), run.out().length());
        String art =
                new Random(5).ints(4000, '!', '0').mapToObj(Character::toString).collect(Collectors.joining());
        assertEquals(new Run(0, art, ""), Run.piped("--guard", art));
    }

    @Test
    public void whatPassesUnguardedIsSaid() {
        saysAtOnceAndOnce("JSON array", "[{\n  \"text\": \"Yes\"\n}\n,\r\n{\n");
        saysAtOnceAndOnce("JSON array", "[{\"text\": \"Yes\"},");
        saysAtOnceAndOnce("such lines pass unguarded", Corpus.LOOPING);
        saysAtOnceAndOnce("could not be parsed", "data: {cut\n\n");
        saysAtOnceAndOnce("16 MB", "data: " + "x".repeat(1 << 24));
        saysAtOnceAndOnce("no text was found", "{\"words\":\"Yes\"}\n".repeat(20));
        saysAtOnceAndOnce("no text was found", "{\"text\":\"Yes\"}\n" + "{\"words\":\" and\"}\n".repeat(20));
        String pings = "{\"text\":\"Yes\"}\n" + "{\"type\":\"ping\"}\n".repeat(99);
        assertEquals(new Run(0, pings, ""), Run.piped("--guard --events", pings));
        saysAtOnceAndOnce(
                "a pause or a loop",
                events("{'text':'%s'}\n", Stream.of(Corpus.SOUND)).repeat(5));
        String many =
                events("{'index':%d,'text':'Yes'}\n", IntStream.range(0, 129).mapToObj(i -> 128 - i));
        saysAtOnceAndOnce(
                "a new [index]",
                events(
                        "{'index':%d,'token':{'text':' on'}}\n",
                        IntStream.range(1, 30).boxed()));
        saysAtOnceAndOnce("more than 128 texts", many.repeat(2));
        assertEquals(new Run(0, many, ""), Run.piped("--guard --events", many));
    }

    @Test
    public void equalChoicesRepeatedWholesAndAudioAreNoLoop() {
        StringBuilder stream = new StringBuilder();
        for (int i = 0; i < 9; i++) {
            stream.append("data: {'choices':[{'index':%d,'delta':{'content':'%s'}}]}\n\n".formatted(i, Corpus.SOUND))
                    .append("data: {'delta':{'content':''},'message':{'content':'%s'}}\n\n".formatted(Corpus.SOUND))
                    .append("{'tool_calls':[{'function':{'arguments':{'q':'%s'}}}]}\n".formatted(Corpus.SOUND))
                    .append("data: {'type':'response.audio.delta','delta':'%s'}\n\n".formatted("A".repeat(999)));
        }
        String events = (stream + "data: [DONE]").replace('\'', '"');
        assertEquals(new Run(0, events, ""), Run.piped("--guard --events", events));
    }

    @Test
    public void theWrongKindOfStreamIsNamed() throws IOException {
        byte[] events = Files.readAllBytes(Run.CASES.resolve("events.sse"));
        Run.piped("--guard", events).succeeded().told("--events watches the text");
        Run.piped("--guard --events", events).failed(3, "the text loops");
        Run.piped("--guard --events", "{}").succeeded().told("nothing was guarded");
        Run.piped("--events", "").failed(2, "[--events] needs one of [--guard]");
    }
}
