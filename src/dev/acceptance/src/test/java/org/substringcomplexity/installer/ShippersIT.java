package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;
import static org.substringcomplexity.installer.InstallIT.assertFails;
import static org.substringcomplexity.installer.InstallIT.assertSays;
import static org.substringcomplexity.installer.InstallIT.install;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.distribution.ConsoleBlocks;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** Stand-ins for what log shippers and lifecycles make, with their names, patterns and settings, on the real node. */
public class ShippersIT {
    private static final String LINE =
            "{'@timestamp':'2026-03-01T10:00:00Z','message':'mississippi','body':{'text':'mississippi'}}";

    private Rest rest;
    private int written;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    /** Puts the templates and pipelines of the planners' saved states, as far as this server has their features. */
    private void load(String... states) throws IOException {
        for (String state : states) {
            Path file = Programs.PROJECT.resolve("src/installer/src/test/resources/clusters/" + state + ".json");
            Json.parse(Files.readString(file)).forEachEntry((path, stored) -> {
                ObjectNode definition = (ObjectNode) stored;
                if (!Tested.ELASTICSEARCH && definition.has("ignore_missing_component_templates")) {
                    definition
                            .remove("ignore_missing_component_templates")
                            .forEach(name -> rest.call("PUT /_component_template/" + name.asText(), "{'template':{}}"));
                }
                definition
                        .findParents("ignore_missing_pipeline")
                        .forEach(call ->
                                ((ObjectNode) call).put("ignore_failure", true).remove("ignore_missing_pipeline"));
                if (!Tested.STOCK_MODULES) {
                    definition.remove("data_stream");
                    definition.replace("processors", definition.has("processors") ? Json.parse("[]") : null);
                }
                if (path.startsWith("/_")) {
                    rest.call("PUT " + path, definition.removeNulls().toString());
                }
            });
        }
    }

    private void assertMeasures(boolean expected, String... names) {
        for (String name : names) {
            String id = String.valueOf(written++);
            rest.call(
                    "PUT /" + name + "/_create/" + id + "?refresh",
                    LINE.replace(
                            ",'body':{'text':'mississippi'}",
                            name.contains(".otel") ? ",'body':{'text':'mississippi'}" : ""));
            JsonNode hit = rest.call("GET /" + name + "/_search?q=_id:" + id).at("/hits/hits/0");
            assertEquals(name, expected, hit.get("_source").has("complexity"));
            if (expected) {
                assertEquals(
                        name,
                        "double",
                        rest.call("GET /" + hit.get("_index").asText() + "/_mapping/field/complexity.delta")
                                .findPath("type")
                                .asText());
            }
        }
    }

    private void assertComesOff(List<Object> before) throws Exception {
        install("other-*", "--uninstall").succeeded();
        assertEquals(
                before.subList(0, Kind.values().length),
                AttachIT.objectsOf(rest).subList(0, Kind.values().length));
    }

    /** Sends the requests that a failed attachment prints, and attaches. */
    private void cure(String pattern, String cause) throws Exception {
        Programs.Result refused = install(pattern, "--attach");
        assertFails(cause, refused);
        String requests = refused.output().substring(refused.output().indexOf("\nPUT ") + 1);
        ConsoleBlocks.run(rest.client(), Path.of("cure"), "```console\n" + requests + "```");
        install(pattern, "--attach").succeeded();
    }

    @Test
    public void fleetMeasuresOneDataSetAndKeepsItsFinalPipeline() throws Exception {
        assumeTrue("needs the pipeline processor", Tested.STOCK_MODULES);
        load("stock", "fleet");
        assertMeasures(false, "logs-nginx.access-default", "logs-nginx.error-default");
        List<Object> before = AttachIT.objectsOf(rest);
        assertSays("Attached the pipeline logs-nginx.access@custom", install("logs-nginx.access-*", "--attach"));
        assertMeasures(true, "logs-nginx.access-default", "logs-nginx.access-new");
        rest.call("POST /logs-nginx.access-default/_rollover");
        assertMeasures(true, "logs-nginx.access-default");
        assertMeasures(false, "logs-nginx.error-default", "logs-generic-default");
        assertEquals(
                4,
                rest.call("GET /logs-nginx.access-*/_count?q=event.ingested:*")
                        .get("count")
                        .asInt());

        // The call catches no failure, so that a 429 can reach the client.
        assertEquals(
                Json.parse("[{'pipeline':{'name':'substring-complexity'}}]"),
                rest.call("GET /_ingest/pipeline/logs-nginx.access@custom").findValue("processors"));
        assertComesOff(before);
        assertMeasures(false, "logs-nginx.access-default");
    }

    @Test
    public void legacyTemplateKeepsWorking() throws Exception {
        load("legacy");
        assertMeasures(false, "otel-logs-1");
        List<Object> before = AttachIT.objectsOf(rest);
        install("otel-logs-*", "--attach").succeeded();
        assertMeasures(true, "otel-logs-1", "otel-logs-2");
        assertEquals(
                2,
                rest.call("GET /otel-logs-2/_settings")
                        .findValue("number_of_shards")
                        .asInt());
        rest.assertRefused(400, "strict", "POST /otel-logs-2/_doc", "{'unknown':1}");
        load("legacy");
        assertSays("up to date", install("otel-logs-*", "--attach"));
        assertComesOff(before);
        assertMeasures(false, "otel-logs-2", "otel-logs-3");
    }

