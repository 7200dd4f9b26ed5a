package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;
import static org.substringcomplexity.installer.InstallIT.assertFails;
import static org.substringcomplexity.installer.InstallIT.assertSays;
import static org.substringcomplexity.installer.InstallIT.install;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** Writing old documents again: what is measured, what is spared, and the server's tasks. */
public class BackfillIT {
    private static final String TEXT = "{'message':'mississippi'}";
    private static final String MEASURED = "{'term':{'complexity.delta':4}}";

    private Rest rest;

    @Before
    public void connect() throws Exception {
        assumeTrue("needs the reindex module", Tested.STOCK_MODULES);
        rest = Rest.onEmptyNode();
    }

    private int count(String index, String query) {
        rest.call("POST /" + index + "/_refresh");
        return rest.call("POST /" + index + "/_count", "{'query':" + query + "}")
                .get("count")
                .asInt();
    }

    private List<JsonNode> tasks() {
        return rest.call("GET /_tasks?actions=*byquery&group_by=none")
                .path("tasks")
                .valueStream()
                .toList();
    }

    @Test
    public void countsAndNamesTheIndicesThatItMustLeave() throws Exception {
        rest.call("PUT /_ingest/pipeline/mine", "{'processors':[{'append':{'field':'runs','value':'once'}}]}");
        rest.call("PUT /chat-1", "{'settings':{'default_pipeline':'mine'},'mappings':{'dynamic':false}}");
        rest.index("chat-1", List.of(TEXT, TEXT, "{'message':{'an':'object'}}", "{}"));
        rest.call("PUT /chat-filtered", "{'mappings':{'_source':{'excludes':['secret']}}}");
        for (String index : List.of("chat-filtered", "chat-blocked", "chat-frozen", "chat-closed")) {
            rest.index(index, List.of("{'message':'mississippi','secret':'kept'}"));
        }
        rest.call("PUT /chat-blocked/_block/write");
        rest.call("PUT /chat-frozen/_block/read_only");
        rest.call("POST /chat-closed/_close");
        Programs.Result first = install("chat-*", "--backfill");
        rest.call("PUT /chat-frozen/_settings", "{'index.blocks.read_only':false}");
        assertFails("chat-1: wrote 4 documents again. Now 2 have values, 1 an error, and 1 neither.", first);
        assertFails("chat-blocked was not backfilled: it is read-only; lift index.blocks.write", first);
        assertFails("chat-frozen was not backfilled: it is read-only; lift index.blocks.read_only", first);
        assertFails("/chat-closed/_count gave HTTP 400: closed", first);
        assertFails("chat-filtered was not backfilled: its _source may not be the whole document", first);
        assertEquals("0", rest.matching("chat-filtered", "{'match':{'secret':'kept'}}"));
        assertEquals(Json.parse("['once']"), rest.call("GET /chat-1/_source/0").get("runs"));

        rest.call("DELETE /chat-filtered,chat-blocked,chat-closed");
        assertSays("chat-frozen: wrote 1 documents again", install("chat-*", "--backfill"));
    }

    @Test
    public void triesAgainWhatFailedByAFaultOfThePlugins() throws Exception {
        rest.index("chat-1", List.of(TEXT));
        assertEquals(0, install("chat-*", "--backfill").status());
        rest.call("PUT /chat-1/_settings", "{'final_pipeline':'_none'}");
        rest.index(
                "chat-1",
                List.of(
                        "{'message':'mississippi','complexity':{'error':'failed'}}",
                        "{'message':'mississippi','complexity':{'error':'too_large'}}"));
        assertEquals(0, count("chat-1", MEASURED));
        assertEquals(0, install("chat-*", "--backfill").status());
        assertEquals("0", rest.matching("chat-1", MEASURED));
        assertEquals("1", rest.matching("chat-1", "{'exists':{'field':'complexity.error'}}"));
    }

    @Test
    public void sparesDerivedSourceExternalVersionsAndTheUsersOwnField() throws Exception {
        rest.call(
                "PUT /chat-derived",
                "{'settings':{'derived_source.enabled':true},'mappings':{'properties':{'message':{'type':'keyword'},"
                        + "'time':{'type':'date','format':'yyyy-MM-dd||strict_date_optional_time'}}}}");
        rest.index("chat-derived", List.of("{'message':'mississippi','time':'2026-03-01T17:45:12Z'}"));
        rest.call("PUT /chat-versioned/_doc/1?version=5&version_type=external&refresh", TEXT);
        rest.index("chat-own", List.of("{'message':'mississippi','complexity':{'length':12,'density':0.4}}", TEXT));
        rest.index("chat-plain", List.of(TEXT));
        Programs.Result result = install("chat-*", "--backfill");
        assertFails("(index.derived_source.enabled: true)", result);
        assertFails("chat-versioned was not backfilled: its documents have external versions", result);
        assertFails("chat-own was left alone, as it has a field complexity of its own", result);
        assertEquals("0", rest.matching("chat-*", MEASURED));
        assertEquals(1, count("chat-derived", "{'range':{'time':{'gt':'2026-03-01T17:00:00Z'}}}"));
        assertEquals(
                Json.parse("{'length':12,'density':0.4}"),
                rest.call("GET /chat-own/_source/0").get("complexity"));
        rest.call("PUT /chat-versioned/_doc/1?version=6&version_type=external", TEXT);
    }

