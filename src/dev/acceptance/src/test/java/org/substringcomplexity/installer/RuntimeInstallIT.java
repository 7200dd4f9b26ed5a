package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.substringcomplexity.installer.InstallIT.CHAT;
import static org.substringcomplexity.installer.InstallIT.LOOP;
import static org.substringcomplexity.installer.InstallIT.LOOPS;
import static org.substringcomplexity.installer.InstallIT.assertFails;
import static org.substringcomplexity.installer.InstallIT.assertSays;
import static org.substringcomplexity.installer.InstallIT.install;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** The installer's runtime fields, on the real node. */
public class RuntimeInstallIT {
    private static final String PHRASE = "{'term':{'complexity.loop.phrase':'I agree. '}}";

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    @Test
    public void runtimeFieldsGoOnExistingIndicesAndOffAgain() throws Exception {
        rest.index(
                "chat-1",
                List.of("{'reply':{'text':'mississippi'}}", "{'reply':{'text':'" + "again ".repeat(20) + "'}}", "{}"));
        rest.index("chat-own", List.of("{'complexity.delta':4}"));
        JsonNode before = rest.call("GET /chat-*/_mapping");
        if (Tested.ELASTICSEARCH) {
            assertTrue(install("chat-*", "--field reply.text --runtime-fields")
                    .succeeded()
                    .contains("chat-own has a field complexity of its own"));
            install("chat-*", "--field reply.text --runtime-fields").succeeded();
            assertEquals("0", rest.matching("chat-1", "{'term':{'complexity.settled_at':9}}"));
            assertEquals("1", rest.matching("chat-1", "{'range':{'complexity.loop.score':{'gt':1}}}"));
            assertEquals(
                    15,
                    rest.call("GET /chat-1/_field_caps?fields=complexity.*").findValues("aggregatable").stream()
                            .filter(JsonNode::asBoolean)
                            .count());
            install("chat-*", "--field reply.text --remove-runtime-fields").succeeded();
        } else {
            assertFails(
                    "need Elasticsearch, so nothing was changed. On OpenSearch", install("chat-*", "--runtime-fields"));
        }
        assertEquals(before, rest.call("GET /chat-*/_mapping"));
        assertEquals(
                404,
                rest.send("GET /_ingest/pipeline/substring-complexity", null).status());
    }

    @Test
    public void chatsNeedARoleAndEachPatternKeepsItsOwnField() throws Exception {
        Tested.assumeElasticsearch();
        rest.index("a-1", List.of(CHAT));
        rest.index("b-1", List.of("{'message':'mississippi','note':'" + LOOP + "'}"));
        JsonNode before = rest.call("GET /_mapping");
        assertFails("Chats are in [messages]", install("a-*", "--runtime-fields --field messages"));
        assertEquals(before, rest.call("GET /_mapping"));
        assertSays("1 of 1 sampled", install("a-*", "--runtime-fields --field messages --role assistant"));
        install("b-*", "--runtime-fields").succeeded();
        assertFails("b-1 has runtime fields that read another text", install("b-*", "--runtime-fields --field note"));
        assertEquals("0", rest.matching("a-1", PHRASE));
        assertEquals("0", rest.matching("b-1", "{'range':{'complexity.density':{'gt':1.25,'lt':1.26}}}"));
        install("b-*", "--runtime-fields --field note --overwrite").succeeded();
        assertEquals("0", rest.matching("b-1", LOOPS));
    }

