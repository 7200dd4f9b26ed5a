package org.substringcomplexity.cli.console;

import static org.junit.Assert.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.Test;

/** The line that shows a slow input. */
public class ProgressTest {
    @Test
    public void progressLineIsErased() {
        StringWriter err = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(err), "big.txt")) {
            progress.addBytes(2_000_000);
            progress.draw();
        }
        assertTrue(err.toString(), err.toString().matches("\r\u001B\\[Kbig.txt: read 2.0 MB, \\d+ s\r\u001B\\[K"));
    }
}
