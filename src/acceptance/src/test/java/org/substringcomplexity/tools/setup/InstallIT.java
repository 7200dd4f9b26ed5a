package org.substringcomplexity.tools.setup;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.distribution.Commands;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.tools.node.Server;

/** The installer's Elasticsearch half, on the real node. */
public class InstallIT {
    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    private static Programs.Result install(String options) throws Exception {
        String arguments = "--" + Server.ofBuild().program() + " "
                + Rest.sharedNode().address() + "/ --index-pattern chat-* --field reply.text " + options;
        return Commands.run(
                new InstallCommand(Map.of()), (Object[]) arguments.strip().split(" "));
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
        JsonNode pipeline =
                rest.call("GET /_ingest/pipeline/substring-complexity").findValue("substring_complexity");
        ((ObjectNode) pipeline).remove("loop");
        rest.call(
                "PUT /_ingest/pipeline/substring-complexity",
                "{'description':'Measures how repetitive a text is','processors':[{'substring_complexity':" + pipeline
                        + "}]}");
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
        assertTrue(output, output.contains("Your legacy templates [old] cover chat-*, and were left alone. Copy"));
        assertEquals(
                404,
                rest.send("GET /_index_template/substring-complexity", null).status());
    }

    @Test
    public void runtimeFieldsGoOnExistingIndicesAndOffAgain() throws Exception {
        rest.index(
                "chat-1",
                List.of("{'reply':{'text':'mississippi'}}", "{'reply':{'text':'" + "again ".repeat(20) + "'}}", "{}"));
        rest.index("chat-own", List.of("{'complexity.delta':4}"));
        JsonNode before = rest.call("GET /chat-*/_mapping");
        if (Tested.ELASTICSEARCH) {
            assertTrue(install("--runtime-fields").succeeded().contains("chat-own has a field complexity of its own"));
            install("--runtime-fields").succeeded();
            assertEquals("0", rest.matching("chat-1", "{'term':{'complexity.settled_at':9}}"));
            assertEquals("1", rest.matching("chat-1", "{'range':{'complexity.loop.score':{'gt':1}}}"));
            assertEquals(
                    13,
                    rest.call("GET /chat-1/_field_caps?fields=complexity.*").findValues("aggregatable").stream()
                            .filter(JsonNode::asBoolean)
                            .count());
            install("--remove-runtime-fields").succeeded();
        } else {
            assertTrue(install("--runtime-fields").output().contains("need Elasticsearch"));
        }
        assertEquals(before, rest.call("GET /chat-*/_mapping"));
        assertEquals(
                404,
                rest.send("GET /_ingest/pipeline/substring-complexity", null).status());
    }
}
