package org.substringcomplexity.guess;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Test;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.reader.FieldPath;
import org.substringcomplexity.reader.FieldValues;
import org.substringcomplexity.testing.Json;

/** Which loops count, which are only named, and which are cut. */
public class JudgeTest {
    private static final String LOOP = "Let me check again. ".repeat(20);
    private static final Judge JUDGE = new Judge(JudgeTest::sequenceOf, 1, 0);

    private static Sequence sequenceOf(String text) {
        Sequence sequence = new Sequence(Options.DEFAULT, "it", MemoryAccount.UNLIMITED);
        sequence.appendText(text);
        return sequence;
    }

    private static List<Judge.Finding> loops(Map<String, Object> record) {
        return JUDGE.loopsIn(FoundTextsTest.read(record).spans(), true, true);
    }

    private static Set<String> unread(Map<String, Object> record) {
        FoundTexts reading = FoundTextsTest.read(record);
        return JUDGE.unreadLoops(reading, JUDGE.loopsIn(reading.spans(), true, true));
    }

    @Test
    public void longLabelThatIsMostlyOneLoopIsAText() {
        for (String flood : List.of("!".repeat(2000), "<unk>".repeat(200), "{\"a\": 1}" + "\n".repeat(1000))) {
            assertEquals(1, loops(Map.of("response", flood)).size());
            assertEquals(Set.of(), unread(Map.of("response", flood)));
        }
    }

    @Test
    public void idsMediaAndMasksAreOnlyNamed() {
        Map<String, Object> record = Map.of(
                "response",
                "Fine, thanks.",
                "account",
                "0".repeat(40),
                "image",
                "A".repeat(900),
                "mask",
                "[" + "1,".repeat(400) + "1]");
        assertEquals(List.of(), loops(record));
        assertEquals(Set.of("account", "image", "mask"), unread(record));
    }

    @Test
    public void listOfLikeAddressesIsNoText() {
        String links = new Random(37)
                .ints(40, 'A', 'E')
                .mapToObj(id -> "https://example.org/faces/billAnalysisClient?bill=A" + (char) id)
                .collect(Collectors.joining(","));
        assertEquals(List.of(), loops(Map.of("response", "Fine, thanks.", "links", links)));
    }

    @Test
    public void loopAtTheEndOfALongStringIsNamed() {
        StringBuilder text = new StringBuilder();
        new Random(37).ints(600_000, 'a', 'z').forEach(text::appendCodePoint);
        assertEquals(Set.of(), unread(Map.of("text", "Fine.", "target", text.toString())));
        assertEquals(Set.of("target"), unread(Map.of("text", "Fine.", "target", text + LOOP.repeat(5))));
    }

    @Test
    public void editSaysWhereItCuts() {
        Judge.Edit edit =
                JUDGE.trim(loops(Map.of("text", "Well. " + LOOP))).edits().get(0);
        assertEquals("Well. Let me check again.", edit.rest());
        assertEquals(List.of(edit.rest().length(), LOOP.length() + 6), List.of(edit.longest()[0], edit.longest()[1]));
    }

    @Test
    public void argumentsAreNeverCutHoweverTheyAreFound() {
        String turn = "{'m':[{'role':'assistant','content':'L','tool_calls':[{'function':{'arguments':{'q':'L'}}}]}]}";
        Map<String, Object> record = Json.map(turn.replace("L", LOOP));
        assertEquals(
                "m.0.tool_calls.0.function.arguments.q",
                JUDGE.trim(loops(record)).stays().span().place().path(true));
        FieldValues named = new FieldValues(
                record, new FieldPath("m.tool_calls.function.arguments.q"), null, FoundTextsTest.json(), "it");
        assertTrue(named.forEachSpan(span -> assertTrue(span.isArgument())));
        assertFalse(
                FoundTextsTest.read(Json.map("{'code':'a b'}")).spans().get(0).isArgument());
    }

    @Test
    public void argumentsAreToldByTheKeysAboveThemAtAnyDepth() {
        String values = "[".repeat(900) + "'a',".repeat(50_000) + "'a'" + "]".repeat(900);
        Map.of("call.args", true, "call.x.args.y", true, "args.call", false, "call.name", false)
                .forEach((path, expected) -> {
                    String json =
                            "{'" + path.replace(".", "':{'") + "':" + values + "}".repeat(path.split("\\.").length);
                    FieldValues found =
                            new FieldValues(Json.map(json), new FieldPath(path), null, FoundTextsTest.json(), "it");
                    assertTrue(found.forEachSpan(span -> assertEquals(path, expected, span.isArgument())));
                });
    }
}
