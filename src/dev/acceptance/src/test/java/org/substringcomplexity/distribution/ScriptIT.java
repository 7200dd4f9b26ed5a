package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.substringcomplexity.distribution.Scripts.search;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Words;

/** The script language, in the real distribution. */
public class ScriptIT {
    private static final String M = "'field':'m'";
    private static final String RANGE = "'query':{'range':{'v':{'gte':0}}}";
    private static final String SEARCH = "POST /docs/_search?allow_partial_search_results=false";

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    static void indexLarge(Rest rest, int count, int length) {
        rest.call("PUT /docs", "{'mappings':{'dynamic':false}}");
        String text = Words.spell(Words.random(new Random(51), length, 26), 'a');
        for (int id = 0; id < count; id++) {
            rest.call("PUT /docs/_doc/" + id, "{'m':'" + text + "'}");
        }
        rest.call("POST /docs/_forcemerge?max_num_segments=1");
        rest.call("POST /docs/_refresh");
    }

    /** Returns searches that measure every document, each through another part of the server. */
    static List<String> measuringAll(String params) {
        String range = search("double", "delta", params, "'_source':false," + RANGE);
        return Tested.andOnElasticsearch(
                List.of(
                        range,
                        search("double", "delta", params, "'size':0,'aggs':{'s':{'stats':{'field':'v'}}}"),
                        "{'_source':false,'sort':" + Scripts.sort("delta", params) + "}"),
                skippingErrors(range));
    }

    private static String skippingErrors(String search) {
        return search.replace("'script':", "'on_script_error':'continue','script':");
    }

    @Test
    public void givesTheProcessorsValues() throws Exception {
        QueryTimeValues.write(rest, "docs", "");
        QueryTimeValues.check(rest, "docs");
    }

    @Test
    public void badScriptsGet400() {
        rest.index("docs", List.of("{'m':'abc'}"));
        rest.assertRefused(400, "knows the values [delta, k,", SEARCH, search("double", "deltas", M, RANGE));
        rest.assertRefused(
                400, "takes the [params] [field, role,", SEARCH, search("double", "delta", M + ",'units':1", RANGE));
        rest.assertRefused(
                400, "[unit] must be one of", SEARCH, search("double", "delta", M + ",'unit':'word'", RANGE));
        rest.assertRefused(400, "[field] required", SEARCH, search("double", "delta", "", RANGE));
        rest.assertRefused(
                400,
                "needs [unit] to be [char]",
                SEARCH,
                search("keyword", "loop.piece", M + ",'unit':'byte'", "'query':{'term':{'v':'a'}}"));
        rest.assertRefused(400, "of the types [keyword]", SEARCH, "{'sort':" + Scripts.sort("loop.piece", M) + "}");
        rest.assertRefused(
                400, "serves only", SEARCH, "{'query':{'script':{'script':" + Scripts.script("delta", M) + "}}}");
        rest.assertRefused(400, "of the types [composite]", SEARCH, search("double", "all", M, RANGE));
        for (String type : Tested.andOnElasticsearch(List.of(), "long", "date", "keyword")) {
            rest.assertRefused(400, "of the types [double]", SEARCH, search(type, "delta", M, RANGE));
        }
    }

    @Test
    public void badDocumentGetsTheProcessorsError() {
        rest.call("PUT /docs", "{'mappings':{'dynamic':false}}");
        for (String bad : List.of("{'secret':1}", "'abcdef'")) {
            rest.index("docs", List.of("{'m':'abc'}", "{'m':" + bad + "}"));
            String search = search("double", "delta", M + ",'max_length':5", RANGE);
            rest.assertRefused(
                    400,
                    bad.startsWith("{") ? "field [m] of type [object]" : "field [m] is longer than",
                    SEARCH,
                    search);
            if (Tested.ELASTICSEARCH) {
                assertEquals("0", rest.ids("docs", skippingErrors(search)));
            }
        }
        assertEquals(
                "1",
                rest.ids(
                        "docs",
                        search(
                                "boolean",
                                "truncated",
                                M + ",'max_length':5,'on_overflow':'truncate'",
                                "'query':{'term':{'v':true}}")));
    }

    @Test
    public void textThatIsNotInTheSourceIsAnError() {
        for (String source : List.of("'enabled':false", "'excludes':['m']")) {
            rest.call("PUT /docs", "{'mappings':{'_source':{" + source + "}}}");
            rest.index("docs", List.of("{'m':'abc'}"));
            for (String search : measuringAll(M)) {
                rest.assertRefused(400, source.contains("enabled") ? "disabled" : "leave out [m]", SEARCH, search);
            }
            rest.call("DELETE /docs");
        }
    }

    @Test
    public void repeatedSearchesCompileNothing() {
        rest.index("docs", List.of("{'m':'abc'}"));
        for (int limit = 3; limit < 203; limit++) {
            assertEquals(
                    "0",
                    rest.ids(
                            "docs",
                            search(
                                    "double",
                                    "delta",
                                    M + ",'max_length':" + limit,
                                    RANGE + ",'sort':" + Scripts.sort("k", M + ",'max_length':" + limit))));
        }
    }

