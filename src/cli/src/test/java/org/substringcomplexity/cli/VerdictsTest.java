package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.substringcomplexity.cli.Corpus.LOOPING;
import static org.substringcomplexity.cli.Corpus.SOUND;
import static org.substringcomplexity.cli.Corpus.TRIMMED;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.substringcomplexity.testing.Json;

/** Which records are cut, which are rejected and why, and the report that says so. */
public class VerdictsTest {
    private static final String GOOD = "{'text':'" + SOUND + "'}\n";
    private static final String BAD = "{'id':'b','text':'" + LOOPING + "'}\n";

    @Rule
    public final Corpus corpus = new Corpus();

    private String report(String name) {
        return " --report " + corpus.path(name);
    }

    private List<JsonNode> linesOf(String name) throws IOException {
        return Files.readAllLines(corpus.path(name)).stream().map(Json::parse).toList();
    }

    @Test
    public void onlyCertainLoopsAreCut() throws IOException {
        List<String> given = Files.readAllLines(Run.CASES.resolve("cuts.ndjson"));
        Run run = Run.onCase("--trim-loops" + report("r"), "cuts.ndjson")
                .succeeded()
                .told("rejected by reason: 3 doubtful");
        assertEquals(given.subList(0, 6), run.out().lines().limit(6).toList());
        assertEquals(
                List.of(
                        "Anna banana",
                        "Start here. I will check the valve. The pump is sound, and so is the tank. No, that is all."),
                run.lines().stream()
                        .skip(6)
                        .map(line -> line.get("text").asText())
                        .toList());
        assertEquals(
                List.of(
                        "7 rejected doubtful",
                        "8 rejected doubtful",
                        "9 rejected doubtful",
                        "10 trimmed loop",
                        "11 trimmed loop"),
                linesOf("r").stream()
                        .map(line ->
                                line.get("record") + " " + line.get("verdict").asText() + " "
                                        + line.get("reason").asText())
                        .toList());
        Run.onCase("--drop-loops --max-loop-score 2", "cuts.ndjson").succeeded().told("9 written, 2 rejected");
        Run.onCase("--trim-loops --max-loop-score 1e3", "cuts.ndjson")
                .succeeded()
                .told("11 written, 0 rejected, 0 broken, 0 symbols");
        Run.piped("--drop-loops --max-loop-score NaN", "").failed(2, "must be a number of 0 or more");
        Run.piped("--annotate --max-loop-score 2", "").failed(2, "needs [--drop-loops] or [--trim-loops]");
    }

    @Test
    public void stuckAgentsAndTranscriptsAreRejected() {
        for (String flags : List.of("--drop-loops", "--trim-loops", "--drop-loops --role assistant")) {
            Run.onCase(flags, "stuck-agent.jsonl").succeeded().told("reason: 1 stuck", "1 written");
        }
        for (String flags : List.of("--drop-loops", "--trim-loops --field segments.text")) {
            Run.onCase(flags, "segments.json").succeeded().told("reason: 1 stuck");
            Run.onCase(flags, "transcript.json").succeeded().told("reason: 1 stuck");
        }
        Run.piped("--trim-loops", Json.strict("{'text':'%s','segments':[{'text':'%1$s'}]}".formatted(LOOPING)))
                .told("reason: 1 loop");
    }

    private static boolean isStuck(String key, int count, IntFunction<String> items) {
        String list = IntStream.range(0, count).mapToObj(items).collect(Collectors.joining(","));
        return Run.piped("--drop-loops", Json.strict("{'" + key + "':[" + list + "]}"))
                .succeeded()
                .err()
                .contains("1 stuck");
    }

    private static String exchange(int number, String name, int argument, int reply) {
        return ("{'role':'assistant','created_at':%d,'tool_calls':[{'id':'c%1$d','function':{'name':'%s','arguments':"
                        + "{'id':%d}}}]},{'role':'tool','tool_call_id':'c%1$d','content':'got %d'}")
                .formatted(number, name, argument, reply);
    }

    @Test
    public void aChatIsStuckAtFiveCopiesOfUpToFourExchanges() {
        for (int size = 1; size <= 5; size++) {
            int cycle = size;
            assertEquals(cycle <= 4, isStuck("log", 5 * cycle, i -> exchange(i, "f", i % cycle, 0)));
            assertFalse(isStuck("log", 5 * cycle - 1, i -> exchange(i, "f", i % cycle, 0)));
        }
        assertFalse(isStuck("log", 30, i -> exchange(i, "f", 0, i)));
        assertFalse(isStuck("log", 30, i -> exchange(i, "f" + i, 0, 0)));
        assertTrue(isStuck(
                "output",
                10,
                i -> "{'type':'reasoning','id':'r" + i + "','summary':[]},{'type':'message','role':"
                        + "'assistant','content':'Next.'},{'type':'function_call','arguments':'" + i % 2
                        + "'},{'type':'function_call_output','output':'no'}"));
        assertTrue(isStuck("messages", 5, i -> "{'role':'assistant','content':'Yes.'}"));
        assertFalse(isStuck("samples", 9, i -> "{'role':'assistant','content':'Yes.'}"));
        assertFalse(isStuck("choices", 9, i -> "{'index':" + i + ",'message':{'role':'assistant','content':'Yes.'}}"));
        assertTrue(isStuck("segments", 5, i -> "{'id':" + i + ",'text':'Mind the gap.'}"));
        assertFalse(isStuck("segments", 4, i -> "{'text':'Mind the gap.'}"));
    }

