package org.substringcomplexity.elasticsearch.ingest;

import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.elasticsearch.ElasticsearchException;
import org.elasticsearch.ElasticsearchParseException;
import org.elasticsearch.test.ESTestCase;
import org.junit.Before;
import org.substringcomplexity.elasticsearch.NodeBreaker;
import org.substringcomplexity.elasticsearch.Processors;
import org.substringcomplexity.server.memory.MemoryGuard;
import org.substringcomplexity.server.memory.Origin;
import org.substringcomplexity.testing.Json;

/** The processor's values, input shapes and errors. */
public class ComplexityProcessorTests extends ESTestCase {
    private Processors processors;

    @Before
    public void makeFactory() {
        processors = new Processors(new MemoryGuard(new NodeBreaker(), () -> Origin.REQUEST));
    }

    private JsonNode run(String config, String source) throws IOException {
        return Json.tree(processors.run(Json.map(config), Json.map(source)));
    }

    /** Returns the result for the value of a field, given the options after {@code field}. */
    private JsonNode measure(String options, String value) throws IOException {
        return run("{'field':'m'" + options + "}", "{'m':" + value + "}").get("complexity");
    }

    private void assertRefusesDocument(String message, String config, String source) {
        Exception e = expectThrows(IllegalArgumentException.class, () -> run(config, source));
        assertThat(e.getMessage(), containsString(message));
        // A server's answer names the class.
        assertEquals("illegal_argument_exception", ElasticsearchException.getExceptionName(e));
        assertThat(e.getMessage(), not(containsString("secret")));
    }

    private void assertRefusesOptions(String message, String options) {
        Exception e = expectThrows(ElasticsearchParseException.class, () -> measure("," + options, "'x'"));
        assertThat(e.getMessage(), containsString(message));
    }

    public void testVectors() throws IOException {
        List<String> lines = Files.readAllLines(getDataPath("/vectors.ndjson"));
        assertEquals(24, lines.size());
        for (String line : lines) {
            for (String algorithm : List.of("auto", "amortized", "worst_case")) {
                ObjectNode vector = (ObjectNode) Json.parse(line);
                ObjectNode config = vector.deepCopy().retain("unit", "prefixes", "normalize");
                config.put("field", "value").put("algorithm", algorithm);
                JsonNode result = run(config.toString(), line).get("complexity");
                assertEquals(vector.get("note").asText(), vector.get("expected"), result);
            }
        }
    }

    public void testNearlyEmptyTextGivesNumbers() throws IOException {
        JsonNode zeros = Json.parse("{'delta':0.0,'k':0,'length':0,'ratio':0.0,'repetition':0.0,'settled_at':0,"
                + "'prefix':{'pct_25':0.0,'pct_50':0.0,'pct_75':0.0}}");
        assertEquals(zeros, measure("", "''"));
        assertEquals(zeros, measure(",'unit':'token'", "' '"));
        assertEquals(zeros, measure(",'normalize':['whitespace']", "' '"));
        assertEquals(zeros, measure(",'unit':'token','analyzer':'stop'", "'to be or not to be'"));
        assertEquals(measure("", "'a'"), measure("", "' '"));
        assertEquals(measure("", "'a'"), measure(",'unit':'token'", "'a'"));
    }

    public void testShapesThatEqualAText() throws IOException {
        assertEquals(measure("", "'a|b'"), measure("", "['a','b']"));
        assertEquals(measure("", "'a'"), measure("", "['a',null]"));
        assertEquals(measure("", "'a|b|1|a'"), measure("", "[['a',[null,'b']],[],1,[['a']]]"));
        assertEquals(measure("", "'42'"), measure("", "42"));
        assertEquals(measure("", "'-1.5'"), measure("", "-1.5"));
        assertEquals(measure("", "'true'"), measure("", "true"));
        assertEquals(measure("", "'ab|ba'"), measure(",'unit':'token'", "['one two','Two ONE']"));
    }

