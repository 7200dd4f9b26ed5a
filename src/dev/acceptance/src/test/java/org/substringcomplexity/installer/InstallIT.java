package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.distribution.Commands;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.tools.node.Server;

/** The installer's Elasticsearch half, on the real node. */
public class InstallIT {
    static final String LOOP = "I agree. ".repeat(12);
    static final String REPLY = "{'reply':{'text':'" + LOOP + "'}}";
    static final String CHAT =
            "{'messages':[{'role':'user','content':'Well?'},{'role':'assistant','content':'" + LOOP + "'}]}";
    static final String LOOPS = "{'range':{'complexity.loop.score':{'gt':1}}}";

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    private static Programs.Result install(String options) throws Exception {
        return install("chat-*", "--field reply.text " + options);
    }

    static Programs.Result install(String pattern, String options) throws Exception {
        String arguments = "--" + Server.ofBuild().program() + " "
                + Rest.sharedNode().address() + "/ --index-pattern " + pattern + " " + options;
        return Commands.run(
                new InstallCommand(Map.of()), (Object[]) arguments.strip().split(" "));
    }

    static void assertSays(String message, Programs.Result result) {
        assertTrue(result.output(), result.succeeded().contains(message));
    }

    static void assertFails(String message, Programs.Result result) {
        assertTrue(result.output(), result.status() == 1 && result.output().contains(message));
    }

    @Test
    public void installsForTheUsersPatternAndIsSafeToRepeat() throws Exception {
        assertEquals(
                3,
                install("")
                        .succeeded()
                        .lines()
                        .filter(line -> line.startsWith("Installed"))
                        .count());
        assertEquals(
                3,
                install("")
                        .succeeded()
                        .lines()
                        .filter(line -> line.endsWith("is up to date."))
                        .count());
        rest.index("chat-1", List.of("{'reply':{'text':'mississippi'}}", "{'question':'why'}"));
        assertEquals("0", rest.matching("chat-1", "{'term':{'complexity.delta':4}}"));
    }

    @Test
    public void changesNothingOfTheUsersWithoutTheFlag() throws Exception {
        rest.call("PUT /_component_template/substring-complexity", "{'template':{'settings':{'number_of_shards':2}}}");
        Programs.Result refused = install("");
        assertEquals(1, refused.status());
        assertTrue(refused.output(), refused.output().contains("a different component template"));
        assertEquals(
                404,
                rest.send("GET /_ingest/pipeline/substring-complexity", null).status());
        install("--overwrite").succeeded();
        assertFalse(rest.call("GET /_component_template/substring-complexity")
                .toString()
                .contains("number_of_shards"));
    }

    @Test
    public void installationWithoutLoopValuesStaysUntilItIsOverwritten() throws Exception {
        install("").succeeded();
        rest.call(
                "PUT /_ingest/pipeline/substring-complexity",
                "{'description':'Measures how repetitive a text is','processors':[{'substring_complexity':"
                        + "{'field':'reply.text','ignore_missing':true}}]}");
        String looping = "{'reply':{'text':'" + "again ".repeat(20) + "'}}";
        assertTrue(install("").succeeded().contains("The pipeline substring-complexity has no loop values"));
        rest.index("chat-1", List.of(looping));
        assertEquals("", rest.matching("chat-1", "{'exists':{'field':'complexity.loop'}}"));
        install("--overwrite").succeeded();
        rest.index("chat-1", List.of(looping));
        assertEquals("0", rest.matching("chat-1", "{'range':{'complexity.loop.score':{'gt':1}}}"));
    }

    @Test
    public void neverHidesAnotherTemplate() throws Exception {
        rest.call("PUT /_index_template/mine", "{'index_patterns':['*-2026'],'priority':5}");
        rest.call("PUT /_index_template/unrelated", "{'index_patterns':['mail-*']}");
        rest.call("PUT /_template/old", "{'index_patterns':['chat-archive']}");
        String output = install("--overwrite").succeeded();
        assertTrue(output, output.contains("Your templates [mine] cover chat-*"));
        assertTrue(output, output.contains("Your legacy templates [old] cover chat-*, and were left alone."));
        assertEquals(
                404,
                rest.send("GET /_index_template/substring-complexity", null).status());
    }

