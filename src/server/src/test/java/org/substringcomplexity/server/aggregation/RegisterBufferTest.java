package org.substringcomplexity.server.aggregation;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import org.junit.Test;

/** With a precision of 4, a hash's first hexadecimal digit is its register. */
public class RegisterBufferTest {
    private static long[] standIns(long... hashes) {
        RegisterBuffer buffer = new RegisterBuffer(4);
        buffer.collect(hashes, hashes.length);
        long[] written = new long[16];
        return Arrays.copyOf(written, buffer.toHashes(0, 16, written));
    }

    @Test
    public void keepsTheLongestRunOfEachRegister() {
        assertEquals(0, standIns().length);
        assertArrayEquals(
                new long[] {0x0800000000000000L, 0xF004000000000000L},
                standIns(0xF1FFFFFFFFFFFFFFL, 0xF007123456789ABCL, 0x0FFFFFFFFFFFFFFFL, 0xF080000000000000L));
    }

    @Test
    public void keepsRunsThatReachTheEndOfAHash() {
        long[] hashes = {0, 0x1000000000000001L, 0xF000000000000000L};
        assertArrayEquals(hashes, standIns(hashes));
    }
}
