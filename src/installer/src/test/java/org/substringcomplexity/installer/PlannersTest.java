package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.substringcomplexity.installer.SavedCluster.layout;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Test;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.testing.Json;

/** Installs, attachments and removals, on saved states of clusters. */
public class PlannersTest {
    private static final String CALL = "{'pipeline':{'name':'substring-complexity'}}";
    private static final Layout CHAT = layout("chat-*");
    private static final Layout LEAN =
            CHAT.with((ObjectNode) Json.parse("{'properties':['delta','length'],'loop':false}"));

    private static void assertRefused(String message, SavedCluster cluster, Layout layout, Intent... intents) {
        String actual = assertThrows(ToolException.class, () -> cluster.plan(layout, intents))
                .getMessage();
        assertTrue(actual, actual.contains(message) && actual.contains("nothing was changed"));
    }

    private static void assertSays(String message, Object said) {
        assertTrue(said.toString(), said.toString().contains(message));
    }

    /** Checks the names after an attachment, and that a removal leaves the state that it found. */
    private static Plan assertAttaches(SavedCluster cluster, String pattern, String measured, String others) {
        JsonNode before = cluster.withoutValues();
        Plan plan = cluster.run(layout(pattern), Intent.ATTACH);
        assertFalse(plan.failure(pattern).getMessage(), plan.fails());
        Stream.of(measured.split(" ")).forEach(name -> assertTrue(name, cluster.measures(name)));
        Stream.of(others.split(" ")).forEach(name -> assertFalse(name, cluster.measures(name)));
        cluster.run(layout("other-*"), Intent.UNINSTALL);
        assertEquals(before, cluster.withoutValues());
        return plan;
    }

    @Test
    public void defaultComponentIsTheFileThatShips() {
        assertEquals(
                JsonText.object(JsonText.resource(Mappings.class, "component-template.json")),
                Mappings.component(Layout.DEFAULT.types()));
    }

    @Test
    public void fleetIsCalledFromTheLastCustomPipelineOfItsOwn() {
        SavedCluster cluster = new SavedCluster("stock", "fleet");
        assertAttaches(cluster, "logs-nginx.access-*", "logs-nginx.access-a", "logs-nginx.error-a logs-generic-a");
        cluster.run(layout("logs-nginx.access-*"), Intent.ATTACH);
        assertEquals(
                Json.parse("{'processors':[" + CALL + "]}"),
                cluster.state.get("/_ingest/pipeline/logs-nginx.access@custom"));
        assertEquals(
                List.of(".ds-logs-nginx.access-default-000001"),
                cluster.read(CHAT).users().stream().map(Index::name).toList());
    }

    @Test
    public void callThatSomeDocumentsMissOrOthersPassIsNoPlace() {
        String call = "{'pipeline':{'name':'logs-nginx.access@custom'%s}}";
        for (String processors : List.of(call.formatted(",'if':'false'"), call.formatted("") + ",{'reroute':{}}")) {
            SavedCluster cluster = new SavedCluster("fleet")
                    .with("/_ingest/pipeline/logs-nginx.access-1.0.0", "{'processors':[" + processors + "]}");
            assertRefused("runs no @custom pipeline", cluster, layout("logs-nginx.access-*"), Intent.ATTACH);
            assertEquals(1, cluster.attachWithCures(layout("logs-nginx.access-*")));
            assertTrue(cluster.measures("logs-nginx.access-a") && !cluster.measures("logs-nginx.error-a"));
        }
        SavedCluster cluster = new SavedCluster("fleet")
                .with("/other", "{'settings':{'index':{'default_pipeline':'logs-nginx.access-1.0.0'}}}");
        assertRefused("runs no @custom pipeline", cluster, layout("logs-nginx.access-*"), Intent.ATTACH);
    }

    @Test
    public void stockTemplatesTakeAnExporterAndNeedACopyForOneDataSet() {
        assertSays(
                "logs-apm.app@template outranks yours",
                assertAttaches(new SavedCluster("stock", "fleet"), "logs-*.otel-*", "logs-a.otel-b", "logs-generic-a")
                        .notes);
        for (String pattern : List.of("logs-generic-*", "logs-nginx.access-prod", "logs-*-*", "logs-*")) {
            SavedCluster cluster = new SavedCluster("stock", "fleet");
            assertTrue(pattern, cluster.attachWithCures(layout(pattern)) > 0);
            for (String name : List.of(
                    "logs-generic-a", "logs-nginx.access-prod", "logs-nginx.access-a", "logs-apm.app.a-b", "logs-a")) {
                assertEquals(pattern + " " + name, Patterns.of(pattern).cover(name), cluster.measures(name));
            }
        }
    }

    @Test
    public void customComponentNeverDisplacesAFinalPipeline() {
        String managed = "{'index_patterns':['%s'],'_meta':{'managed':true},'composed_of':[%s'all@custom']}";
        SavedCluster cluster = new SavedCluster()
                .with("/_component_template/last", "{'template':{'settings':{'index':{'final_pipeline':'b@custom'}}}}")
                .with("/_index_template/a", managed.formatted("a-*", ""))
                .with("/_index_template/b", managed.formatted("b-*", "'last',"));
        assertRefused("a is managed, and has no @custom component", cluster, layout("a-*,b-*"), Intent.ATTACH);
    }

