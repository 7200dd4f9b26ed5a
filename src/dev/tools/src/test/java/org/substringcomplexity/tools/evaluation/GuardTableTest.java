package org.substringcomplexity.tools.evaluation;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.Test;

/** The guard's table, and its baseline. */
public class GuardTableTest {
    private static final String PIECE = " a b c d e f g h i j k l m n o p";

    @Test
    public void baselineNeedsThreeWholeCopies() {
        assertEquals(3 + 3 * PIECE.length(), ExactCopies.stop("So:" + PIECE.repeat(9)));
        assertEquals(-1, ExactCopies.stop(PIECE.repeat(3).substring(2)));
    }

    @Test
    public void stopBeforeTheOnsetIsNoHit() {
        List<LabelledText> texts = List.of(
                LabelledText.of("a", "loop", List.of(PIECE.repeat(9)), 0),
                LabelledText.of("a", "loop", List.of(PIECE.repeat(9)), 250),
                LabelledText.of("b", "ok", List.of(PIECE.repeat(3)), 0));
        StringWriter out = new StringWriter();
        new SourceTable(texts, List.of("loop"), List.of("ok")).printStops(new PrintWriter(out));
        assertTrue(out.toString(), out.toString().contains("| mean | 50.00 / 0.00 | 50.00 / 100.00 |"));
    }
}