    @Test
    public void sparesAFieldThatNoSampleShows() throws Exception {
        rest.call("PUT /chat-1", "{'mappings':{'dynamic':false}}");
        // A shard draws only from its first documents.
        List<String> documents = new ArrayList<>(Collections.nCopies(Trial.CANDIDATES + 1, TEXT));
        List<String> own = List.of(
                "{'complexity':'high'}",
                "{'message':'a','complexity':{'length':12}}",
                "{'message':'a','complexity.k':1}");
        documents.addAll(own);
        rest.index("chat-1", documents);
        Programs.Result result = install("chat-*", "--backfill");
        assertFails("a sample cannot show that no document has a field complexity", result);
        assertFails("3 documents have a field complexity of their own, and were left alone", result);
        assertEquals(Trial.CANDIDATES + 1, count("chat-1", MEASURED));
        for (int i = 0; i < own.size(); i++) {
            assertEquals(Json.parse(own.get(i)), rest.call("GET /chat-1/_source/" + (Trial.CANDIDATES + 1 + i)));
        }
    }

    @Test
    public void documentsThatNoLongerParseAreNamedAndTheOthersMeasured() throws Exception {
        rest.call("PUT /chat-1", "{'mappings':{'dynamic':false}}");
        rest.index(
                "chat-1",
                IntStream.range(0, 30)
                        .mapToObj(i -> i % 13 == 2 ? "{'message':'a','n':'text'}" : TEXT)
                        .toList());
        rest.call("PUT /chat-1/_mapping", "{'properties':{'n':{'type':'long'}}}");
        assertFails("the documents [2, 15, 28] fail", install("chat-*", "--backfill --batch-size 4"));
        assertEquals(27, count("chat-1", MEASURED));
    }

    @Test
    public void nestedDocumentsRoutingAndAConcurrentWriterLoseNothing() throws Exception {
        rest.call(
                "PUT /chat-1",
                "{'settings':{'number_of_shards':3},'mappings':{'_routing':{'required':true},"
                        + "'properties':{'parts':{'type':'nested'}}}}");
        String document = "{'message':'mississippi','parts':[{'n':%d},{'n':0}]}";
        for (int id = 0; id < 20; id++) {
            rest.call("PUT /chat-1/_doc/" + id + "?refresh&routing=r" + id, document.formatted(1));
        }
        CompletableFuture<Programs.Result> run = start("--attach --backfill --batch-size 2 --requests-per-second 10");
        for (int id = 19; id >= 10; id--) {
            rest.call("PUT /chat-1/_doc/" + id + "?routing=r" + id, document.formatted(2));
        }
        run.join().succeeded();
        assertEquals(20, count("chat-1", MEASURED));
        assertEquals(10, count("chat-1", "{'nested':{'path':'parts','query':{'term':{'parts.n':2}}}}"));
    }

    /** Returns a run whose task has begun. */
    private CompletableFuture<Programs.Result> start(String flags) {
        int others = tasks().size();
        CompletableFuture<Programs.Result> result = new CompletableFuture<>();
        new Thread(() -> {
                    try {
                        result.complete(install("chat-*", flags));
                    } catch (Exception | AssertionError e) {
                        result.completeExceptionally(e);
                    }
                })
                .start();
        while (tasks().size() == others) {
            assertFalse(result.isDone() ? result.join().output() : "", result.isDone());
            JsonClient.pause(20);
        }
        return result;
    }

    @Test
    public void followsAndCancelsItsOwnTaskAndNoOther() throws Exception {
        rest.index("chat-1", Collections.nCopies(20, TEXT));
        rest.index("chat-2", Collections.nCopies(20, TEXT));
        String users = rest.call("POST /chat-2/_update_by_query?scroll_size=1&requests_per_second=0.01&"
                        + "conflicts=proceed&wait_for_completion=false")
                .get("task")
                .asText();
        try {
            CompletableFuture<Programs.Result> first = start("--backfill --batch-size 1 --requests-per-second 0.01");
            assertSays("Cancelled the backfill's task", install("chat-*", "--uninstall"));
            assertEquals(1, first.join().status());
            assertEquals(1, tasks().size());
            assertTrue(count("chat-*", MEASURED) < 5);

            CompletableFuture<Programs.Result> slow = start("--backfill --batch-size 1 --requests-per-second 0.01");
            // The slow run goes on to the next index, so it gets none.
            rest.call("DELETE /chat-2");
            assertSays(
                    "chat-1 needs no backfill. Now 20 have values",
                    install("chat-*", "--backfill --requests-per-second 1000"));
            assertTrue(slow.join().output().contains("Backfilled chat-1"));
            assertEquals(1, tasks().size());
        } finally {
            rest.call("POST /_tasks/" + users + "/_cancel?wait_for_completion=true");
        }
    }

    @Test
    public void pollOrTaskThatGets429IsTriedAgain() throws Exception {
        rest.index("chat-1", List.of(TEXT));
        Queue<JsonClient.Response> answers = new ConcurrentLinkedQueue<>(List.of(
                Meddler.answer(429, "{}"),
                Meddler.answer(200, "{'completed':true,'response':{'failures':[{'id':'0','status':429}]}}"),
                Meddler.answer(200, "{'completed':true,'error':{'type':'circuit_breaking_exception'}}")));
        assertSays("Now 1 have values", Meddler.install("/_tasks/", answers, "--backfill"));
        assertEquals(List.of(), List.copyOf(answers));

        rest.index("chat-1", List.of(TEXT));
        answers.add(Meddler.answer(200, "{'completed':true,'error':{'type':'other','reason':'no shard'}}"));
        assertFails("no shard", Meddler.install("/_tasks/", answers, "--backfill"));
    }
}