    public void testEveryWayToSpellAPath() throws IOException {
        JsonNode expected = measure("", "['xy','z']");
        for (String source : List.of(
                "{'a':{'b':{'c':['xy','z']}}}",
                "{'a.b.c':['xy','z']}",
                "{'a.b':{'c':['xy','z']}}",
                "{'a':{'b.c':['xy','z']}}",
                "{'a':[{'b':{'c':'xy'}},{'other':1},{'b.c':'z'}]}",
                "{'a':{'b':{'c':'xy'}},'a.b.c':'z'}")) {
            assertEquals(source, expected, run("{'field':'a.b.c'}", source).get("complexity"));
            assertEquals(
                    source, expected, run("{'field':'_source.a.b.c'}", source).get("complexity"));
        }
        assertEquals(
                expected,
                run("{'field':'a.1.c'}", "{'a':[{'c':'no'},{'c':['xy','z']}]}").get("complexity"));
        assertEquals(expected, run("{'field':'a.1'}", "{'a':['no',['xy','z']]}").get("complexity"));
    }

    public void testNegativeIndexCountsFromTheEnd() throws IOException {
        String source = "{'a':[{'c':'one'},{'c':'three'}]}";
        assertEquals(measure("", "'three'"), run("{'field':'a.-1.c'}", source).get("complexity"));
        assertEquals(measure("", "'one'"), run("{'field':'a.-2.c'}", source).get("complexity"));
        assertRefusesDocument("field [a.-3.c] is missing", "{'field':'a.-3.c'}", source);
    }

    public void testRolePicksTurns() throws IOException {
        String chat = "[{'role':'user','content':'hi'},{'from':'gpt','value':'abab'},{'role':'assistant','content':"
                + "[{'type':'image_url','image_url':{}},{'type':'text','text':'xyz'}]},"
                + "{'role':'assistant','content':null}]";
        assertEquals(measure("", "['abab','xyz']"), measure(",'role':'assistant'", chat));
        assertEquals(measure("", "['hi','abab','xyz']"), measure(",'role':'any'", chat));
        assertRefusesDocument("field [m]", "{'field':'m','role':'system'}", "{'m':" + chat + "}");
        assertRefusesDocument("field [m]", "{'field':'m','role':'user'}", "{'m':'secret'}");
    }

    public void testPartsOfEachLayout() throws IOException {
        String all = ",'role':'assistant','parts':['content','reasoning','tool_calls']";
        String arguments = "{'b':['two',3],'a':'one'}";
        String packed = Json.tree(Json.strict(arguments)).toString();
        String call = Json.tree(Json.strict("{'name':'f','arguments':" + arguments + "}"))
                .toString();
        for (String turns : List.of(
                "{'role':'assistant','content':'said','reasoning_content':'thought','reasoning':'thought',"
                        + "'tool_calls':[{'function':{'name':'f','arguments':"
                        + packed + "}}]}",
                "{'role':'assistant','thinking':'thought','content':'said','function_call':{'arguments':" + packed
                        + "}}",
                "{'role':'assistant','content':[{'type':'thinking','thinking':'thought','signature':'x'},"
                        + "{'type':'text','text':'said'},{'type':'tool_use','input':"
                        + arguments + "}]}",
                "{'role':'model','parts':[{'text':'thought','thought':true},{'text':'said'},{'functionCall':{'args':"
                        + arguments + "}}]}",
                "{'role':'assistant','content':[{'type':'reasoning','value':'thought'},{'type':'text',"
                        + "'value':'said'},{'type':'tool_call','value':"
                        + call + "}]}",
                "{'from':'gpt','reasoning':'thought','value':'said'},{'from':'function_call','value':" + call + "}",
                "{'role':'assistant','reasoning':'thought','content':'said'},{'type':'function_call','arguments':"
                        + packed + "}")) {
            String chat = "[{'role':'user','content':'hi'}," + turns + "]";
            for (String field : List.of(chat, Json.tree(Json.strict(chat)).toString())) {
                assertEquals(field, measure("", "['thought','said','one','two']"), measure(all, field));
                assertEquals(field, measure("", "'said'"), measure(",'role':'assistant'", field));
                assertEquals(
                        field, measure("", "'thought'"), measure(",'role':'assistant','parts':'reasoning'", field));
            }
        }
        assertEquals(
                measure("", "'{cut'"),
                measure(all, "[{'role':'assistant','tool_calls':[{'function':{'arguments':'{cut'}}]}]"));
    }

