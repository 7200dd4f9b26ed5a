package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.installer.InstallCommand;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;

/** The real distribution with security on. Field-level security needs the trial licence. */
@Category(Slow.class)
public class SecurityIT {
    private static final String PASSWORD = UUID.randomUUID().toString();

    private static LocalNode node;
    private static Rest admin;

    @BeforeClass
    public static void startNode() throws Exception {
        Tested.assumeElasticsearch();
        node = LocalNode.install(NodeConfig.fromBuild(
                "512m", Map.of("xpack.security.enabled", "true", "xpack.license.self_generated.type", "trial")));
        Files.writeString(node.home().resolve("config/roles.yml"), """
                installer:
                  cluster: [manage_index_templates, manage_pipeline]
                operator:
                  cluster: [manage_index_templates, manage_pipeline, monitor]
                  indices: [{names: ["complexity-*"], privileges: [manage, read]}]
                writer:
                  indices: [{names: [docs], privileges: [create_doc]}]
                reader:
                  indices: [{names: [docs], privileges: [read], field_security: {grant: [open, "hidden.words"]}}]
                """);
        for (String role : List.of("superuser", "installer", "operator", "writer", "reader")) {
            node.runProgram("elasticsearch-users", "useradd", role, "-p", PASSWORD, "-r", role);
        }
        node.start();
        admin = as("superuser");
        admin.call("GET /_cluster/health?wait_for_events=languid");
    }

    @AfterClass
    public static void stopNode() {
        if (node != null) {
            node.close();
        }
    }

    private static Rest as(String user) {
        return new Rest(
                new JsonClient(node.address(), Map.of("Authorization", JsonClient.basic(user, PASSWORD)), null));
    }

    private static JsonNode aggregate(Rest user, String field) {
        return user.call(
                        "POST /docs/_search",
                        "{'size':0,'aggs':{'c':{'substring_complexity':{'field':'" + field + "'}}}}")
                .at("/aggregations/c");
    }

    @Test
    public void writerIndexesAndReaderSeesOnlyGrantedFields() throws Exception {
        admin.call(
                "PUT /_ingest/pipeline/p",
                "{'processors':[{'substring_complexity':{'field':'open','unit':'token','normalize':['nfc']}}]}");
        admin.call(
                "PUT /docs",
                "{'settings':{'default_pipeline':'p','analysis':{'analyzer':{'a':{'tokenizer':'standard',"
                        + "'filter':['substring_complexity']}}}},"
                        + "'mappings':{'properties':{'complexity.delta':{'type':'double'},"
                        + "'open':{'type':'text','analyzer':'a',"
                        + "'fields':{'c':{'type':'substring_complexity','algorithm':'worst_case'}}},"
                        + "'hidden':{'type':'text','fields':{'words':{'type':'text'},'raw':{'type':'keyword'}}}}}}");
        Rest writer = as("writer");
        writer.call("PUT /docs/_create/1?refresh", "{'open':'" + "to be ".repeat(9000) + "','hidden':'secret'}");
        assertEquals(403, writer.send("POST /docs/_search", null).status());
        assertEquals("1", admin.matching("docs", "{'query_string':{'query':'complexity.delta:2 AND open.c.delta:5'}}"));

        Rest reader = as("reader");
        assertEquals(5, aggregate(reader, "open").get("value").asDouble(), 0);
        for (String field : List.of("hidden", "hidden.words", "hidden.raw")) {
            assertEquals(6, aggregate(admin, field).get("length").asInt());
            assertEquals(field, 0, aggregate(reader, field).get("length").asInt());
        }

        for (Rest user : List.of(admin, reader, admin)) {
            String highlight =
                    "{'highlight':{'type':'substring_complexity','no_match_size':9,'fields':{'hidden*':{}}}}";
            assertEquals(
                    user == admin,
                    user.call("POST /docs/_search", highlight).toString().contains("secret"));
            String found =
                    user.ids("docs", Scripts.search("long", "length", "'field':'hidden'", "'query':{'term':{'v':6}}"));
            assertEquals(user == admin ? "1" : "", found);
            JsonNode sorted =
                    user.call("POST /docs/_search", "{'sort':" + Scripts.sort("length", "'field':'hidden'") + "}");
            assertEquals(
                    user == admin ? 6 : -1, sorted.at("/hits/hits/0/sort/0").asInt());
        }
        assertTrue(node.log().contains("Bootstrapping Entitlements"));
        assertFalse(node.log().contains("Not entitled"));
    }

    @Test
    public void installerNeedsOnlyTheDocumentedPrivileges() {
        Object[] arguments = {"--elasticsearch", node.address(), "--user", "installer"};
        Programs.Result wrong = Commands.run(new InstallCommand(Map.of("ES_PASSWORD", "not-it")), arguments);
        assertEquals(1, wrong.status());
        assertTrue(
                wrong.output(),
                wrong.output().contains("HTTP 401") && !wrong.output().contains("not-it"));

        String first = Commands.run(new InstallCommand(Map.of("ES_PASSWORD", PASSWORD)), arguments)
                .succeeded();
        assertTrue(first, first.contains("Installed the pipeline") && !first.contains(PASSWORD));

        admin.call("PUT /complexity-1", "{'settings':{'default_pipeline':'_none'}}");
        assertTrue(install("installer", "--attach")
                .output()
                .contains("lacks the privileges [manage on complexity-*, monitor, read on complexity-*]"));
        for (String flag : List.of("--attach", "--uninstall")) {
            String requests = install("operator", flag, "--dry-run").succeeded();
            assertTrue(requests, requests.contains("PUT complexity-1/_settings") && !requests.contains(PASSWORD));
            install("operator", flag).succeeded();
        }
        assertEquals(
                404,
                admin.send("GET /_ingest/pipeline/substring-complexity", null).status());
    }

    private static Programs.Result install(String user, String... flags) {
        return Commands.run(
                new InstallCommand(Map.of("ES_PASSWORD", PASSWORD)),
                Stream.concat(Stream.of("--elasticsearch", node.address(), "--user", user), Stream.of(flags))
                        .toArray());
    }
}
