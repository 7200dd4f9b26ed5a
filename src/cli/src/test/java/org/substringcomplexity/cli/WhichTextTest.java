package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.substringcomplexity.cli.Corpus.LOOPING;
import static org.substringcomplexity.cli.Corpus.SOUND;
import static org.substringcomplexity.cli.Corpus.TRIMMED;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;
import org.substringcomplexity.testing.Json;

/** Which strings of a record are read, and what a run says of the others. */
public class WhichTextTest {
    /**
     * Members of a record. C, R and T mark content, reasoning and a call's arguments, N what is not the model's, and O
     * what is read only in a record without a main text.
     */
    private static final List<String> MEMBERS = List.of(
            "'output':'<O>'",
            "'resps':[['<O>'],['<O>']]",
            "'userPrompt':'<N>'",
            "'doc':{'answer':'<N>','more':['<N>']}",
            "'rejected':'<N>'",
            "'rejected_messages':[{'role':'assistant','content':'<N>'}]",
            "'chosen':{'from':'gpt','value':'<C>'}",
            "'traj':[{'role':'user','content':'<N>'},{'role':'assistant','content':'<C>','action':'<O>'},"
                    + "{'role':'tool','output':'<N>'}]",
            "'request':{'note':'<N>','history':[{'type':'ai','data':{'content':'<C>'}}]}",
            "'body':{'choices':[{'message':{'role':'assistant','tool_calls':[{'function':"
                    + "{'arguments':{'query':'<T>'}}}]},'remark':'<O>'}]}",
            "'items':[{'type':'reasoning','summary':[{'text':'<R>'}]},{'type':'function_call_output','output':'<N>'}]",
            "'tool_results':['<N>']",
            "'mail':{'from':'ann','subject':'<O>'}");

    @Rule
    public final Corpus corpus = new Corpus();

    private static String quoted(String json) {
        return json.replace('\'', '"');
    }

    private static Set<String> kept(String flags, List<String> records) {
        return Run.piped(flags, String.join("\n", records))
                .succeeded()
                .out()
                .lines()
                .collect(Collectors.toSet());
    }

    /** Returns a record for each marker, with a loop in its place. */
    private static List<String> withALoopInEach(String template, List<String> markers) {
        List<String> records = new ArrayList<>();
        for (MatchResult marker :
                Pattern.compile("<([CRTNO])>").matcher(template).results().toList()) {
            markers.add(marker.group(1));
            records.add((template.substring(0, marker.start()) + LOOPING + template.substring(marker.end()))
                    .replaceAll("<[CRTNO]>", SOUND));
        }
        return records;
    }

    @Test
    public void aLoopInEachStringOfARandomRecord() {
        Random random = new Random(61);
        for (int round = 0; round < 40; round++) {
            List<String> members = new ArrayList<>(MEMBERS);
            Collections.shuffle(members, random);
            String inner = quoted("{'said':'<O>'," + String.join(",", members.subList(0, 1 + random.nextInt(6))) + "}");
            boolean hasMain = random.nextInt(3) == 0;
            // JSON in a string is one text, unless it has a turn.
            String wrapped = random.nextBoolean() && inner.contains("<C>")
                    ? Json.tree(inner).toString()
                    : inner;
            String template = "{" + (hasMain ? "\"message\":\"<C>\"," : "") + "\"id\":\"" + "a0".repeat(99)
                    + "\",\"x\":" + wrapped + "}";
            List<String> markers = new ArrayList<>();
            List<String> records = withALoopInEach(template, markers);
            Set<String> kept = kept("--drop-loops", records);
            for (int i = 0; i < records.size(); i++) {
                boolean unread =
                        markers.get(i).equals("N") || hasMain && markers.get(i).equals("O");
                assertEquals(records.get(i), unread, kept.contains(records.get(i)));
            }
        }
    }

    /** The layouts follow the types of the vendors' SDKs, LangChain's and OpenTelemetry's. */
    @Test
    public void eachStringOfEachLayoutIsInItsPart() throws IOException {
        List<String> markers = new ArrayList<>();
        List<String> records = new ArrayList<>();
        Files.readAllLines(Run.CASES.resolve("layouts.jsonl"))
                .forEach(layout -> records.addAll(withALoopInEach(layout, markers)));
        assertTrue(records.size() > 300);
        Map.of("C", "content", "R", "reasoning", "T", "tool_calls").forEach((marker, part) -> {
            Set<String> kept = kept("--drop-loops --role assistant --parts " + part, records);
            for (int i = 0; i < records.size(); i++) {
                assertEquals(
                        part + " of " + records.get(i), !markers.get(i).equals(marker), kept.contains(records.get(i)));
            }
        });
    }

