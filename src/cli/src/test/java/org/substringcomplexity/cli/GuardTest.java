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
import java.util.List;
import java.util.Random;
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
        }
        assertTrue(err.toString(), err.toString().contains("1 events could not be parsed"));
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
        Run.piped("--guard --events", Corpus.LOOPING).succeeded().told("nothing was guarded");
        Run.piped("--events", "").failed(2, "[--events] needs one of [--guard]");
    }
}
