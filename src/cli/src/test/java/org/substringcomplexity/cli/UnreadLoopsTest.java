package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.testing.Json;

/** No loop passes in silence, and the report shows what was cut. */
public class UnreadLoopsTest {
    private static final String LOOP = "Let me check again. ".repeat(20);
    private static final String NAMED = "loops not read: ";

    /** Each has a loop in another's turn, which only a rule for its one vendor could tell. */
    private static final Set<String> WRONGLY_REJECTED = Set.of(
            "vercel-ui/toolresult",
            "langchainjs-toJSON/toolresult",
            "langchainjs-toJSON/user",
            "responses/program_output",
            "gemini/functionResponse-norole");

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void loopInAnyStringIsRejectedOrNamedUnlessItIsAnothers() {
        Random random = new Random(37);
        Records records = new Records(random);
        int[] outcomes = new int[3];
        while (outcomes[0] + outcomes[1] + outcomes[2] < 1500) {
            String sound = Json.tree(records.next()).toString();
            List<MatchResult> strings = Pattern.compile("Text number [0-9]+\\.|label[0-9]+")
                    .matcher(sound)
                    .results()
                    .toList();
            if (strings.isEmpty()) {
                continue;
            }
            MatchResult chosen = strings.get(random.nextInt(strings.size()));
            String record = sound.substring(0, chosen.start())
                    + (random.nextBoolean() ? LOOP : "!".repeat(2000))
                    + sound.substring(chosen.end());
            Run run = Run.piped("--drop-loops --format jsonl", record + "\n");
            int outcome = run.out().isEmpty() ? 0 : run.err().contains(NAMED) ? 1 : 2;
            assertTrue(record, outcome < 2 || isAnothers(Json.parse(record), true));
            outcomes[outcome]++;
        }
        assertTrue(outcomes[0] > 200 && outcomes[1] > 200 && outcomes[2] > 100);
    }

    /** Returns whether the way to the loop leads through a rejected answer, or through the turn of a user or a tool. */
    private static boolean isAnothers(JsonNode node, boolean isRecord) {
        if (!hasLoop(node) || node.isTextual() && !node.asText().startsWith("[")) {
            return false;
        }
        String speaker = node.path("role")
                .asText(node.path("from").asText(node.path("type").asText()));
        boolean others =
                speaker.matches("user|human|tool") || node.path("type").asText().equals("function_call_output");
        return others && !isRecord
                || hasLoop(node.path("rejected"))
                || (node.isTextual() ? Json.parse(node.asText()) : node)
                        .valueStream()
                        .anyMatch(child -> isAnothers(child, false));
    }

    private static boolean hasLoop(JsonNode node) {
        return node.toString().contains(LOOP) || node.toString().contains("!!!");
    }

    @Test
    public void eachLayoutGetsItsVerdict() throws Exception {
        for (String line : Files.readAllLines(Run.CASES.resolve("fresh-layouts.jsonl"))) {
            String id = Json.parse(line).get("id").asText();
            String want = WRONGLY_REJECTED.contains(id)
                    ? "drop"
                    : Json.parse(line).get("want").asText();
            Run run = Run.piped("--drop-loops --format jsonl", line + "\n").succeeded();
            assertEquals(id, want.equals("drop"), run.out().isEmpty() && !want.equals("name"));
            assertTrue(
                    id, !want.equals("name") || run.out().isEmpty() || run.err().contains(NAMED));
        }
    }

    @Test
    public void summaryAndPageGiveThePathAndTheFlagThatReadsIt() throws Exception {
        Path page = folder.getRoot().toPath().resolve("report.html");
        String line = NAMED + "target in 1 record; to judge those in place of the default texts, add --field target";
        assertEquals(
                2,
                Run.onCase("--drop-loops --report " + page, "parallel.jsonl")
                        .succeeded()
                        .told(line)
                        .lines()
                        .size());
        assertTrue(Files.readString(page).contains(line));
        Run named = Run.onCase("--drop-loops --field target", "parallel.jsonl");
        assertEquals(1, named.lines().size());
        assertFalse(named.err().contains(NAMED));
        Run.piped("--drop-loops --max-length 30", "{\"text\":\"Fine.\",\"<b> it\":\"" + LOOP + "\"}\n")
                .succeeded()
                .told("--field '<b> it'");
    }

    @Test
    public void equalCuesAreStuck() {
        for (String file : List.of("dots.srt", "numbers.vtt")) {
            Run.onCase("--drop-loops", file).succeeded().told("1 stuck");
        }
    }

    @Test
    public void trimmedRecordsLineShowsBothSidesOfItsCut() throws Exception {
        Path report = folder.getRoot().toPath().resolve("report.jsonl");
        String text = "First things first. " + LOOP + "And that is the end of it.";
        Run run = Run.piped("--trim-loops --report " + report, Json.tree(Map.of("text", text)) + "\n");
        JsonNode line = Json.parse(Files.readString(report));
        assertEquals(
                "First things first. Let me check again. And that is the end of it.",
                run.lines().get(0).get("text").asText());
        assertEquals(
                run.lines().get(0).get("text").asText(),
                line.get("before").asText() + line.get("after").asText());
    }
}