    @Test
    public void publishedLayoutsNeedNoFlag() {
        assertEquals(
                List.of("sound"),
                Run.onCase("--drop-loops", "turns.jsonl").succeeded().lines().stream()
                        .map(line -> line.get("id").asText())
                        .toList());
        assertFalse(Run.onCase("--drop-loops", "preference.jsonl")
                .succeeded()
                .told("1 written, 1 rejected")
                .out()
                .contains("ferry"));
        Run.onCase("--drop-loops", "instructions.jsonl")
                .succeeded()
                .told("2 written, 1 rejected", "text read: output", "text not read: instruction");
        for (String flags : List.of(
                "",
                " --role assistant --field attributes.gen_ai.output.messages",
                " --field attributes.gen_ai.output.messages.0.parts.content")) {
            Run.onCase("--drop-loops" + flags, "otel-span.jsonl").succeeded().told("0 written, 1 rejected");
        }
        Run.piped("--drop-loops", quoted("{'text':'" + LOOPING + "','messages':[]}"))
                .succeeded()
                .told("1 rejected");
        Run.piped("--drop-loops", quoted("{'text':'A book.','contents':['Intro']}"))
                .succeeded()
                .told("1 written");
        Run.piped("--drop-loops", quoted("{'question':'How many?','answer':'42'}"))
                .succeeded()
                .told("1 written", "only numbers and single words");
    }

    @Test
    public void oneTextIsMeasuredByDefault() {
        String turn = "'log':[{'role':'assistant','content':'1234','reasoning':'123456'}]";
        String records = quoted(String.join(
                "\n",
                "{'answer':'1','content':'12'," + turn + "}",
                "{'answer':'1'," + turn + "}",
                "{'answer':'1','response':'123','output':{}}"));
        assertEquals(
                List.of(2.0, 4.0, 3.0),
                Run.piped("--records", records).succeeded().numbers("length"));
        Run.piped("--keep length>2", records).succeeded().told("2 kept");
        assertEquals(
                11,
                Run.piped(
                                "--drop-loops --annotate",
                                quoted("{'note':'A note.'," + turn.replace("log", "messages") + "}"))
                        .succeeded()
                        .lines()
                        .get(0)
                        .at("/complexity/length")
                        .asInt());
    }

    @Test
    public void aTablesColumnsAreItsKeys() throws IOException {
        String top = "Run 7,,\nprompt,generation,generation\n";
        corpus.put("a.csv", top + "'" + LOOPING + "',text,No way.\nWhy?,'" + LOOPING + "',No way.\n");
        corpus.clean("--drop-loops").succeeded().told("line 2 is taken for the header", "1 written, 1 rejected");
        assertEquals(top + "Why?,'" + LOOPING + "',No way.\n", corpus.read("dropped/a.csv"));
        corpus.clean("--trim-loops --overwrite").succeeded();
        assertTrue(corpus.read("clean/a.csv").endsWith("Why?,'" + TRIMMED + "',No way.\n"));
        assertEquals(
                List.of(3.0),
                Run.piped("--format tsv", "Input\tOutput\nab\tabc\n")
                        .succeeded()
                        .numbers("length"));
    }

    @Test
    public void aChatThatIsCutShortIsReadAsFarAsItGoes() {
        String chat = quoted("[{'role':'assistant','content':'" + LOOPING
                + "'},{'role':'assistant','n':[12,{}],'content':'a\\u00e9\\'b'}]");
        for (int end = chat.indexOf("(Three"); end <= chat.length(); end++) {
            String record = "{\"messages\":" + Json.tree(chat.substring(0, end)) + "}";
            Run.piped("--drop-loops", record).succeeded().told("1 rejected");
            double length = Run.piped("--role assistant", record)
                    .succeeded()
                    .numbers("length")
                    .get(0);
            assertTrue(record, length >= LOOPING.indexOf("(Three") && length <= LOOPING.length() + 5);
        }
    }