    @Test
    public void linesComeInTheRecordsOrderAndSayWhere() throws IOException {
        corpus.put("a.jsonl", (GOOD + BAD).repeat(2000));
        corpus.put(
                "b.jsonl",
                "{'messages':[{'role':'user','content':'Hi'},{'role':'ai','reasoning':'" + LOOPING
                        + "'}]}\n{\n{'text':'a'}\n");
        corpus.clean("--trim-loops --keep length>1 --threads 4" + report("r")).failed(1, "rejected by reason: 1 keep");
        List<JsonNode> lines = linesOf("r");
        assertEquals(
                IntStream.range(0, 2003)
                        .map(i -> i < 2000 ? 2 * i + 2 : i - 1999)
                        .boxed()
                        .toList(),
                lines.stream().map(line -> line.get("record").asInt()).toList());
        assertEquals("b", lines.get(0).get("id").asText());
        JsonNode trimmed = lines.get(2000);
        assertEquals("messages.1.reasoning", trimmed.get("path").asText());
        assertEquals(LOOPING.length() - TRIMMED.length(), trimmed.get("cut").asInt());
        assertTrue(trimmed.get("score").asDouble() > 2
                && trimmed.get("excerpt").asText().contains("check the sum. Wait"));
        assertEquals("broken", lines.get(2001).get("verdict").asText());
        assertTrue(lines.get(2001).get("reason").asText().startsWith("not valid JSON"));
        assertEquals("keep", lines.get(2002).get("reason").asText());
    }

    @Test
    public void aResumedRunHasTheReportOfOneRun() throws IOException {
        for (String name : List.of("a", "b", "c")) {
            corpus.put(name + ".jsonl", GOOD + BAD + BAD);
        }
        for (String name : List.of("r.jsonl", "r.html")) {
            corpus.clean("--drop-loops --overwrite" + report(name)).succeeded();
            String whole = corpus.read(name);
            Files.delete(corpus.path("clean/c.jsonl"));
            corpus.clean("--drop-loops --resume" + report(name)).succeeded().told("2 inputs were done");
            assertEquals(whole, corpus.read(name));
        }
    }

    @Test
    public void thePageIsSmallAndItsTextStaysText() throws IOException {
        corpus.put(
                "<i>.jsonl",
                IntStream.range(0, 3000)
                        .mapToObj(i -> "{'id':'<i>','text':'" + ("<script>\\u001b and " + i + ". ").repeat(40) + "'}\n")
                        .collect(Collectors.joining()));
        corpus.put("cut.json", "[" + BAD + ",{");
        corpus.put("z.jsonl", GOOD + "{'text':'Come along, Amara! Come along, Amara! Now'}\n{'<i>':null}");
        corpus.clean("--drop-loops" + report("clean/r.html")).failed(1);
        String page = corpus.read("clean/r.html");
        assertTrue(page.length() + " characters", page.length() < 60_000);
        assertFalse(page.contains("<script") || page.contains("<i>") || page.contains("\u001b"));
        assertTrue(
                page,
                page.contains(">3,003</div>records read")
                        && page.contains("1 failed")
                        && page.contains("Rejected: loop</bdi><td>3,000"));
        assertTrue(page.indexOf("<mark>Come along, Amara!") > 0
                && page.indexOf("<mark>Come along") < page.indexOf("<mark>&#60;script"));
    }

    @Test
    public void aReportThatWouldDoHarmIsRefusedBeforeAnyWork() throws IOException {
        Path input = corpus.put("a.jsonl", BAD);
        Files.writeString(corpus.path("notes"), "mine");
        corpus.clean("--drop-loops --overwrite --report " + input).failed(2, "is also an input");
        corpus.clean("--drop-loops" + report("in/r")).failed(2, "lies inside the input");
        corpus.clean("--drop-loops" + report("clean/a.jsonl")).failed(2, "is also an output");
        corpus.clean("--drop-loops" + report("none/r.html")).failed(2, "cannot be written: no such file");
        corpus.clean("--drop-loops" + report("notes")).failed(2, "exists and is not a report");
        assertEquals(List.of("notes"), corpus.outputs());
        assertEquals(BAD + "mine", corpus.read("in/a.jsonl") + corpus.read("notes"));
    }

    @Test
    public void aChatOfTurnsInStringsIsReadAndMayBeStuck() {
        List<String> exchange = List.of(
                Json.strict("{'role':'assistant','content':'Shall I go on?'}"),
                Json.strict("{'role':'user','content':'Yes'}"));
        String record = Json.tree(Map.of(
                        "m",
                        Collections.nCopies(5, exchange).stream()
                                .flatMap(List::stream)
                                .toList()))
                .toString();
        String flags = "--field m --role assistant";
        assertEquals(List.of(74.0), Run.piped(flags, record).succeeded().numbers("length"));
        Run.piped(flags + " --drop-loops", record).succeeded().told("reason: 1 stuck");
    }
}
