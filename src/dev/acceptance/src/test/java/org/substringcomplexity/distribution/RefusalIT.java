package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.After;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/** A refusal touches only its own document, and a document that was accepted is never refused. */
public class RefusalIT {
    private static final int WRITERS = 4;
    private static final int MOST_ROUNDS = 40;
    private static final String TYPE = "'type':'substring_complexity'";
    private static final String ANALYSIS = "'analysis':{'filter':{'five':{" + TYPE + ",'max_length':5}},'analyzer':{"
            + "'measuring':{'tokenizer':'standard','filter':['substring_complexity']},"
            + "'limited':{'tokenizer':'standard','filter':['five']}}}";
    private static final String FIELDS = "'k':{'type':'keyword'},"
            + "'short':{'type':'text','fields':{'c':{" + TYPE + ",'unit':'byte','max_length':10}}},"
            + "'m':{'type':'text','index':false,'fields':{'c':{" + TYPE + "}}},"
            + "'both':{" + TYPE + ",'unit':'token','analyzer':'measuring'},"
            + "'filtered':{'type':'text','analyzer':'measuring'},'limited':{'type':'text','analyzer':'limited'}";

    /** Under a limit of 2500kb, one document of this many symbols fits, but not two at once. */
    private static final int FITS_ALONE = 60_000;

    private static final int NEVER_FITS = 150_000;

