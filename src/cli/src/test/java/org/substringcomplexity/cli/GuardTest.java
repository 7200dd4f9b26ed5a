package org.substringcomplexity.cli;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.Test;
import org.substringcomplexity.testing.BruteForceGuard;

/** The guard between two pipes. */
public class GuardTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final StringWriter err = new StringWriter();

    /** Gives the bytes a few at a time, and checks before each read that all earlier ones have come out. */
    private int guard(byte[] input, Random random) {
        out.reset();
        InputStream slow = new ByteArrayInputStream(input) {
            @Override
            public synchronized int read(byte[] target, int start, int length) {
                assertEquals(pos, out.size());
                return super.read(target, start, 1 + random.nextInt(random.nextBoolean() ? 3 : 300));
            }
        };
        return new Main(slow, out, new PrintWriter(err, true), false).run("--guard");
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
}