    @Test
    public void breakerRefusesWhatCanNeverFit() {
        indexLarge(rest, 1, 200_000);
        rest.call("PUT /_cluster/settings", "{'transient':{'breaker.substring_complexity.limit':'1mb'}}");
        try {
            measuringAll(M).stream()
                    .limit(3)
                    .forEach(search -> rest.assertRefused(400, "limit] of [1mb]", SEARCH, search));
        } finally {
            rest.call("PUT /_cluster/settings", "{'transient':{'breaker.substring_complexity.limit':null}}");
        }
    }

    /** By themselves the servers check only after thousands of documents. Each search is a minute of work or more. */
    @Test
    public void timeoutAndCancellationStopARunOfLargeDocuments() throws InterruptedException {
        int count = 600;
        indexLarge(rest, count, 100_000);
        for (String search : measuringAll(M + ",'algorithm':'worst_case'")) {
            JsonNode timedOut = rest.call(
                    "POST /docs/_search?timeout=1ms&request_cache=false"
                            + (search.contains("aggs") ? "" : "&size=" + count),
                    search);
            int measured = timedOut.at("/aggregations/s/count")
                    .asInt(timedOut.at("/hits/hits").size());
            assertTrue(search, timedOut.get("timed_out").asBoolean() && measured < count);
            CompletableFuture<JsonClient.Response> running =
                    CompletableFuture.supplyAsync(() -> rest.send(SEARCH, search));
            assertTrue(search, rest.cancelSearchesUntil(running).contains("task_cancelled_exception"));
        }
    }

    /** Each of the fields measures every document for itself: 600 MB in all. */
    @Test
    public void searchThatIsCutShortSaysSoAndIsNotCached() {
        indexLarge(rest, 30, 100_000);
        String fields = "'" + Tested.SCRIPT_FIELDS + "':{"
                + forEachField("'v#':{'type':'double',"
                        + (Tested.ELASTICSEARCH ? "'on_script_error':'continue'" : "'ignore_malformed':true")
                        + ",'script':" + Scripts.script("delta", M + ",'max_length':1000#") + "}")
                + "}";
        // Elasticsearch does not stop a script while it replays documents.
        for (String mode : Tested.ELASTICSEARCH ? List.of("depth_first") : List.of("depth_first", "breadth_first")) {
            rest.cutShort(
                    "docs",
                    "{'size':0," + fields + ",'aggs':{'t':{'terms':{'field':'_seq_no','size':30,'collect_mode':'" + mode
                            + "'},'aggs':{" + forEachField("'a#':{'avg':{'field':'v#'}}") + "}}}}",
                    part -> part.get("aggregations").findValues("value").stream()
                            .anyMatch(JsonNode::isNumber));
        }
        rest.cutShort(
                "docs",
                "{'size':0," + fields + ",'query':{'bool':{'must_not':[" + forEachField("{'range':{'v#':{'lt':1}}}")
                        + "]}}}",
                part -> true);
    }

    private static String forEachField(String template) {
        return IntStream.range(100, 300)
                .mapToObj(i -> template.replace("#", String.valueOf(i)))
                .collect(Collectors.joining(","));
    }

    @Test
    public void repeatedSearchIsCached() {
        rest.index("docs", List.of("{'m':'abc'}"));
        List<String> searches = new ArrayList<>(measuringAll(M));
        searches.add(search("long", "k", M, RANGE));
        searches.add(search("boolean", "truncated", M, "'query':{'term':{'v':true}}"));
        searches.add(search("keyword", "loop.piece", M, "'query':{'term':{'v':'a'}}"));
        for (String search : searches) {
            int hits = rest.requestCache("docs", "hit_count");
            JsonNode first = rest.call(SEARCH + "&request_cache=true", search);
            JsonNode second = rest.call(SEARCH + "&request_cache=true", search);
            assertEquals(first.get("hits"), second.get("hits"));
            assertEquals(search, hits + 1, rest.requestCache("docs", "hit_count"));
        }
    }

    @Test
    public void queriesCountAsExpensive() {
        rest.index("docs", List.of("{'m':'abc'}"));
        rest.call("PUT /_cluster/settings", "{'transient':{'search.allow_expensive_queries':false}}");
        try {
            String refusal = rest.send(SEARCH, search("double", "delta", M, RANGE))
                    .body()
                    .toString();
            assertTrue(refusal, refusal.contains("search.allow_expensive_queries"));
            assertEquals("0", rest.ids("docs", "{'sort':" + Scripts.sort("delta", M) + "}"));
        } finally {
            rest.call("PUT /_cluster/settings", "{'transient':{'search.allow_expensive_queries':null}}");
        }
    }

    /** It is measured on every copy as it is indexed, like the field type. */
    @Test
    public void mappedFieldMayHaveSuchAScript() {
        Tested.assumeElasticsearch();
        rest.call(
                "PUT /docs",
                "{'mappings':{'properties':{'v':{'type':'double','script':"
                        + Scripts.script("delta", M + ",'max_length':50000") + "}}}}");
        rest.index("docs", List.of("{'m':'" + "abc".repeat(15_000) + "'}"));
        assertEquals("0", rest.matching("docs", "{'term':{'v':3}}"));
        rest.assertRefused(400, "is longer than", "PUT /docs/_doc/1", "{'m':'" + "abc".repeat(20_000) + "'}");
        assertEquals(
                0,
                rest.call("GET /docs/_stats")
                        .at("/_all/primaries/indexing/index_failed")
                        .asInt());
    }
}