    @Test
    public void aStringThatOnlyLooksLikeJsonIsText() {
        for (String text : List.of(
                "[1" + ", 1".repeat(99),
                "[{'role':'assistant','content':'Hi.'}" + LOOPING,
                "{'question':'" + LOOPING + "'}",
                "[ ".repeat(9000))) {
            Run.piped("--drop-loops", "{\"output\":" + Json.tree(quoted(text)) + "}")
                    .succeeded()
                    .told("1 rejected");
        }
        Run.piped("--drop-loops", quoted("{'output':'A text.','mask':'[1" + ", 1".repeat(99) + "]'}"))
                .succeeded()
                .told("1 written");
        String nested = quoted("[{'role':'assistant','content':'" + LOOPING + "'}]");
        for (int level = 0; level < 200; level++) {
            nested = "[\"" + nested.replace("\\", "\\u005c").replace("\"", "\\u0022") + "\"]";
        }
        Run.piped("--drop-loops", "{\"output\":" + nested + "}").succeeded().told("1 rejected");
    }

    @Test
    public void aLoopIsCutInJsonWithinJson() {
        String record = "{\"span\":"
                + Json.tree("{\"chat\": " + Json.tree(quoted("[{'role':'ai', 'content':'%s'}]")) + "}") + "}\n";
        assertEquals(
                record.formatted(TRIMMED),
                Run.piped("--trim-loops", record.formatted(LOOPING)).succeeded().out());
    }

    @Test
    public void anInputWithoutTextIsStoppedWithACommandThatWorks() throws IOException {
        corpus.put(
                "x/a.jsonl",
                "{'id':'a','doc':{'prompt':'%s'}}\n".formatted(LOOPING).repeat(1500));
        corpus.put("b.jsonl", "{'id':'a'}\n{'output':'" + SOUND + "'}\n");
        Run run = corpus.clean("--drop-loops")
                .failed(1, "none of its first 1000 records has text", "1 written, 0 rejected, 1 broken");
        assertEquals(List.of("clean/b.jsonl", "dropped/b.jsonl"), corpus.outputs());
        Run.of(run.err().replaceFirst("(?s).*try: substring-complexity ([^\n]*).*", "$1"))
                .succeeded()
                .told("1,500 rejected");
        assertTrue(corpus.outputs().contains("dropped/x/a.jsonl"));
        Run.piped("--field response", quoted("{'prompt':'" + SOUND + "','response':{'choices':[{'text':'ab'}]}}"))
                .failed(1, "the paths to text, [response.choices.text]", "--field response.choices.text -");
    }

    @Test
    public void aPageIsOneRecordInOneFolder() throws IOException {
        corpus.put("page.md", Files.readAllBytes(Run.CASES.resolve("page.md")));
        corpus.put("README.md", "\uFEFF" + SOUND + "\r\n\r\n\uFEFFMore.");
        corpus.put("empty.txt", "");
        corpus.clean("--drop-loops").told("page.md: skipped, as it holds no records; --format text");
        corpus.clean("--drop-loops --format text --overwrite").succeeded().told("2 written, 1 rejected");
        assertEquals(List.of("clean/README.md", "clean/empty.txt", "dropped/page.md"), corpus.outputs());
        assertEquals(corpus.read("in/page.md"), corpus.read("dropped/page.md"));
        assertEquals(corpus.read("in/README.md"), corpus.read("clean/README.md"));
        corpus.clean("--drop-loops --format text --resume").succeeded().told("3 inputs were done before");
        corpus.put("page.md", "Top\r\n" + LOOPING);
        corpus.clean("--trim-loops --format text --overwrite").succeeded();
        assertEquals("Top\r\n" + TRIMMED, corpus.read("clean/page.md"));
        assertFalse(corpus.outputs().contains("dropped/page.md"));
    }

    @Test
    public void aShortLabelInACallIsAnId() {
        String call = quoted("{'messages':[{'type':'function_call','arguments':{'to':'US122000000%s'}}]}");
        Run.piped("--drop-loops", call.formatted("12".repeat(9))).told("1 written");
        Run.piped("--drop-loops", call.formatted("12".repeat(40))).told("1 rejected");
        Run.piped("--drop-loops --role any --parts tool_calls", call.formatted("12".repeat(9)))
                .told("1 rejected");
    }
}