    @Test
    public void newInstallStoresDensityAndThePhraseAndJudgesTurnsSeparately() throws Exception {
        install("chat-*", "--field messages --role assistant --parts reasoning,content")
                .succeeded();
        String turn = "{'role':'assistant','content':'The ferry leaves at nine from the north pier.'}";
        rest.index(
                "chat-1",
                List.of(
                        CHAT,
                        "{'messages':[" + (turn + ",").repeat(3) + turn + "]}",
                        "{'messages':[{'role':'assistant','reasoning':'mississippi'}]}"));
        assertEquals("0", rest.matching("chat-1", LOOPS));
        assertEquals("0", rest.matching("chat-1", "{'term':{'complexity.loop.phrase':'I agree. '}}"));
        assertEquals(
                4 * Math.log(11) / Math.log(2) / 11,
                rest.call("GET /chat-1/_source/2").at("/complexity/density").asDouble(),
                1e-12);
        assertSays(
                "pipeline substring-complexity is up to date",
                install("chat-*", "--field messages --role assistant --parts content,reasoning"));
        for (String other : List.of("--role user", "--parts content", "--no-loop", "--properties delta")) {
            assertFails("a different pipeline", install("chat-*", "--field messages " + other));
        }
    }

    @Test
    public void installOfTheFirstReleaseStaysAsItIs() throws Exception {
        rest.call(
                "PUT /_ingest/pipeline/substring-complexity",
                "{'description':'Measures how repetitive a text is','processors':[{'substring_complexity':"
                        + "{'field':'reply.text','ignore_missing':true,'loop':true}}]}");
        JsonNode component = Json.parse(
                Files.readString(Programs.PROJECT.resolve("src/installer/templates/component-template.json")));
        ((ObjectNode) component.findParent("density")).remove(List.of("density", "error"));
        ((ObjectNode) component.findParent("phrase")).remove("phrase");
        rest.call("PUT /_component_template/substring-complexity", component.toString());
        rest.call(
                "PUT /_index_template/substring-complexity",
                "{'index_patterns':['chat-*'],'composed_of':['substring-complexity'],'template':{"
                        + "'settings':{'index.default_pipeline':'substring-complexity'},'mappings':{'properties':{"
                        + "'reply':{'properties':{'text':{'type':'text'}}},'source':{'type':'keyword'},"
                        + "'@timestamp':{'type':'date'}}}}}");
        rest.index("chat-1", List.of("{'question':'why'}"));
        List<JsonNode> before = installed();
        Programs.Result again = install("");
        assertSays("The pipeline substring-complexity has no density or phrase, and was left alone", again);
        assertSays("Warning: none of 1 sampled", again);
        assertEquals(before, installed());

        // A second install has mappings of its own for the newer values.
        install("mail-*", "--name mail").succeeded();
        rest.index("mail-1", List.of("{'message':'" + LOOP + "'}"));
        assertEquals("0", rest.matching("mail-1", "{'term':{'complexity.loop.phrase':'I agree. '}}"));
        assertEquals(before, installed());

        // A pipeline that is put back stores only what the component template maps.
        rest.call("DELETE /chat-1");
        rest.call("DELETE /_ingest/pipeline/substring-complexity");
        install("").succeeded();
        assertEquals(before.get(0).findValue("processors"), installed().get(0).findValue("processors"));
        assertEquals(before.subList(1, 3), installed().subList(1, 3));
        install("--overwrite").succeeded();
        rest.index("chat-2", List.of(REPLY));
        assertEquals("0", rest.matching("chat-2", "{'term':{'complexity.loop.phrase':'I agree. '}}"));
    }

    private List<JsonNode> installed() {
        return Stream.of("_ingest/pipeline", "_component_template", "_index_template")
                .map(kind -> rest.send("GET /" + kind + "/substring-complexity", null)
                        .body())
                .toList();
    }

