package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;
import static org.substringcomplexity.installer.InstallIT.assertFails;
import static org.substringcomplexity.installer.InstallIT.assertSays;
import static org.substringcomplexity.installer.InstallIT.install;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.distribution.ConsoleBlocks;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** Attaching to a user's indices and templates, filling them in, and taking the install off again. */
public class AttachIT {
    private static final String TEXT = "{'message':'mississippi'}";
    private static final String MEASURED = "{'term':{'complexity.delta':4}}";
    private static final String CALL = "{'pipeline':{'name':'substring-complexity','ignore_failure':true}}";

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
        rest.call("PUT /_ingest/pipeline/mine", "{'processors':[]}");
    }

    /** Returns all that an install could leave behind, but for the mappings of indices. */
    static List<Object> objectsOf(Rest rest) {
        List<Object> objects = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            objects.add(kind.read(rest.client(), ""));
        }
        objects.add(rest.call("GET /_settings/*_pipeline").findValues("index"));
        return objects;
    }

    private void template(String name, String patterns, String more) {
        rest.call("PUT /_index_template/" + name, "{'index_patterns':['" + patterns + "']" + more + "}");
    }

    private void assertMeasures(boolean expected, String... indices) {
        for (String index : indices) {
            rest.index(index, List.of(TEXT));
            assertEquals(
                    index, expected, rest.call("GET /" + index + "/_source/0").has("complexity"));
            if (expected) {
                assertEquals(index, "double", typeOf(index, "complexity.delta"));
            }
        }
    }

    private String typeOf(String index, String field) {
        return rest.call("GET /" + index + "/_mapping/field/" + field)
                .findPath("type")
                .asText();
    }

    @Test
    public void stoppedAfterAnyRequestItTakesWritesAndTheNextRunFinishes() throws Exception {
        template(
                "mine",
                "chat-*",
                ",'template':{'settings':{'default_pipeline':'mine'},"
                        + "'mappings':{'dynamic':'strict','properties':{'message':{'type':'text'}}}}");
        List<Object> before = objectsOf(rest);
        int stops = 0;
        for (boolean stopped = true; stopped; stops++) {
            rest.index("chat-old", List.of(TEXT));
            stopped = false;
            for (Intent flag : List.of(Intent.ATTACH, Intent.UNINSTALL)) {
                stopped |= stopAfter(stops + 1, flag);
                // A strict mapping refuses values that come before their mapping, or after it has gone.
                rest.index("chat-old", List.of(TEXT));
                rest.index("chat-made-during-" + flag.ordinal(), List.of(TEXT));
                install("chat-*", flag == Intent.ATTACH ? "--attach" : "--uninstall")
                        .succeeded();
                assertMeasures(flag == Intent.ATTACH, "chat-old", "chat-made-during-" + flag.ordinal());
            }
            rest.call("DELETE /chat-old,chat-made-during-" + Intent.ATTACH.ordinal() + ",chat-made-during-"
                    + Intent.UNINSTALL.ordinal());
            assertEquals(before, objectsOf(rest));
        }
        assertEquals("one more than the requests of the uninstall", 9, stops);
    }

    /** Returns whether the run had that many requests. */
    private boolean stopAfter(int requests, Intent flag) {
        AtomicInteger left = new AtomicInteger(requests);
        Layout layout = Layout.DEFAULT.with("index_pattern", "chat-*");
        Consumer<String> report = line -> {
            if (line.matches("(Installed|Mapped|Attached|Detached|Took|Deleted|The writes) .*")
                    && left.decrementAndGet() == 0) {
                throw new CancellationException();
            }
        };
        ElasticsearchSetup setup =
                new ElasticsearchSetup(new Sender(rest.client(), report, null), layout, Set.of(flag));
        try {
            if (flag == Intent.UNINSTALL) {
                setup.uninstall();
            } else {
                setup.install(new Rewrite(layout, 0, 0));
            }
            return false;
        } catch (CancellationException e) {
            return true;
        }
    }

    @Test
    public void dryRunChangesNothingAndItsOutputDoesTheJobInAConsole() throws Exception {
        template("mine", "chat-*", "");
        rest.index("chat-1", List.of(TEXT));
        List<Object> before = objectsOf(rest);
        for (String flag : List.of("--attach", "--uninstall")) {
            JsonNode state = rest.call("GET /_cluster/state/version");
            String requests = install("chat-*", flag + " --dry-run").succeeded();
            assertEquals(state, rest.call("GET /_cluster/state/version"));
            ConsoleBlocks.run(rest.client(), Path.of(flag), "```console\n" + requests + "```");
            assertTrue(
                    install("chat-*", flag + " --dry-run").succeeded().lines().allMatch(line -> line.startsWith("# ")));
            assertMeasures(flag.equals("--attach"), "chat-1", "chat" + flag);
        }
        assertEquals(before, objectsOf(rest));
    }

    @Test
    public void whatCannotBeMeasuredIsKeptWithItsCause() throws Exception {
        install("chat-*", "--field chat --role assistant").succeeded();
        String turn = "{\"role\":\"assistant\",\"content\":\"mississippi\"}";
        rest.index(
                "chat-1",
                List.of(
                        "{'chat':''}",
                        "{'chat':'[REDACTED]'}",
                        "{'chat':'The model timed out.'}",
                        Json.tree(Map.of("chat", List.of(turn))).toString(),
                        "{}"));
        assertEquals("0 1 2", rest.matching("chat-1", "{'term':{'complexity.error':'not_chat'}}"));
        assertEquals("3", rest.matching("chat-1", MEASURED));
        assertEquals("keyword", typeOf("chat-1", "complexity.error"));
        assertSays(
                "[chat] holds chats, whose raw JSON would be measured. To measure what the model wrote, give --role",
                install("chat-*", "--field chat --overwrite"));
    }

    @Test
    public void nextIndexMapsTheUsersFieldsAsTheLastOneDid() throws Exception {
        String document = "{'message':'mississippi','source':'web','@timestamp':'2026/03/01 10:00:00'}";
        rest.index("chat-1", List.of(document));
        Map<String, String> before =
                Mappings.types(rest.call("GET /chat-1/_mapping").findValue("mappings"));
        Programs.Result first = install("chat-*", "");
        assertSays("get values only with --attach", first);
        assertSays("groups by [source.keyword]", first);
        rest.index("chat-2", List.of(document));
        Map<String, String> after =
                Mappings.types(rest.call("GET /chat-2/_mapping").findValue("mappings"));
        assertTrue(after.keySet().removeIf(field -> field.startsWith("complexity")));
        assertEquals(before, after);
        rest.index("chat-3", List.of("{'message':'mississippi','source':{'ip':'::1'}}"));
        Programs.Result second = install("chat-*", "--source-field absent");
        assertSays("index template substring-complexity is up to date", second);
        assertSays("cannot group by [absent]", second);

        install("mail-*", "--name mail --source-field source.keyword").succeeded();
        rest.index("mail-1", List.of("{'source':'web'}"));
        assertEquals("0", rest.matching("mail-1", "{'term':{'source.keyword':'web'}}"));
    }

    @Test
    public void managedTemplateIsExtendedThroughItsCustomComponent() throws Exception {
        // Only Elasticsearch lets a template name a component that is missing.
        String optional = Tested.ELASTICSEARCH ? ",'ignore_missing_component_templates':['traces-otel@custom']" : "";
        rest.call("PUT /_component_template/traces@custom", "{'template':{'settings':{'number_of_replicas':0}}}");
        template("apm", "traces-apm-*", ",'priority':210,'_meta':{'managed':true},'composed_of':['traces@custom']");
        for (boolean missing : Tested.ELASTICSEARCH ? List.of(true, false) : List.of(false)) {
            if (!missing) {
                rest.call(
                        "PUT /_component_template/traces-otel@custom",
                        "{'template':{'mappings':{'properties':{'team':{'type':'keyword'}}}}}");
            }
            template(
                    "otel",
                    "traces-*.otel-*",
                    ",'priority':120,'_meta':{'managed':true},'composed_of':['traces@custom','traces-otel@custom'],"
                            + "'template':{'settings':{'default_pipeline':'mine'},'mappings':{'dynamic':false}}"
                            + optional);
            List<Object> before = objectsOf(rest);
            JsonNode managed = rest.call("GET /_index_template");
            assertFails(
                    "apm is managed, and has no @custom component that is for traces-apm-* alone",
                    install("traces-apm-*", "--attach"));
            assertSays("The managed template apm outranks yours", install("traces-*.otel-*", "--attach"));
            assertEquals(managed, rest.call("GET /_index_template"));
            assertMeasures(true, "traces-a.otel-b");
            assertMeasures(false, "traces-apm-b");
            rest.call("DELETE /traces-a.otel-b,traces-apm-b");
            install("traces-*.otel-*", "--uninstall").succeeded();
            assertEquals(before, objectsOf(rest));
        }
    }

    @Test
    public void whatIsNotSafeIsRefusedBeforeAnyChange() throws Exception {
        String last = "{'settings':{'final_pipeline':'mine'}}";
        template("wide", "a-*", "");
        template("last", "b-*", ",'template':" + last);
        rest.call("PUT /c-1", last);
        rest.index("d-1", List.of("{'message':'a','complexity':{'length':12,'density':0.4}}"));
        rest.index("k-1", List.of("{'message':'a','complexity':{'delta':0.5}}"));
        rest.call("PUT /l-1", "{'mappings':{'dynamic':false}}");
        rest.index("l-1", List.of("{'message':'a','complexity.length':12}"));
        rest.call("PUT /e-000001", "{'aliases':{'events':{}}}");
        rest.index("f-1", List.of("{'message':'a','complexity':'high'}"));
        rest.call("PUT /g-1", "{'mappings':{'dynamic':false}}");
        rest.index("g-1", List.of("{'message':'a','complexity':{'cyclomatic':7}}"));
        rest.call("PUT /h-1", "{'settings':{'mapping.total_fields.limit':10}}");
        template("typed", "i-*", ",'template':{'mappings':{'properties':{'complexity':{'type':'integer'}}}}");
        rest.call("PUT /_ingest/pipeline/own", "{'processors':[{'substring_complexity':{'field':'title'}}]}");
        rest.call("PUT /j-1", "{'settings':{'default_pipeline':'own'}}");
        JsonNode state = rest.call("GET /_cluster/state/version");
        for (Map.Entry<String, String> refusal : List.of(
                Map.entry("a-prod-*", "Or give --index-pattern 'a-*' to measure them all"),
                Map.entry("b-*", "template last cannot be attached, as it has the final pipeline mine"),
                Map.entry("c-*", "c-1 was left alone, as it has the final pipeline mine"),
                Map.entry("d-*", "d-1 was left alone, as it has a field complexity of its own"),
                Map.entry("k-*", "k-1 was left alone, as it has a field complexity of its own"),
                Map.entry("l-*", "l-1 was left alone, as it has a field complexity of its own"),
                Map.entry("events", "[e-000001] are reached through an alias"),
                Map.entry("e-*,-e-old", "cannot have the pattern [-e-old]"),
                Map.entry("f-*", "f-1 was left alone, as it has a field complexity of its own"),
                Map.entry("g-*", "g-1 was left alone, as it has a field complexity of its own"),
                Map.entry("h-*", "Raise index.mapping.total_fields.limit"),
                Map.entry("i-*", "typed cannot be attached, as it has a mapping of its own for complexity"),
                Map.entry("j-*", "j-1 was left alone, as it gets complexity from the pipeline own already"))) {
            assertFails(refusal.getValue(), install(refusal.getKey(), "--attach"));
        }
        assertFails("alias", install("events", ""));
        assertFails("mine has processors of your own", install("a-*", "--uninstall --name mine"));
        if (!Tested.STOCK_MODULES) {
            assertFails("lacks the reindex module", install("e-*", "--attach --backfill"));
        }
        assertEquals(state, rest.call("GET /_cluster/state/version"));
    }

    @Test
    public void numbersThatAPipelineWouldSpoilAreRefusedUnlessAllowed() throws Exception {
        record Case(String type, String sent, String stored, boolean spoiled) {}
        for (Case number : List.of(
                new Case("double", "1712345678.123456789", "1.7123456781234567E9", true),
                new Case("keyword", "1.10", "1.1", true),
                new Case("keyword", "0.0001", "1.0E-4", true),
                new Case("keyword", "12345678.5", "1.23456785E7", true),
                new Case("keyword", "1.5", "1.5", false),
                new Case("double", "1.10", "1.1", false),
                new Case("double", "0.10000000000000001", "0.1", false),
                new Case("double", "123456789012345678901234567890", "123456789012345678901234567890", false))) {
            rest.call("PUT /chat-1", "{'mappings':{'properties':{'a.n':{'type':'" + number.type + "'}}}}");
            byte[] document =
                    ("{\"message\":\"a\",\"a\":{\"n\":" + number.sent + "}}").getBytes(StandardCharsets.UTF_8);
            rest.client().send("PUT", "/chat-1/_doc/old", "application/json", document);
            rest.index("chat-1", List.of("{'message':'b','a':[{'n':" + "9".repeat(30) + "}]}"));
            JsonNode state = rest.call("GET /_cluster/state/version");
            if (number.spoiled) {
                assertFails("would change those in [a.n]", install("chat-*", "--attach"));
                assertFails(Tested.STOCK_MODULES ? "[a.n]" : "reindex module", install("chat-*", "--backfill"));
                assertEquals(state, rest.call("GET /_cluster/state/version"));
            }
            assertSays(
                    "2 of 2 sampled documents",
                    install("chat-*", number.spoiled ? "--attach --allow-rounding" : "--attach"));
            rest.client().send("PUT", "/chat-1/_doc/new", "application/json", document);
            String source = rest.send("GET /chat-1/_source/new", null).text();
            assertTrue(source, source.contains("{\"n\":" + number.stored + "}"));
            install("chat-*", "--uninstall").succeeded();
            rest.call("DELETE /chat-1");
        }
    }

    @Test
    public void installThatWasConnectedByHandIsNamedAndComesOff() throws Exception {
        template("mine", "chat-*", ",'template':{}");
        rest.call("PUT /_template/old", "{'index_patterns':['mail-*']}");
        List<Object> before = objectsOf(rest);
        install("chat-*", "").succeeded();
        String pipeline = "'settings':{'default_pipeline':'substring-complexity'}";
        rest.call("PUT /chat-1", "{" + pipeline + "}");
        rest.index("chat-1", List.of("{'message':'" + InstallIT.LOOP + "'}"));
        template("mine", "chat-*", ",'composed_of':['substring-complexity'],'template':{" + pipeline + "}");
        rest.call("PUT /_template/old", "{'index_patterns':['mail-*']," + pipeline + "}");
        Programs.Result attached = install("chat-*", "--attach");
        assertSays("chat-1 maps [complexity.delta as float,", attached);
        assertSays("reindex this one", attached);
        assertEquals("keyword", typeOf("chat-1", "complexity.error"));

        rest.call("PUT /chat-1/_settings", "{'blocks.read_only':true}");
        assertSays("it is read-only; lift index.blocks.read_only", install("other-*", "--uninstall"));
        rest.call("PUT /chat-1/_settings", "{'index.blocks.read_only':false}");
        assertMeasures(false, "chat-1");
        install("other-*", "--uninstall").succeeded();
        assertMeasures(false, "chat-1", "chat-2", "mail-1");
        assertEquals(before, objectsOf(rest));
    }

    @Test
    public void ownTemplateThatTheUserHasExtendedStays() throws Exception {
        install("chat-*", "").succeeded();
        template(
                "substring-complexity",
                "chat-*",
                ",'composed_of':['substring-complexity'],"
                        + "'template':{'settings':{'default_pipeline':'substring-complexity','number_of_shards':2}}");
        install("chat-*", "--uninstall").succeeded();
        assertMeasures(false, "chat-1");
        assertEquals(
                2,
                rest.call("GET /chat-1/_settings").findValue("number_of_shards").asInt());
    }

    @Test
    public void finalPipelineOfTheUsersCanCallTheInstall() throws Exception {
        assumeTrue("needs the pipeline processor", Tested.STOCK_MODULES);
        template("mine", "chat-*", ",'template':{'settings':{'final_pipeline':'mine'}}");
        rest.index("chat-1", List.of(TEXT));
        List<Object> before = objectsOf(rest);
        rest.call("PUT /_ingest/pipeline/mine", "{'processors':[" + CALL + "]}");
        assertMeasures(false, "chat-1");
        assertFails("its final pipeline mine would change the old documents", install("chat-*", "--attach --backfill"));
        assertMeasures(true, "chat-1", "chat-2");
        rest.call("DELETE /chat-2");
        install("chat-*", "--uninstall").succeeded();
        assertEquals(before, objectsOf(rest));
    }
}