    /** Part of a document, and the statuses that it may get. */
    private record Kind(String content, Set<Integer> statuses) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("'short':'éééééé'", Set.of(400)),
            new Kind("'short':['ok','éé','ééé']", Set.of(400)),
            new Kind("'both':{'an':'object'}", Set.of(400)),
            new Kind("'limited':'one two three four five six'", Set.of(400)),
            new Kind("'m':'" + letters(FITS_ALONE) + "'", Set.of(201, 429)),
            new Kind("'filtered':'" + words(FITS_ALONE) + "'", Set.of(201, 429)),
            new Kind("'m':'" + letters(NEVER_FITS) + "'", Set.of(400)),
            new Kind("'filtered':'" + words(NEVER_FITS) + "'", Set.of(400, 429)),
            new Kind("'both':'" + words(NEVER_FITS) + "'", Set.of(400, 429)));
    private static final Kind GOOD = new Kind("'short':'ok','limited':'ok','both':'ok ok'", Set.of(201));

    private final AtomicInteger clock = new AtomicInteger();
    private final AtomicInteger accepted = new AtomicInteger();
    private final AtomicInteger shortages = new AtomicInteger();
    private Rest rest;

    private static String letters(int count) {
        return Words.spell(Words.random(new Random(count), count, 26), 'a');
    }

    private static String words(int count) {
        return String.join(" ", letters(count).split(""));
    }

    @Before
    public void lowerTheLimit() throws Exception {
        rest = Rest.onEmptyNode();
        setLimit("2500kb");
    }

    @After
    public void restoreTheLimit() {
        rest.call("PUT /_cluster/settings", "{'persistent':{'breaker.substring_complexity.*':null}}");
        assertEquals(0, breaker().get("estimated_size_in_bytes").asLong());
    }

    private JsonNode breaker() {
        return rest.call("GET /_nodes/stats/breaker").findValue("substring_complexity");
    }

    private void setLimit(String limit) {
        rest.call("PUT /_cluster/settings", "{'persistent':{'breaker.substring_complexity.limit':'" + limit + "'}}");
    }

    private void create(String settings, boolean nested) {
        rest.call(
                "PUT /docs",
                "{'settings':{" + settings + "'number_of_replicas':0," + ANALYSIS + "},'mappings':{'properties':{"
                        + "'@timestamp':{'type':'date'},'host':{'type':'keyword'"
                        + (settings.contains("time_series") ? ",'time_series_dimension':true}," : "},")
                        + (nested ? "'n':{'type':'nested','properties':{" + FIELDS + "}}," : "") + FIELDS + "}}}");
    }

    private void write(Kind kind, boolean nested) {
        int time = clock.incrementAndGet();
        String content = kind.content();
        if (nested) {
            content = time / 2 % 2 == 0 ? content + ",'n':[{'k':'child'}]" : "'n':[{'k':'child'," + content + "}]";
        }
        JsonClient.Response response = rest.send(
                "POST /docs/_doc?refresh=" + (time % 3 == 0),
                "{'@timestamp':" + (1_000_000 - time) + ",'host':'h'," + content + "}");
        assertTrue(response.body().toString(), kind.statuses().contains(response.status()));
        if (response.status() == 201) {
            accepted.incrementAndGet();
        } else if (response.status() == 429) {
            assertEquals(
                    "circuit_breaking_exception",
                    response.body().at("/error/type").asText());
            shortages.incrementAndGet();
        }
    }

    private void assertShardSurvives(String settings, boolean nested) throws Exception {
        create(settings, nested);
        // A time-series index was harmed by a refusal that stood alone in its segment.
        write(GOOD, nested);
        for (Kind kind : KINDS) {
            rest.call("POST /docs/_refresh");
            write(new Kind(kind.content(), kind.statuses().contains(201) ? Set.of(201) : Set.of(400)), nested);
        }
        Callable<Void> writer = () -> {
            // A shortage needs two writers to meet, so they go on until they have.
            for (int round = 0; round < 2 || round < MOST_ROUNDS && shortages.get() == 0; round++) {
                for (Kind kind : KINDS) {
                    write(kind, nested);
                    write(GOOD, nested);
                }
            }
            return null;
        };
        ExecutorService writers = Executors.newFixedThreadPool(WRITERS);
        try {
            List<Future<Void>> running = new ArrayList<>();
            for (int i = 0; i < WRITERS; i++) {
                running.add(writers.submit(writer));
            }
            for (Future<Void> result : running) {
                result.get();
            }
        } finally {
            writers.shutdownNow();
        }
        assertTrue(shortages.get() > 0);
        write(GOOD, nested);
        assertHoldsOnlyWhatWasAccepted(nested);
    }

    private void assertHoldsOnlyWhatWasAccepted(boolean nested) {
        rest.call("POST /docs/_refresh");
        JsonNode found = rest.call(
                "POST /docs/_search?size=0&allow_partial_search_results=false",
                "{'query':{'match_all':{}},'aggs':{'n':{'nested':{'path':'n'}}}}");
        assertEquals(accepted.get(), found.at("/hits/total/value").asInt());
        assertEquals(
                nested ? accepted.get() : 0,
                found.at("/aggregations/n/doc_count").asInt());
        JsonNode statistics = rest.call("GET /docs/_stats").at("/_all/primaries");
        assertEquals(
                (nested ? 2 : 1) * accepted.get(), statistics.at("/docs/count").asInt());
        // Lucene marks a document that fails inside it as deleted, and the shard counts the failure.
        assertEquals(0, statistics.at("/docs/deleted").asInt());
        assertEquals(0, statistics.at("/indexing/index_failed").asInt());
        assertEquals(
                Json.parse("{'0':1}"),
                rest.call("GET /_cluster/state/metadata/docs").findValue("primary_terms"));
    }

    @Test
    public void plainIndex() throws Exception {
        assertShardSurvives("", false);
    }

    @Test
    public void nestedDocuments() throws Exception {
        assertShardSurvives("", true);
    }

    @Test
    public void sortedIndex() throws Exception {
        // OpenSearch 2 sorts no index that has nested fields.
        assertShardSurvives("'index.sort.field':'@timestamp',", Tested.ELASTICSEARCH);
    }

    @Test
    public void logsdb() throws Exception {
        Tested.assumeElasticsearch();
        assertShardSurvives("'index.mode':'logsdb',", true);
    }

    @Test
    public void timeSeries() throws Exception {
        Tested.assumeElasticsearch();
        assertShardSurvives("'index.mode':'time_series','index.routing_path':['host'],", false);
    }

    @Test
    public void filterWithoutALimitOfItsOwnIsTriedOnLongValues() {
        rest.call(
                "PUT /docs",
                "{'settings':{'analysis.analyzer.default':{'tokenizer':'standard','filter':['substring_complexity']}},"
                        + "'mappings':{'properties':{'m':{'type':'text'}}}}");
        rest.assertRefused(400, "limit] of [2.4mb]", "POST /docs/_doc", "{'m':'" + words(NEVER_FITS) + "'}");
        write(new Kind("'m':'" + words(FITS_ALONE) + "'", Set.of(201)), false);
        assertHoldsOnlyWhatWasAccepted(false);
    }

    @Test
    public void fieldWhoseAnalyzerHoldsTheFilterGetsAFinalAnswerOnAnIdleNode() {
        create("", false);
        Set<Integer> statuses = new TreeSet<>();
        for (int count = 30_000; count <= 120_000; count += 10_000) {
            statuses.add(rest.send("POST /docs/_doc", "{'both':'" + words(count) + "'}")
                    .status());
        }
        assertEquals(Set.of(201, 400), statuses);
    }

    @Test
    public void acceptedDocumentsCanBeReadAndShrunkUnderALowerLimit() {
        for (String source : Tested.andOnElasticsearch(List.of(""), "'mapping.source.mode':'synthetic',")) {
            setLimit("2500kb");
            create("'refresh_interval':-1," + source, false);
            rest.call("PUT /docs/_doc/0", "{}");
            // The first realtime read makes the shard remember where later documents lie in the translog.
            rest.call("GET /docs/_doc/0");
            String large = "{'m':'" + letters(FITS_ALONE) + "','filtered':'" + words(FITS_ALONE) + "'}";
            rest.call("PUT /docs/_doc/1", large);
            rest.call("PUT /docs/_doc/2", large);
            setLimit("600kb");
            rest.assertRefused(400, "limit] of [600kb]", "PUT /docs/_doc/3", large);

            assertTrue(
                    rest.call("GET /docs/_doc/1?stored_fields=m").get("found").asBoolean());
            assertEquals(Json.parse(large), rest.call("GET /docs/_source/1"));
            rest.call("POST /docs/_update/2?refresh", "{'doc':{'m':'short','filtered':'short'}}");
            assertEquals("2", rest.matching("docs", "{'term':{'m.c.length':5}}"));
            assertEquals(
                    FITS_ALONE,
                    rest.call("GET /docs/_termvectors/1?fields=filtered&offsets=false")
                            .findValues("position")
                            .size());
            JsonNode highlighted = rest.call(
                    "POST /docs/_search",
                    "{'query':{'match':{'filtered':'z'}},'highlight':{'fields':{'filtered':{}}}}");
            assertTrue(
                    highlighted.at("/hits/hits/0/highlight/filtered/0").asText().contains("<em>z</em>"));
            rest.call("DELETE /docs");
        }
    }

    @Test
    public void textThatNoShardHasAcceptedIsHeldToTheLimit() {
        create("", false);
        String large = "{'m':'" + letters(NEVER_FITS) + "'}";
        String limit = "limit] of [2.4mb]";
        // This API gives 500 for any document that cannot be parsed.
        assertTrue(rest.send("POST /docs/_termvectors", "{'doc':" + large + "}")
                .body()
                .toString()
                .contains(limit));
        rest.assertRefused(
                400,
                limit,
                "POST /_analyze",
                "{'tokenizer':'standard','filter':[{" + TYPE + ",'max_repeat':0}],'text':'" + words(NEVER_FITS) + "'}");
        if (Tested.ELASTICSEARCH) {
            JsonNode simulated =
                    rest.call("POST /_ingest/docs/_simulate", "{'docs':[{'_id':'0','_source':" + large + "}]}");
            assertTrue(
                    simulated.toString(),
                    simulated.at("/docs/0/doc/error/reason").asText().contains(limit));
        }
    }

    @Test
    public void settingThatIsResetReturnsToThePluginsDefault() {
        long heap = rest.call("GET /_nodes/jvm").findValue("heap_max_in_bytes").asLong();
        for (String kind : List.of("persistent", "transient")) {
            for (String setting : List.of("limit':'25%'", "overhead':3")) {
                rest.call("PUT /_cluster/settings", "{'" + kind + "':{'breaker.substring_complexity." + setting + "}}");
                assertEquals(
                        setting.startsWith("limit") ? 1 : 3,
                        breaker().get("overhead").asDouble(),
                        0);
                rest.call("PUT /_cluster/settings", "{'" + kind + "':{'breaker.substring_complexity.*':null}}");
                assertEquals(heap / 5.0, breaker().get("limit_size_in_bytes").asDouble(), 1);
                assertEquals(1, breaker().get("overhead").asDouble(), 0);
            }
        }
    }

    @Test
    public void queryTextGetsAnEighthOfTheLimit() {
        setLimit("20%");
        for (String algorithm : List.of("amortized", "worst_case")) {
            rest.call(
                    "PUT /docs",
                    "{'settings':{'analysis':{'filter':{'f':{" + TYPE + ",'unit':'char','algorithm':'" + algorithm
                            + "'}},'analyzer.default':{'tokenizer':'standard','filter':['f']}}}}");
            rest.index("docs", List.of("{'m':'boots'}"));
            assertEquals("0", rest.matching("docs", "{'match':{'m':'boots'}}"));
            // Long words keep the query below the limit on clauses.
            String text = letters(9_750_000).replaceAll(".{250}", "$0 ");
            rest.assertRefused(
                    400,
                    "is a query that needs more than [1/8]",
                    "POST /docs/_search",
                    "{'query':{'match':{'m':'" + text + "'}}}");
            rest.call("DELETE /docs");
        }
    }

    @Test
    public void otherWaysToAnalyzeAQueryAreHeldToo() {
        create("", false);
        write(GOOD, false);
        for (String search : List.of(
                "{'query':{'multi_match':{'query':'%s','fields':['filtered']}}}",
                "{'query':{'intervals':{'filtered':{'match':{'query':'%s'}}}}}",
                "{'suggest':{'s':{'text':'%s','term':{'field':'filtered'}}}}")) {
            rest.assertRefused(400, "is a query", "POST /docs/_search", search.formatted(words(FITS_ALONE)));
        }
    }

    @Test
    public void acceptedDocumentIsReadWholeAfterTheFiltersLengthLimitFalls() {
        create("", false);
        rest.index("docs", List.of("{'limited':'a b c d e'}"));
        rest.call("POST /docs/_close");
        rest.call("PUT /docs/_settings", "{'analysis.filter.five.max_length':3}");
        rest.call("POST /docs/_open");
        assertEquals(
                5,
                rest.call("GET /docs/_termvectors/0?fields=limited")
                        .findValues("term_freq")
                        .size());
        for (String type : List.of("unified", "plain")) {
            JsonNode found = rest.call(
                    "POST /docs/_search",
                    "{'query':{'match':{'limited':'e'}},'highlight':{'fields':{'limited':{'type':'" + type
                            + "'}}},'aggs':{'s':{'significant_text':{'field':'limited'}}}}");
            assertEquals(
                    "a b c d <em>e</em>",
                    found.at("/hits/hits/0/highlight/limited/0").asText());
        }
        rest.assertRefused(400, "[max_length] of [3]", "PUT /docs/_doc/1", "{'limited':'a b c d'}");
    }
}