    @Test
    public void secondInstallNeedsANameAndThenWorksBesideTheFirst() throws Exception {
        install("a-*", "--field body").succeeded();
        rest.call("PUT /a-1");
        String affected = "affects new documents in [a-1], new indices of [a-*]";
        for (String field : List.of("--field note", "--field body")) {
            Programs.Result refused = install("b-*", field);
            assertFails("choose another name with --name", refused);
            assertFails(affected, refused);
        }
        assertFails("the install substring-complexity covers", install("a-b*", "--name b"));
        install("b-*", "--field note --name b").succeeded();
        for (String index : List.of("a-1", "a-2", "b-1")) {
            rest.index(index, List.of("{'body':'mississippi','note':'" + LOOP + "'}"));
        }
        assertEquals("0 0", rest.matching("a-*", "{'term':{'complexity.length':11}}"));
        assertEquals("0", rest.matching("b-*", LOOPS));
        assertSays(
                "--overwrite affects new documents in [b-1], new indices of [b-*]",
                install("b-*", "--field body --name b --overwrite"));
    }

    @Test
    public void trialFailsBeforeAnythingIsWrittenAndNamesTheFields() throws Exception {
        rest.index("chat-1", List.of(CHAT, "{'title':'A short title'}"));
        List<JsonNode> before = installed();
        for (String options : List.of(
                "--field messages",
                "--field text",
                "--field title --role user",
                "--field messages --role narrator",
                "--field title.keyword")) {
            Programs.Result refused = install("chat-*", options);
            assertFails("none of 2 sampled documents of chat-* gets values", refused);
            assertFails("The most text is in [title]", refused);
            assertFails(
                    "Chats are in [messages]. Name one with --field, and one of [assistant, user] with --role",
                    refused);
        }
        assertEquals(before, installed());
        assertSays(
                "1 of 2 sampled documents of chat-* get values.",
                install("chat-*", "--field messages --role assistant"));
    }

    @Test
    public void trialFindsARareFieldCountsRefusalsAndSkipsIndicesWithoutTheText() throws Exception {
        // A shard draws only from its first documents.
        List<String> documents = new ArrayList<>(Collections.nCopies(10_001, "{}"));
        documents.add("{'message':'rare'}");
        rest.index("a-1", documents);
        assertSays("1 of 1 sampled documents", install("a-*", "--name a"));
        rest.call("PUT /b-1", "{'mappings':{'enabled':false}}");
        rest.index("b-1", List.of("{'message':'text'}", "{'message':{'an':'object'}}"));
        assertSays(
                "1 of 2 sampled documents of b-* get values. 1 cannot be measured, "
                        + "and the first would be kept with complexity.error [not_text]",
                install("b-*", "--name b"));
        rest.call("PUT /c-1", "{'mappings':{'_source':{'excludes':['mess*']}}}");
        rest.index("c-1", List.of("{'message':'text','id':1}"));
        assertSays("Found no document", install("c-*", "--name c"));
    }

    @Test
    public void newIndicesAcceptWhatTheOldOnesHold() throws Exception {
        Map<String, String> documents = Map.of(
                "messages.-1.content",
                CHAT,
                "span.text",
                Json.tree(Map.of("span", "{\"text\":\"" + LOOP + "\"}")).toString(),
                "message",
                "{'message':'" + LOOP + "','source':{'ip':'127.0.0.1'}}");
        for (Map.Entry<String, String> entry : documents.entrySet()) {
            rest = Rest.onEmptyNode();
            rest.index("chat-1", List.of(entry.getValue()));
            install("chat-*", "--field " + entry.getKey()).succeeded();
            rest.index("chat-2", List.of(entry.getValue()));
            assertEquals(entry.getKey(), "0", rest.matching("chat-2", LOOPS));
            assertSays(
                    "index template substring-complexity is up to date",
                    install("chat-*", "--field " + entry.getKey()));
        }
    }