    @Test
    public void legacyTemplatesGetOneMoreThatKeepsTheirFinalPipeline() {
        SavedCluster cluster = new SavedCluster("legacy");
        assertAttaches(cluster, "otel-*", "otel-logs-2 otel-spans-1", "other");
        cluster.with(
                "/_template/last",
                "{'index_patterns':['otel-spans-*'],'order':3,'settings':{'index':{'final_pipeline':'mine'}}}");
        assertEquals(1, cluster.attachWithCures(layout("otel-*")));
        assertTrue(cluster.measures("otel-logs-2") && cluster.measures("otel-spans-1"));
        assertEquals(
                List.of("mine", "substring-complexity"),
                Cluster.callsIn(cluster.state.get("/_ingest/pipeline/mine-for-otel@custom")));

        SavedCluster hidden = new SavedCluster();
        hidden.run(layout("otel-*"));
        hidden.state.setAll(new SavedCluster("legacy").state);
        assertRefused("run --uninstall first", hidden, layout("otel-*"), Intent.ATTACH);
    }

    @Test
    public void patternThatATemplateCoversInPartGetsOneForTheRest() {
        String nginx = "{'index_patterns':['logstash-nginx-*'],'priority':%d}";
        assertAttaches(
                new SavedCluster().with("/_index_template/nginx", nginx.formatted(1)),
                "logstash-*",
                "logstash-2026 logstash-nginx-1",
                "other");
        assertRefused(
                "leave no lower priority",
                new SavedCluster().with("/_index_template/nginx", nginx.formatted(0)),
                layout("logstash-*"),
                Intent.ATTACH);
    }

    @Test
    public void amongRandomTemplatesExactlyThePatternsNamesAreMeasured() {
        Random random = new Random(42);
        List<String> names = new ArrayList<>(List.of("a", "b"));
        for (int i = 0; names.get(i).length() < 5; i++) {
            names.addAll(List.of(names.get(i) + "a", names.get(i) + "b"));
        }
        Supplier<String> patterns = () -> random.ints(1 + random.nextInt(4), 0, 3)
                .mapToObj(i -> "ab*".substring(i, i + 1))
                .collect(Collectors.joining());
        for (int round = 0; round < 300; round++) {
            SavedCluster cluster = new SavedCluster();
            for (int priority = random.nextInt(2); priority < 4; priority += 1 + random.nextInt(2)) {
                String last = random.nextInt(4) == 0 ? "'final_pipeline':'mine'" : "";
                cluster.with(
                        "/_index_template/t" + priority,
                        "{'index_patterns':['" + patterns.get() + "'],'priority':" + priority
                                + ",'template':{'settings':{'index':{" + last + "}}}}");
            }
            Layout layout = layout(patterns.get());
            String context = layout.indexPattern() + " among " + cluster.state;
            cluster.attachWithCures(layout);
            names.forEach(name ->
                    assertEquals(name + " for " + context, layout.patterns().cover(name), cluster.measures(name)));
        }
    }

    @Test
    public void indicesThatTakeNoWritesAreOnlyNamed() {
        SavedCluster cluster = new SavedCluster("lifecycle");
        Plan plan = cluster.run(CHAT, Intent.ATTACH);
        assertFalse(plan.fails());
        assertEquals(Set.of(".ds-chat-a-2026.01.01-000001", "chat-mounted"), plan.passedOver.keySet());
        assertEquals(
                List.of(".ds-chat-a-2026.01.02-000002", "chat-full-disk", "shrink-abcd-chat-old"),
                cluster.read(CHAT).users().stream().map(Index::name).toList());

        cluster.state
                .withObjectProperty("/chat-mounted")
                .withObject("/settings/index")
                .put("final_pipeline", CHAT.name());
        cluster.state
                .withObjectProperty("/chat-full-disk")
                .withArray("/blocks/12/levels")
                .add("metadata_write");
        assertFalse(cluster.run(CHAT, Intent.UNINSTALL).fails());
        assertEquals(OwnObjects.EMPTIED, cluster.state.get("/_ingest/pipeline/substring-complexity"));
        cluster.state.withObjectProperty("/chat-full-disk").remove("blocks");
        assertSays("chat-mounted was left alone", cluster.run(CHAT, Intent.UNINSTALL).notes);
        assertFalse(cluster.state.has("/_ingest/pipeline/substring-complexity"));
    }

