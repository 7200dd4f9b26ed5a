package org.substringcomplexity.guess;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.Test;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.FieldPath;
import org.substringcomplexity.reader.FieldValues;
import org.substringcomplexity.reader.Span;
import org.substringcomplexity.reader.TurnWords;
import org.substringcomplexity.reader.WordList;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** Which strings of a record are read, and why the others are not. */
public class FoundTextsTest {
    private static final ObjectMapper STRICT =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    static EmbeddedJson json() {
        return new EmbeddedJson(FoundTextsTest::parse, MemoryAccount.UNLIMITED);
    }

    private static @Nullable Object parse(String text) {
        try {
            return STRICT.readValue(text, Object.class);
        } catch (JsonProcessingException e) {
            return null;
        }
    }

    static FoundTexts read(Map<String, Object> record) {
        return Selection.ALL_OUTPUT.find(record, json(), remark -> {});
    }

    /** Gives the path and the use of each string that has a blank, or that is a label. */
    private static String uses(String record) {
        List<String> uses = new ArrayList<>();
        read(Json.map(record)).forEachString(span -> {
            if (span.text().contains(" ")
                    || span.use() == Span.Use.LABEL && !span.text().matches("user|assistant")) {
                uses.add(span.place().path(true) + " " + span.use().toString().toLowerCase(Locale.ROOT));
            }
        });
        return String.join(", ", uses);
    }

    private static List<String> spans(String record, String path, @Nullable Chat chat) {
        List<String> spans = new ArrayList<>();
        new FieldValues(Json.map(record), new FieldPath(path), chat, json(), "it")
                .forEachSpan(span -> spans.add(span.place().path(true) + " " + span.part() + " " + span.text()));
        return spans;
    }

    @Test
    public void pathGoesThroughArraysDottedKeysAndJsonInStrings() {
        assertEquals(
                List.of("a.0.b.c CONTENT x", "a.1.b.c.0 CONTENT 7"),
                spans("{'a':[{'b.c':'x'},{'b':{'c':[7,null]}}]}", "a.b.c", null));
        assertEquals(List.of("a.1 CONTENT y"), spans("{'a':'[\"x\",\"y\"]'}", "a.-1", null));
    }

    @Test
    public void turnGivesReasoningThenContentThenArgumentsByName() {
        assertEquals(
                List.of(
                        "m.1.thinking REASONING t",
                        "m.1.content CONTENT c",
                        "m.1.tool_calls.0.arguments.a TOOL_CALLS 1",
                        "m.1.tool_calls.0.arguments.b TOOL_CALLS 2"),
                spans(
                        "{'m':[{'role':'user','content':'u'},{'role':'assistant','content':'c','thinking':'t',"
                                + "'tool_calls':[{'id':'i','arguments':'{\"b\":\"2\",\"a\":\"1\"}'}]}]}",
                        "m",
                        new Chat("assistant", Set.of(Chat.Part.values()))));
    }

    @Test
    public void whatIsNotReadHasItsReason() {
        assertEquals(
                "prompt left_out, response read, model label, rejected not_judged",
                uses("{'prompt':'a b','response':'c d','model':'m1','rejected':'e f'}"));
        assertEquals("text read, response left_out", uses("{'text':'a b','response':'c d'}"));
        assertEquals(
                "m.0.content not_judged, m.1.content read, m.2.content left_out",
                uses("{'m':[{'role':'user','content':'a b'},{'role':'assistant','content':'c d'},"
                        + "{'role':'doctor','content':'e f'}]}"));
    }

    @Test
    public void speakerMayStandUnderAnyKeyOfAnObjectInAList() {
        assertEquals(
                "s.0.said not_judged, s.1.said read",
                uses("{'s':[{'by':'user','said':'a b'},{'by':'assistant','to':'user','said':'c d'}]}"));
        // A word among others is a weaker sign, so a loop there is still named.
        assertEquals("s.0.said left_out", uses("{'s':[{'kind':'HumanMessage','said':'a b'}]}"));
        assertEquals("s.0.topic read, s.0.said read", uses("{'s':[{'topic':'system design','said':'a b'}]}"));
        assertEquals("output read", uses("{'output':'[{\"by\":\"user\",\"said\":\"a b\"}]'}"));
    }

    @Test
    public void idOrRemarkOnAnAnswerNamesNoSpeaker() {
        assertEquals("s.0.by label, s.0.said read", uses("{'s':[{'by':'user123','said':'a b'}]}"));
        for (String remark : List.of("human", "human_eval", "system", "user")) {
            String uses = uses("{'s':[{'judge':'" + remark + "','response':'a b'}]}");
            assertTrue(uses, uses.endsWith("s.0.response read"));
        }
        assertEquals("s.0.output not_judged", uses("{'s':[{'by':'tool','output':'a b'}]}"));
    }

    private static @Nullable String stuckAt(String exchange) {
        String turns = IntStream.range(0, 5)
                .mapToObj(i -> exchange.replace("#", "n" + i))
                .collect(Collectors.joining(","));
        FoundTexts.Stuck stuck = read(Json.map("{'messages':[" + turns + "]}")).stuck();
        return stuck == null ? null : stuck.list().path(true);
    }

    @Test
    public void idsAreLeftAsideOnlyOnTurnsCallsAndResults() {
        String call =
                "{'role':'assistant','id':'#','tool_calls':[{'id':'#','function':{'name':'f','parameters':%s}}]},";
        assertEquals("messages", stuckAt(call.formatted("{}") + "{'role':'tool','tool_call_id':'#','content':'no'}"));
        assertEquals(
                "messages",
                stuckAt(call.formatted("{}") + "{'role':'user','content':[{'toolResult':{'toolUseId':'#'}}]}"));
        assertNull(stuckAt(call.formatted("{'user_id':'#'}") + "{'role':'tool','content':'no'}"));
        assertNull(stuckAt(call.formatted("{}") + "{'role':'tool','content':{'step_result':'#'}}"));
        assertNull(stuckAt(call.formatted("{}") + "{'role':'tool','content':[{'id':'#'}]}"));
    }

    @Test
    public void onlySegmentsThatMayBeOutputAreStuck() {
        String segments = "'segments':[" + "{'text':'Hm.'},".repeat(4) + "{'text':'Hm.'}]";
        assertEquals(
                5,
                read(Json.map("{'text':'a b'," + segments + "}"))
                        .stuck()
                        .exchanges()
                        .copies());
        assertNull(
                read(Json.map("{'text':'a b','metadata':{" + segments + "}}")).stuck());
    }

    @Test
    public void docsPrintTheTableOfWords() throws Exception {
        String page = Files.readString(Programs.PROJECT.resolve("docs/reference/texts.md"));
        for (Field field : Stream.of(TurnWords.class, GuessWords.class)
                .flatMap(table -> Stream.of(table.getFields()))
                .toList()) {
            WordList row = (WordList) field.get(null);
            String cells =
                    "| " + (row.byWords() ? "word" : "name") + " | `" + String.join("`, `", row.entries()) + "` |";
            assertTrue(cells, page.contains(cells));
        }
    }
}