    @Test
    public void optionsAreRecordedAndTheMappingsFollowThem() throws Exception {
        rest.index("chat-1", List.of("{'reply':{'text':'mississippi'}}"));
        Programs.Result first = install("--properties delta,prefix --prefixes 90% --no-loop");
        String values = "{'delta':4.0,'prefix':{'pct_90':4.0}}";
        assertSays(
                "add " + (",'complexity':" + values).length()
                        + " bytes to such a document's source of 32, which is 159%",
                first);
        assertSays("The aggregation serves such lines better", first);
        Commands.run(
                        new InstallCommand(Map.of()),
                        "--elasticsearch",
                        Rest.sharedNode().address(),
                        "--attach")
                .succeeded();
        for (String index : List.of("chat-1", "chat-2")) {
            rest.index(index, List.of("{'reply':{'text':'mississippi'}}"));
            assertEquals(
                    Json.parse(values),
                    rest.call("GET /" + index + "/_source/0").get("complexity"));
            assertEquals(
                    "{complexity.delta=double, complexity.error=keyword, complexity.prefix.pct_90=double, "
                            + "complexity.truncated=boolean}",
                    Mappings.values(rest.call("GET /" + index + "/_mapping").findValue("mappings"))
                            .toString());
        }
        install("--overwrite").succeeded();
        rest.index("chat-1", List.of(REPLY));
        assertEquals("0", rest.matching("chat-1", "{'term':{'complexity.loop.phrase':'I agree. '}}"));

        List<JsonNode> before = installed();
        JsonNode edited =
                rest.call("GET /_ingest/pipeline/substring-complexity").findValue("processors");
        ((ObjectNode) edited.findValue("substring_complexity")).put("prefixes", "90%");
        rest.call(
                "PUT /_ingest/pipeline/substring-complexity",
                "{'description':'Measures how repetitive a text is','processors':" + edited + "}");
        assertSays("Installed the pipeline", install("--overwrite"));
        assertEquals(before.get(0).findValue("processors"), installed().get(0).findValue("processors"));

        rest.index("mail-1", List.of("{'message':'" + LOOP.repeat(3) + "'}"));
        assertFalse(install("mail-*", "--name mail").succeeded().contains("aggregation"));
    }

    @Test
    public void patternWithoutAnIndexTakesWhatTheServerWould() throws Exception {
        assertSays("start the shipper first", install("weblogs-*", ""));
        assertSays("index template substring-complexity is up to date", install("weblogs-*", ""));
        rest.index("weblogs-1", List.of("{'message':'mississippi','source':{'ip':'127.0.0.1'}}"));
        rest.index(
                "weblogs-2",
                List.of("{'message':{'an':'object'},'source':'web'}", "{'source':'" + "x".repeat(40_000) + "'}"));
        assertEquals("0", rest.matching("weblogs-1", "{'term':{'message.keyword':'mississippi'}}"));
        assertEquals(
                "keyword",
                rest.call("GET /weblogs-2/_mapping/field/source")
                        .findValue("type")
                        .asText());
        assertEquals(
                2,
                rest.call("GET /weblogs-2/_mapping")
                        .findValue("dynamic_templates")
                        .size());
        install("weblogs-*", "--uninstall").succeeded();
        assertEquals(
                404,
                rest.send("GET /_index_template/substring-complexity", null).status());
    }

    @Test
    public void valuesOfTheUsersOwnPipelineAreNotTakenForAnotherField() throws Exception {
        rest.call("PUT /_ingest/pipeline/own", "{'processors':[{'substring_complexity':{'field':'reply.text'}}]}");
        rest.call("PUT /chat-1/_doc/1?pipeline=own&refresh", REPLY);
        assertSays("Attached chat-1", install("--attach"));
    }

    @Test
    public void badOptionsAreNamed() throws Exception {
        assertFails("--parts needs --role", install("--parts reasoning"));
        assertFails("thoughts", install("--role assistant --parts thoughts"));
        assertFails("--name must be", install("--name a*"));
        assertFails("--properties must be one of [delta, k,", install("--properties delta,size"));
        assertFails("but got [size]", install("--properties delta,size"));
        assertFails("--prefixes must hold whole percentages", install("--prefixes 101%"));
        if (!Tested.ELASTICSEARCH) {
            assertFails(
                    "Give --opensearch-dashboards",
                    install("--kibana " + Rest.sharedNode().address()));
        }
        assertFails("need --backfill", install("--batch-size 5"));
        assertFails("above 0", install("--backfill --requests-per-second 0"));
        assertEquals(new Programs.Result(2, "Unknown argument --prefixs (see --help)\n"), install("--prefixs 90%"));
    }
}
