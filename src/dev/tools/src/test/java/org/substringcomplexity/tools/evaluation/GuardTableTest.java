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
        assertEquals(3 + 3 * PIECE.length(), GuardTable.stopByCopies("So:" + PIECE.repeat(9)));
        assertEquals(-1, GuardTable.stopByCopies(PIECE.repeat(3).substring(2)));
    }

    @Test
    public void stopBeforeTheOnsetIsNoHit() {
        GuardTable table = new GuardTable();
        table.add("a", "loop", PIECE.repeat(9), 0);
        table.add("a", "loop", PIECE.repeat(9), 250);
        table.add("b", "ok", PIECE.repeat(3), 0);
        StringWriter out = new StringWriter();
        table.print(List.of("loop"), List.of("ok"), new PrintWriter(out));
        assertTrue(out.toString(), out.toString().contains("| mean | 50.00 / 0.00 | 50.00 / 100.00 |"));
    }
}
