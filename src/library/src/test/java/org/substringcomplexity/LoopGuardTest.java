package org.substringcomplexity;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.substringcomplexity.testing.BruteForceGuard;
import org.substringcomplexity.testing.Words;

/** The guard against its definition, and on the texts that it must and must not stop. */
public class LoopGuardTest {
    private static final String[] PIECES = {
        "a",
        "so ",
        " ",
        "\n",
        "é",
        "😀",
        "\uD83D",
        "\uDE00",
        "7",
        "</tr>",
        "<td n=\"",
        "\">",
        "<",
        "{",
        "\"k\":",
        "null,",
        "word"
    };

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.rangeClosed(1, count).mapToObj(row).collect(Collectors.joining());
    }

    private static String letters(Random random, int count, int first) {
        return Words.spell(Words.random(random, count, 26), first);
    }

    private static boolean stops(String text) {
        return new LoopGuard().append(text);
    }

    private static String randomText(Random random) {
        return rows(1 + random.nextInt(3), part -> {
            String piece = rows(1 + random.nextInt(9), i -> PIECES[random.nextInt(PIECES.length)]);
            String prefix = random.nextInt(5) == 0 ? "1234567890123456789" : "";
            return switch (random.nextInt(6)) {
                case 0 -> piece.repeat(random.nextInt(14));
                case 1 -> rows(random.nextInt(90), i -> piece + prefix + 3 * i + " ");
                case 2 -> rows(random.nextInt(90), i -> piece + random.nextInt(20));
                case 3 ->
                    ("<p x=" + letters(random, 60 + random.nextInt(2) * (185 + random.nextInt(9)), 'a') + ">")
                            .repeat(4);
                case 4 -> rows(random.nextInt(40), i -> random.nextBoolean() ? piece : "ab " + piece);
                default -> letters(random, random.nextInt(90), 'a').repeat(1 + random.nextInt(3));
            };
        });
    }

    private static boolean assertEqualsTheDefinition(String text, Random random) {
        LoopGuard guard = new LoopGuard();
        boolean stopped = false;
        for (int from = 0; from < text.length(); ) {
            int to = Math.min(text.length(), from + random.nextInt(9));
            stopped = guard.append(text.substring(from, to));
            from = to;
        }
        int expected = BruteForceGuard.stop(text);
        assertEquals(text, expected >= 0, stopped);
        assertEquals(text, stopped ? expected : text.codePointCount(0, text.length()), guard.length());
        return stopped;
    }

    @Test
    public void equalsTheDefinitionHoweverTheTextIsSplit() {
        Random random = new Random(61);
        int stopped = 0;
        for (int round = 0; round < 250; round++) {
            stopped += assertEqualsTheDefinition(randomText(random) + ".", random) ? 1 : 0;
        }
        assertTrue("" + stopped, stopped > 50 && stopped < 200);
    }

    /** The guard's tables grow once and then slide, which here happens at every sort of place in the text. */
    @Test
    public void aPrefaceThatRepeatsNothingOnlyMovesTheStop() {
        Random random = new Random(65);
        for (int round = 0; round < 60; round++) {
            String text = randomText(random) + ".";
            int stop = BruteForceGuard.stop(text);
            for (int preface = random.nextInt(300); preface < 11_000; preface += 1 + random.nextInt(300)) {
                LoopGuard guard = new LoopGuard();
                guard.append(Words.spell(IntStream.range(0, preface).toArray(), 0x4E00));
                assertEquals(text, stop >= 0, guard.append(random.nextBoolean() ? text : new StringBuilder(text)));
                assertEquals(text, stop >= 0 ? stop : text.codePointCount(0, text.length()), guard.length() - preface);
            }
        }
    }

    @Test
    public void seesAsFarBackAsItsHorizon() {
        Random random = new Random(62);
        assertTrue(assertEqualsTheDefinition(letters(random, 4095, 'a').repeat(3), random));
        assertFalse(stops(letters(random, 4096, 'a').repeat(9)));
    }

    @Test
    public void stopsAParagraphHalfwayThroughItsThirdCopyAndALoopWithACounter() {
        String english = "The ferry leaves at dawn, weather permitting, and calls at both islands before noon. Bring a "
                + "coat, since the wind "
                + "turns north without warning, and some cash for the harbour master, who takes no cards. "
                + "If it is "
                + "cancelled, the inn by the "
                + "slipway has rooms, and its kitchen stays open until quite late. ";
        String chinese = "渡轮天一亮就出发，中午以前会停靠两座小岛。请带上外套，因为风向随时可能转北。" + letters(new Random(63), 262, 0x4E00);
        for (String paragraph : List.of(english, chinese)) {
            LoopGuard guard = new LoopGuard();
            assertTrue(guard.append(paragraph.repeat(9)) && guard.append("Something new."));
            assertEquals(300, paragraph.length());
            assertEquals(750, guard.length());
        }
        assertTrue(stops(rows(60, i -> "Step " + i + ": check the result again.\n")));
    }

    @Test
    public void leavesSoundLayoutsAlone() {
        Random random = new Random(64);
        String sql = "SELECT customer_id, SUM(amount) AS total\nFROM orders\nJOIN customers USING (customer_id)\nWHERE "
                + "status = '%s'\nGROUP BY customer_id\nORDER BY total DESC;\n\n";
        for (String text : List.of(
                rows(
                        40,
                        i -> i + " " + letters(random, 9, 'a') + " " + ". ".repeat(40) + (17 * i + random.nextInt(16))
                                + "\n"),
                rows(
                        20,
                        i -> letters(random, 7, 'a') + ": " + "_".repeat(70) + "\n"
                                + ("_".repeat(79) + "\n").repeat(i % 3)),
                rows(
                        30,
                        i -> "- Before you leave the house, make sure that you have " + letters(random, 12, 'a')
                                + ".\n"),
                sql.formatted("open") + sql.formatted("paid"),
                rows(
                        30,
                        i -> "<td style='text-align: center; vertical-align: middle; font-family: sans-serif; "
                                + "font-weight: normal'></td>"))) {
            assertFalse(text, stops(text));
        }
    }
}
