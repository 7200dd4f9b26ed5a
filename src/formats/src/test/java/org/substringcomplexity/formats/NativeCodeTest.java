package org.substringcomplexity.formats;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import org.junit.Test;

/** The failures of zstd and snappy need a process of their own, and are in CommandIT. */
public class NativeCodeTest {
    @Test
    public void otherCodeIsNotTakenForACodec() {
        assertEquals(
                "Java could not load a part of the program: java.lang.ClassNotFoundException: a.B",
                NativeCode.explain(
                        (Error) new NoClassDefFoundError("a/B").initCause(new ClassNotFoundException("a.B"))));
        assertThrows(AssertionError.class, () -> NativeCode.explain(new AssertionError()));
    }
}