    public void testTurnsInStrings() throws IOException {
        String options = ",'role':'assistant','loop':true,'separately':true";
        List<String> turns = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            turns.add(Json.strict("{'role':'" + (i % 2 == 0 ? "assistant" : "user") + "','content':'Again'}"));
        }
        JsonNode stuck = measure(options, turns.toString());
        assertEquals(1.5, stuck.at("/loop/score").asDouble(), 0);
        assertEquals(stuck, measure(options, Json.tree(turns).toString()));
        for (String one : List.of(turns.get(0), Json.tree(turns.get(0)).toString())) {
            assertEquals(measure("", "'Again'"), measure(",'role':'assistant'", one));
        }
    }

    public void testChatInAStringIsNotTrimmedInPlace() {
        assertRefusesDocument(
                "field [m] holds JSON in a string",
                "{'field':'m','role':'any','loop':true,'trimmed_field':'m'}",
                "{'m':" + Json.tree(Json.strict("[{'content':'secret'}]")) + "}");
    }

    public void testMissing() throws IOException {
        for (String source : List.of("{}", "{'m':null}", "{'m':[]}", "{'m':[null,[]]}", "{'mm':'secret'}")) {
            assertRefusesDocument("field [m] is missing", "{'field':'m'}", source);
            assertEquals(Json.parse(source), run("{'field':'m','ignore_missing':true}", source));
        }
    }

    public void testIgnoreMissingNeverHidesAWrongType() {
        for (String source :
                List.of("{'m':{'x':'secret'}}", "{'m':{}}", "{'m':['secret',{'x':1}]}", "{'m.x':'secret'}")) {
            assertRefusesDocument("field [m] of type [object]", "{'field':'m','ignore_missing':true}", source);
        }
        Map<String, Object> binary = new HashMap<>(Map.of("m", new byte[1]));
        Exception e =
                expectThrows(IllegalArgumentException.class, () -> processors.run(Json.map("{'field':'m'}"), binary));
        assertThat(e.getMessage(), containsString("field [m] of type [byte[]]"));
    }

    public void testListThatHoldsItself() {
        List<Object> loop = new ArrayList<>();
        loop.add(loop);
        for (String config : List.of("{'field':'m'}", "{'field':'m.x'}")) {
            Map<String, Object> source = new HashMap<>(Map.of("m", loop));
            Exception e = expectThrows(IllegalArgumentException.class, () -> processors.run(Json.map(config), source));
            assertThat(e.getMessage(), containsString("nested more than [1000] levels"));
        }
    }

    public void testNormalization() throws IOException {
        String padding = "\\n".repeat(200);
        assertEquals(
                measure("", "'The tide turns at noon.'"),
                measure(
                        ",'normalize':['whitespace']",
                        "'" + padding + "The tide" + padding + "turns at noon." + padding + "'"));
        for (String unit : List.of("char", "byte", "token")) {
            String options = ",'unit':'" + unit + "'" + (unit.equals("token") ? ",'analyzer':'whitespace'" : "");
            assertEquals(
                    measure(options, "['été été','été']"),
                    measure(
                            options + ",'normalize':['whitespace','lowercase','nfc']",
                            "[' E\u0301TÉ\u00A0 été ','ÉTE\u0301']"));
        }
    }

    public void testPropertiesPrefixesAndTarget() throws IOException {
        assertEquals(
                Json.parse("{'m':'abcd','a':{'b':{'k':1,'prefix':{'at_4':4.0,'pct_1':1.0}}}}"),
                run(
                        "{'field':'m','target_field':'a.b','properties':['prefix','k'],'prefixes':[4,'5','1%']}",
                        "{'m':'abcd'}"));
        assertEquals(Json.parse("{'k':1}"), measure(",'properties':['prefix','k'],'prefixes':[9]", "'abcd'"));
    }

    public void testReplacesAnEarlierResult() throws IOException {
        JsonNode once = run("{'field':'m'}", "{'m':'abab'}");
        assertEquals(once, run("{'field':'m'}", once.toString()));
        assertEquals(once, run("{'field':'m'}", "{'m':'abab','complexity':{'truncated':true},'complexity.k':9}"));
        assertEquals(
                Json.parse("{'m':'abab','a':{'b':{'k':1}}}"),
                run("{'field':'m','target_field':'a.b','properties':'k'}", "{'m':'abab','a.b':{'k':9}}"));
    }

    public void testReplacesEverySpellingOfTheTarget() throws IOException {
        String config = "{'field':'m','target_field':'a.b.c','properties':'k'}";
        JsonNode result = Json.parse("{'m':'x','a':{'b':{'c':{'k':1}}}}");
        for (String stale : List.of(
                "'a':{'b':{'c.delta':9}}", "'a':{'b.c':{'delta':9}}", "'a':{'b.c.delta':9}", "'a.b.c.delta':9")) {
            assertEquals(stale, result, run(config, "{'m':'x'," + stale + "}"));
        }
        assertEquals(
                Json.parse("{'m':'x','a':{'b':{'c':{'k':1}}},'a.b':{'cc':2}}"),
                run(config, "{'m':'x','a.b':{'c':{'delta':9},'c.k':9,'cc':2}}"));
        assertEquals(
                Json.parse("{'m':'x','a':[{'c':{'k':1}},{'c.delta':9}]}"),
                run(config.replace(".b.", ".0."), "{'m':'x','a':[{'c.delta':9},{'c.delta':9}]}"));
    }

    public void testPathsAreNotTemplates() throws IOException {
        assertEquals(
                Json.parse("{'m':'x','{{{f}}}_c':{'k':1}}"),
                run("{'field':'m','target_field':'{{{f}}}_c','properties':'k'}", "{'m':'x'}"));
    }

    public void testLoopValuesAreAddedWhateverThePropertiesSay() throws IOException {
        assertEquals(
                Json.parse("{'k':1,'loop':{'score':0.0,'start':3,'end':3,'period':0}}"),
                measure(",'loop':true,'properties':'k'", "'abc'"));
        assertEquals(
                Json.parse("{'k':1,'loop':{'score':4.0,'start':2,'end':20,'period':2}}"),
                measure(",'loop':true,'properties':'k'", "'" + "ab".repeat(10) + "'"));
    }

    private JsonNode trim(String field, String trimmedField, String source) throws IOException {
        return ((ObjectNode)
                        run("{'field':'" + field + "','loop':true,'trimmed_field':'" + trimmedField + "'}", source))
                .without("complexity");
    }

    public void testTrimmedField() throws IOException {
        String text = "😀 Start," + " once more".repeat(12) + "! End";
        String trimmed = "😀 Start, once more! End";
        assertEquals(
                Json.parse("{'m':'" + text + "','t':{'u':'" + trimmed + "'}}"),
                trim("m", "t.u", "{'m':'" + text + "'}"));
        assertEquals(Json.parse("{'a.m':'" + trimmed + "'}"), trim("a.m", "_source.a.m", "{'a.m':'" + text + "'}"));
        assertEquals(Json.parse("{'m':'fine','t':'fine'}"), trim("m", "t", "{'m':'fine'}"));
        assertEquals(Json.parse("{'m':[42],'t':['42']}"), trim("m", "t", "{'m':[42]}"));
        assertEquals(
                measure(",'loop':true", "'" + text + "'"),
                measure(",'loop':true,'trimmed_field':'m'", "'" + text + "'"));
    }

    public void testTrimmedArrayKeepsItsOrderAndLosesWholeValues() throws IOException {
        String source = "{'m':['Hi!','',['once more',null]," + "'once more',".repeat(9) + "'once upon',''," + "'End']}";
        assertEquals(
                Json.parse("['Hi!','','once more','once upon','','End']"),
                trim("m", "t", source).get("t"));
        assertEquals(Json.parse("{'m':['Hi!','',['once more',null],'once upon','','End']}"), trim("m", "m", source));
        assertEquals(
                Json.parse("{'a':[{'m':'once more'}" + ",{'m':''}".repeat(9) + "]}"),
                trim("a.m", "a.m", "{'a':[{'m':'once more'}" + ",{'m':'once more'}".repeat(9) + "]}"));
    }

    public void testEveryCertainLoopIsCutAndADoubtfulOneStays() throws IOException {
        String two = "Start. " + "Check the valve. ".repeat(20) + "It is sound. " + "No, ".repeat(40) + "that is all.";
        assertEquals(
                "Start. Check the valve. It is sound. No, that is all.",
                trim("m", "m", "{'m':'" + two + "'}").get("m").asText());
        JsonNode doubtful = Json.parse("{'m':'Come along, Amara! Come along, Amara! Now'}");
        assertEquals(doubtful, trim("m", "m", doubtful.toString()));
    }

    public void testTextPastTheLimitIsKeptWhenTrimming() throws IOException {
        assertEquals(
                "ábTAIL",
                run(
                                "{'field':'m','loop':true,'trimmed_field':'m',"
                                        + "'max_length':40,'on_overflow':'truncate'}",
                                "{'m':'" + "áb".repeat(20) + "TAIL'}")
                        .get("m")
                        .asText());
    }

    public void testTrimmingRefusals() {
        assertRefusesDocument(
                "cannot be trimmed in place", "{'field':'m','loop':true,'trimmed_field':'m'}", "{'m':['secret',7]}");
        for (String options : List.of("", ",'loop':true,'unit':'byte'", ",'loop':true,'normalize':'nfc'")) {
            assertRefusesOptions("[trimmed_field] needs [loop] to be [true]", "'trimmed_field':'t'" + options);
        }
        assertRefusesOptions("[m.t] would overwrite the field [m]", "'loop':true,'trimmed_field':'m.t'");
        assertRefusesOptions("would overwrite the field [complexity]", "'loop':true,'trimmed_field':'complexity.t'");
        assertRefusesOptions("[loop] must be [true] or [false], but got [yes]", "'loop':'yes'");
    }

    public void testOverflow() throws IOException {
        assertRefusesDocument(
                "field [m] is longer than the [max_length] of [5] symbols; raise [max_length], or set [on_overflow]",
                "{'field':'m','max_length':5}",
                "{'m':'secret'}");
        String truncate = ",'max_length':3,'on_overflow':'truncate'";
        ObjectNode cut = ((ObjectNode) measure(truncate, "'aab'")).put("truncated", true);
        assertEquals(cut, measure(truncate, "'aabc'"));
        assertEquals(cut, measure(truncate + ",'unit':'token'", "['x x','y z']"));
        assertFalse(measure(truncate, "'aab'").has("truncated"));
    }

    public void testBadOptions() {
        assertRefusesOptions("[unit] must be one of [char, byte, token], but got [word]", "'unit':'word'");
        assertRefusesOptions("[algorithm] must be one of [auto, amortized, worst_case]", "'algorithm':3");
        assertRefusesOptions("[normalize] must be one of [nfc, lowercase, whitespace]", "'normalize':['nfc',null]");
        assertRefusesOptions("[on_overflow] must be one of [fail, truncate]", "'on_overflow':'drop'");
        assertRefusesOptions("[properties] must be one of [delta, k, length,", "'properties':['size']");
        assertRefusesOptions("[properties] must name at least one", "'properties':[]");
        assertRefusesOptions("[prefixes] must not be empty", "'properties':['prefix'],'prefixes':[]");
        assertRefusesOptions("[prefixes] must have at most [100]", "'prefixes':[" + "1,".repeat(100) + "1]");
        for (String prefix : List.of("'0%'", "'101%'", "'2.5%'", "0", "-1", "0.5", "'half'", "null", "3000000000")) {
            assertRefusesOptions(
                    "[prefixes] must hold whole percentages from [1%] to [100%]", "'prefixes':[" + prefix + "]");
        }
        for (String length : List.of("0", "1.5", "'many'", "3000000000", "[1]")) {
            assertRefusesOptions(
                    "[max_length] must be a whole number from [1] to [1000000000]", "'max_length':" + length);
        }
        assertRefusesOptions("[analyzer] applies only when [unit] is [token]", "'analyzer':'simple'");
        assertRefusesOptions("[analyzer] must be a node-level analyzer", "'unit':'token','analyzer':'mine'");
        assertRefusesOptions("[target_field] [m] would overwrite the field [m]", "'target_field':'m'");
        assertRefusesOptions("[target_field] [m.c] would overwrite", "'target_field':'m.c'");
        assertRefusesOptions("[target_field] must be a field's path", "'target_field':'a..b'");
        Exception e = expectThrows(ElasticsearchParseException.class, () -> run("{}", "{}"));
        assertEquals("[field] required property is missing", e.getMessage());
    }
}