    @Test
    public void stockTemplatesTakeTheExporterAndACopyForOneDataSet() throws Exception {
        load("stock");
        List<Object> before = AttachIT.objectsOf(rest);
        install("logs-*.otel-*", "--attach --field body.text").succeeded();
        assertMeasures(true, "logs-generic.otel-default");
        assertMeasures(false, "logs-generic-default", "logs-apm.app.shop-default");
        assertComesOff(before);

        cure("logs-generic-*", "logs also makes indices outside logs-generic-*");
        assertMeasures(true, "logs-generic-default", "logs-generic-new");
        assertMeasures(false, "logs-other-default", "logs-apm.app.shop-default");
    }

    @Test
    public void patternThatTemplatesCoverInPartIsMeasuredWhole() throws Exception {
        rest.call("PUT /_index_template/nginx", "{'index_patterns':['logstash-nginx-*']}");
        assertMeasures(false, "logstash-2026.03.01");
        cure("logstash-*", "leave no lower priority");
        assertMeasures(true, "logstash-2026.03.01", "logstash-2026.03.02", "logstash-nginx-1");

        rest.call("PUT /_index_template/audit", "{'index_patterns':['*-audit'],'priority':7}");
        cure("logstash-*", "needs a copy of it");
        assertMeasures(true, "logstash-audit", "logstash-nginx-audit");
        assertMeasures(false, "other-audit");
    }

    @Test
    public void eachOtherRequestThatARefusalPrintsIsACure() throws Exception {
        rest.call("PUT /a-1", "{'settings':{'mapping.total_fields.limit':10},'mappings':{'dynamic':false}}");
        cure("a-*", "Raise index.mapping.total_fields.limit");
        rest.call("PUT /_index_template/b", "{'index_patterns':['b-*'],'_meta':{'managed':true}}");
        cure("b-*", "is managed, and has no @custom component");
        assertMeasures(true, "a-1", "b-1");

        assumeTrue("needs the pipeline processor", Tested.STOCK_MODULES);
        rest.call("PUT /_ingest/pipeline/redact", "{'processors':[{'set':{'field':'message','value':'none'}}]}");
        String last = "'settings':{'final_pipeline':'redact'}";
        rest.call("PUT /_index_template/c", "{'index_patterns':['c-*'],'template':{" + last + "}}");
        rest.call("PUT /_template/d", "{'index_patterns':['d-*','other-*']," + last + "}");
        rest.call(
                "PUT /_index_template/e",
                "{'index_patterns':['e-*'],'template':{'settings':{'final_pipeline':'_none'}}}");
        assertMeasures(false, "c-1", "d-1");
        for (String pattern : List.of("c-*", "d-*", "e-*")) {
            cure(pattern, "runs no @custom pipeline");
        }
        assertMeasures(true, "c-1", "c-2", "d-1", "d-2", "e-1");
        assertMeasures(false, "other-1");
        assertEquals(
                4,
                rest.call("GET /c-*,d-*/_count?q=complexity.length:4")
                        .get("count")
                        .asInt());
    }

    @Test
    public void eachReleaseOfFilebeatIsAttachedInTurn() throws Exception {
        for (String name : List.of("filebeat-8.19.1", "filebeat-8.19.2")) {
            String stream = Tested.STOCK_MODULES ? ",'data_stream':{}" : "";
            rest.call(
                    "PUT /_index_template/" + name, "{'index_patterns':['" + name + "'],'priority':150" + stream + "}");
            assertMeasures(false, name);
            install("filebeat-*", "--attach").succeeded();
            assertMeasures(true, name);
        }
    }

    @Test
    public void whatOnlyTheServerKnowsFailsTheRunAndKeepsNothingElseBack() throws Exception {
        rest.call("PUT /chat-flat", "{'settings':{'mapping.depth.limit':1}}");
        rest.call("PUT /chat-1");
        assertFails("Limit of mapping depth", install("chat-*", "--attach"));
        assertMeasures(false, "chat-flat");
        assertMeasures(true, "chat-1", "chat-2");
        rest.call("DELETE /chat-flat");
        assertFails(
                "A new index of chat-* would not be measured",
                Meddler.install(
                        "/_index_template/_simulate_index/",
                        new ArrayDeque<>(List.of(Meddler.answer(200, "{}"))),
                        "--attach"));
    }

    @Test
    public void indexThatALifecycleHasRenamedIsOneOfThePattern() throws Exception {
        rest.call("PUT /shrink-abcd-chat-1", "{'aliases':{'chat-1':{}}}");
        install("chat-*", "").succeeded();
        install("chat-*", "--attach").succeeded();
        assertMeasures(true, "chat-1", "chat-2");
    }

    @Test
    public void indexOnAFullDiskIsAttachedWhereTheServerLetsIt() throws Exception {
        rest.call("PUT /chat-1", "{'settings':{'blocks.read_only_allow_delete':true}}");
        Programs.Result result = install("chat-*", "--attach");
        assertSays(
                Tested.ELASTICSEARCH ? "Attached chat-1" : "chat-1 was left alone, as it is read-only; lift", result);
    }

    @Test
    public void backingIndexAtItsFieldLimitIsNamedOnceItIsRolledOver() throws Exception {
        assumeTrue("needs data streams that can be deleted", Tested.STOCK_MODULES);
        rest.call("PUT /_index_template/chat", "{'index_patterns':['chat-*'],'data_stream':{}}");
        assertMeasures(false, "chat-a");
        rest.call("PUT /chat-a/_settings", "{'mapping.total_fields.limit':10}");
        assertFails("would have 23 fields", install("chat-*", "--attach"));
        rest.call("POST /chat-a/_rollover");
        assertSays(".ds-chat-a-000001 was left alone", install("chat-*", "--attach"));
        assertMeasures(true, "chat-a");
    }
}