    @Test
    public void indexThatCannotBeAttachedFailsTheRunAndKeepsNoOtherBack() {
        for (String unfit : List.of("'mapping':{'total_fields':{'limit':'10'}}", "'final_pipeline':'mine'")) {
            SavedCluster cluster = new SavedCluster().with("/chat-1", "{'settings':{'index':{" + unfit + "}}}");
            assertRefused("chat-1 was left alone", cluster, CHAT, Intent.ATTACH);
            cluster.with("/chat-2", "{}");
            assertTrue(cluster.run(CHAT, Intent.ATTACH).fails());
            assertEquals(1, cluster.read(CHAT).users().size());
            assertEquals(1, cluster.attachWithCures(CHAT));
            assertEquals(2, cluster.read(CHAT).users().size());
        }
        SavedCluster cluster = new SavedCluster().with("/chat-1", "{}").with("/chat-2", "{}");
        cluster.lessons.harms().put("chat-1", Lessons.OWN_FIELD);
        assertRefused("of its own", cluster, CHAT);
        assertTrue(cluster.run(CHAT, Intent.ATTACH).fails());
        assertEquals(Json.parse("{}"), cluster.state.get("/chat-1"));
        assertFalse(cluster.measures("chat-3"));
    }

    @Test
    public void valuesAreMappedBeforeAPipelineWritesThemAndUntilNoneDoes() {
        for (String pattern : List.of("logs-nginx.access-*", "otel-*", "chat-*")) {
            SavedCluster cluster =
                    new SavedCluster("stock", "fleet", "legacy").with("/chat-1", "{'settings':{'index':{}}}");
            JsonNode before = cluster.withoutValues();
            cluster.run(LEAN.with("index_pattern", pattern), Intent.ATTACH);
            cluster.run(layout(pattern).with("prefixes", "90%"), Intent.OVERWRITE);
            assertTrue(cluster.measures(pattern));
            cluster.run(LEAN.with("index_pattern", pattern), Intent.OVERWRITE);
            assertEquals(
                    LEAN.types(),
                    Mappings.values(cluster.state
                            .get("/_component_template/substring-complexity")
                            .at("/template/mappings")));
            cluster.run(CHAT, Intent.UNINSTALL);
            assertEquals(before, cluster.withoutValues());
        }
    }

    @Test
    public void whatDiffersIsReplacedOnlyWithLeave() {
        SavedCluster cluster = new SavedCluster();
        assertSays("start the shipper first", cluster.plan(CHAT).notes);
        cluster.run(CHAT);
        assertRefused("a different pipeline", cluster, LEAN);
        assertRefused("a different index template", cluster, layout("mail-*"));
        assertRefused("the install substring-complexity covers", cluster, CHAT.with("name", "b"));
        JsonNode installed = cluster.state.deepCopy();
        ((ObjectNode) cluster.state.findValue(Layout.TYPE))
                .put("prefixes", "90%")
                .put("trimmed_field", "message");
        assertSays("options of your own", cluster.run(CHAT).notes);
        assertRefused("edited to write more", cluster, CHAT, Intent.BACKFILL);
        cluster.run(CHAT, Intent.OVERWRITE);
        assertEquals(installed, cluster.state);
    }

    @Test
    public void removalLeavesTheMappingsThatACustomComponentHad() {
        SavedCluster cluster = new SavedCluster("stock")
                .with(
                        "/_component_template/logs-otel@custom",
                        "{'template':{'mappings':{'properties':{'complexity.delta':{'type':'double',"
                                + "'index':false}}}}}");
        assertAttaches(cluster, "logs-*.otel-*", "logs-a.otel-b", "logs-a-b");
    }

    @Test
    public void savedRecordGivesItsOptionsAndItsObjects() {
        SavedCluster cluster = new SavedCluster("recorded-0.4.0");
        ObjectNode options = InstallRecord.optionsIn(cluster.state.get("/_component_template/substring-complexity"));
        Layout recorded = Layout.DEFAULT.with(options);
        assertEquals(options, recorded.toJson());
        assertEquals(cluster.state.get("/_ingest/pipeline/substring-complexity"), Edition.FULL.pipeline(recorded));
        Removal.plan(cluster.read(CHAT), CHAT, cluster.lessons).requests().stream()
                .filter(request -> request.method().equals("DELETE"))
                .forEach(request -> cluster.state.remove(request.path()));
        assertEquals(Json.parse("{}"), cluster.state);
    }

    @Test
    public void installWithoutARecordIsRecognized() {
        SavedCluster cluster = new SavedCluster("stock");
        JsonNode before = cluster.state.deepCopy();
        cluster.run(Layout.DEFAULT);
        cluster.run(layout("logs-*.otel-*"), Intent.ATTACH);
        assertEquals(
                "complexity-*,logs-*.otel-*",
                cluster.state.findValue("index_pattern").asText());
        cluster.state
                .withObjectProperty("/_component_template/substring-complexity")
                .withObjectProperty("_meta")
                .remove("install");
        cluster.state
                .withObjectProperty("/_component_template/logs-otel@custom")
                .putObject("_meta")
                .put("substring-complexity@attached", "created");
        assertEquals(List.of(), cluster.plan(Layout.DEFAULT).requests());
        cluster.run(CHAT, Intent.UNINSTALL);
        assertEquals(before, cluster.state);
    }
}