    @Test
    public void fieldsOfTheFirstReleaseStayUntilTheyAreOverwritten() throws Exception {
        Tested.assumeElasticsearch();
        rest.call(
                "PUT /a-1",
                "{'mappings':{'runtime':{'error':{'type':'keyword'},'complexity':{'type':'composite',"
                        + "'fields':{'delta':{'type':'double'}},"
                        + "'script':{'lang':'substring_complexity','source':'all',"
                        + "'params':{'field':'message','loop':true}}}}}}");
        rest.index("a-1", List.of("{'message':'" + LOOP + "'}"));
        JsonNode before = rest.call("GET /_mapping");
        assertSays("has no density or phrase, and was left alone", install("a-*", "--runtime-fields"));
        assertEquals(before, rest.call("GET /_mapping"));
        assertSays("PUT a-1/_mapping", install("a-*", "--runtime-fields --overwrite --dry-run"));
        assertEquals(before, rest.call("GET /_mapping"));
        install("a-*", "--runtime-fields --overwrite").succeeded();
        assertEquals("0", rest.matching("a-1", PHRASE));
        install("a-*", "--runtime-fields --overwrite --properties length --no-loop")
                .succeeded();
        assertEquals(
                Json.parse("{'complexity.length':[108]}"),
                rest.call("POST /a-1/_search", "{'fields':['complexity.*']}").at("/hits/hits/0/fields"));
    }

    @Test
    public void sourceWithoutTheTextIsRefusedEvenInAnEmptyIndex() throws Exception {
        Tested.assumeElasticsearch();
        List<String> sources =
                List.of("'excludes':['reply.text']", "'excludes':['rep*y']", "'includes':['id']", "'enabled':false");
        for (int i = 0; i < sources.size(); i++) {
            rest.call("PUT /a-" + i, "{'mappings':{'_source':{" + sources.get(i) + "}}}");
        }
        rest.index("a-0", List.of(InstallIT.REPLY));
        rest.call("PUT /a-kept", "{'mappings':{'_source':{'includes':['reply'],'excludes':['reply.id']}}}");
        rest.index("a-kept", List.of(InstallIT.REPLY));
        Programs.Result result = install("a-*", "--runtime-fields --field reply.text");
        assertFails("a-0 does not keep [reply.text] in its _source", result);
        assertFails("4 indices were not changed", result);
        assertEquals(1, rest.call("GET /_mapping").findValues("runtime").size());
        assertEquals("0 0", rest.ids("a-0,a-kept", "{'fields':['*']}"));

        // Only the server knows that an alias leads to the field that is left out.
        rest.call("PUT /a-0/_mapping", "{'properties':{'said':{'type':'alias','path':'reply.text'}}}");
        assertFails("leave out [reply.text]", install("a-0", "--runtime-fields --field said"));
        assertEquals(1, rest.call("GET /_mapping").findValues("runtime").size());
    }

    @Test
    public void pipelineIsRefusedUntilTheCommandThatItNamesHasRun() throws Exception {
        Tested.assumeElasticsearch();
        rest.index("a-1", List.of("{'message':'mississippi'}"));
        install("a-*", "--runtime-fields").succeeded();
        assertFails("--index-pattern 'a-*' --remove-runtime-fields", install("a-*", ""));
        assertEquals(
                404,
                rest.send("GET /_ingest/pipeline/substring-complexity", null).status());
        install("b-*", "--name b").succeeded();
        install("a-*", "--remove-runtime-fields").succeeded();
        install("a-*", "").succeeded();
        assertEquals("0", rest.matching("a-1", "{'bool':{'must_not':{'exists':{'field':'complexity.delta'}}}}"));
    }

    @Test
    public void warnsOfLaterIndicesAndOfSearchesOfAllFields() throws Exception {
        Tested.assumeElasticsearch();
        rest.index("a-1", List.of("{'message':'mississippi'}"));
        Programs.Result result = install("a-*", "--runtime-fields");
        assertSays("An index that is created later will not have the fields", result);
        assertSays("set index.query.default_field", result);
        String number = "{'multi_match':{'query':'11'}}";
        assertEquals("0", rest.matching("a-1", number));
        rest.call("PUT /a-1/_settings", "{'index.query.default_field':['message']}");
        assertEquals("", rest.matching("a-1", number));

        // This distribution has no data streams, so an index gets the mapping that marks a stream's indices.
        rest.call(
                "PUT /b-1",
                "{'mappings':{'_data_stream_timestamp':{'enabled':true},'properties':{'@timestamp':{'type':'date'}}}}");
        assertSays("after a rollover, will not have the fields", install("b-*", "--runtime-fields"));
    }
}
