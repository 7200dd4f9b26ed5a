package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/** The aggregation, in the real distribution. */
public class AggregationIT {
    private static final String OF_TEXT = "{'substring_complexity':{'field':'text'}}";
    private static final String PROPERTIES = "'properties':{'text':{'type':'text','fields':{'raw':{'type':'keyword'}}},"
            + "'group':{'type':'keyword'},'at':{'type':'date'},'alias':{'type':'alias','path':'text'},"
            + "'n':{'type':'nested','properties':{'text':{'type':'text'}}}}";
    private static final List<String> DOCUMENTS = List.of(
            "{'group':'dull','at':'2026-01-01','text':'aaaa'}",
            "{'group':'dull','at':'2026-01-01','text':['aaaa',null,['aa']]}",
            "{'group':'rich','at':'2026-01-03','text':'abc'}",
            "{'group':'rich','at':'2026-01-03','text':42}",
            "{'group':'none','at':'2026-01-03'}");

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    private JsonNode aggregate(String aggregations) {
        return rest.call(
                        "POST /docs/_search?allow_partial_search_results=false",
                        "{'size':0,'aggs':" + aggregations + "}")
                .get("aggregations");
    }

    @Test
    public void underBucketsAndInPaths() {
        rest.call("PUT /docs", "{'settings':{'number_of_shards':3},'mappings':{" + PROPERTIES + "}}");
        rest.index("docs", DOCUMENTS);
        JsonNode result =
                aggregate("{'groups':{'terms':{'field':'group','order':{'c':'asc'}},'aggs':{'c':" + OF_TEXT + "}},"
                        + "'days':{'date_histogram':{'field':'at','calendar_interval':'day'},'aggs':{'c':" + OF_TEXT
                        + "}},"
                        + "'dull':{'filter':{'term':{'group':'dull'}},'aggs':{'c':" + OF_TEXT + "}},"
                        + "'best':{'max_bucket':{'buckets_path':'days>c'}},"
                        + "'least':{'min_bucket':{'buckets_path':'days>c.ratio'}}}");
        assertEquals(List.of("dull", "rich", "none"), result.get("groups").findValuesAsText("key"));
        assertEquals(List.of("1.0", "null", "5.0"), result.get("days").findValuesAsText("value"));
        assertEquals(
                Json.parse("{'value':1.0,'k':1,'length':10,'ratio':0.1,'compressed_bytes':0,'lower_bound':false}"),
                result.at("/dull/c"));
        assertEquals(5, result.at("/best/value").asDouble(), 0);
        assertEquals(0.1, result.at("/least/value").asDouble(), 0);
    }

    @Test
    public void compressedBytesOrderBucketsAndDoNotDependOnShardsOrTheCache() {
        List<String> lines = Words.logLines(new Random(36), 600);
        List<String> documents = new ArrayList<>(List.of("{'group':'none'}"));
        lines.forEach(line -> documents.add("{'group':'varied','text':'" + line + "'}"));
        documents.addAll(Collections.nCopies(900, "{'group':'same','text':'" + lines.get(0) + "'}"));
        List<JsonNode> answers = new ArrayList<>();
        for (int shards : List.of(1, 3)) {
            rest.call("PUT /docs", "{'settings':{'number_of_shards':" + shards + "},'mappings':{" + PROPERTIES + "}}");
            rest.index("docs", documents);
            // The second answer is read from the cache, as one from another node is read from the wire.
            for (int time = 0; time < 2; time++) {
                answers.add(aggregate("{'all':" + OF_TEXT
                        + ",'groups':{'terms':{'field':'group','order':{'c.compressed_bytes':'asc'}}," + "'aggs':{'c':"
                        + OF_TEXT + "}},'most':{'max_bucket':{'buckets_path':'groups>c.compressed_bytes'}}}"));
            }
            assertEquals(shards, rest.requestCache("docs", "hit_count"));
            rest.call("DELETE /docs");
        }
        JsonNode answer = answers.get(0);
        assertEquals(Collections.nCopies(4, answer), answers);
        assertEquals(List.of("same", "varied", "none"), answer.get("groups").findValuesAsText("key"));
        List<JsonNode> sizes = answer.get("groups").findValues("compressed_bytes");
        assertTrue(
                sizes.toString(),
                sizes.get(0).asLong() * 10 < sizes.get(1).asLong()
                        && sizes.get(2).isNull());
        assertEquals(sizes.get(1).asLong(), answer.at("/most/value").asLong());
    }

    @Test
    public void kindsOfField() {
        String settings = Tested.ELASTICSEARCH ? "'mapping.source.mode':'synthetic'" : "";
        rest.call("PUT /docs", "{'settings':{" + settings + "},'mappings':{" + PROPERTIES + "}}");
        rest.index("docs", DOCUMENTS);
        String request = "{'c':{'substring_complexity':{'field':'%s'}}}";
        for (String field : List.of("text", "text.raw", "alias")) {
            assertEquals(5, aggregate(request.formatted(field)).at("/c/value").asDouble(), 0);
        }
        assertTrue(aggregate(request.formatted("absent")).at("/c/value").isNull());
        rest.assertRefused(
                400, "it is of type [date]", "POST /docs/_search", "{'aggs':" + request.formatted("at") + "}");
        rest.assertRefused(
                400,
                "nested documents have no source",
                "POST /docs/_search",
                "{'aggs':" + request.formatted("n.text") + "}");
        rest.call("PUT /bare", "{'mappings':{'_source':{'enabled':false}," + PROPERTIES + "}}");
        rest.assertRefused(
                400, "which is disabled", "POST /bare/_search", "{'aggs':" + request.formatted("text") + "}");
    }

    @Test
    public void keywordGivesTheAnswerOfATextWhateverItsDocValuesLack() {
        Random random = new Random(43);
        List<String> documents =
                new ArrayList<>(List.of("{}", "{'text':'" + "😀".repeat(4) + "'}", "{'text':12345678}"));
        for (int i = 0; i < 60; i++) {
            List<String> values = IntStream.range(0, 1 + random.nextInt(3))
                    .mapToObj(place -> place + Words.spell(Words.random(random, random.nextInt(14), 5), 'a'))
                    .toList();
            documents.add(Json.tree(Map.of("text", values)).toString());
        }
        Map<String, String> fields = new TreeMap<>(
                Map.of("short", "'keyword','ignore_above':7", "bare", "'keyword','doc_values':false,'index':false"));
        if (!Tested.ELASTICSEARCH) {
            fields.put("wild", "'wildcard','ignore_above':7");
        }
        String multi = fields.entrySet().stream()
                .map(field -> "'" + field.getKey() + "':{'type':" + field.getValue() + "}")
                .collect(Collectors.joining(","));
        String request = "{'c':{'substring_complexity':{'field':'text%s'}}}";
        for (String settings : Tested.andOnElasticsearch(List.of(""), "'mapping.source.mode':'synthetic'")) {
            rest.call(
                    "PUT /docs",
                    "{'settings':{" + settings
                            + "},'mappings':{'properties':{'text':{'type':'text','store':true,'fields':{" + multi
                            + "}}}}}");
            rest.index("docs", documents);
            fields.keySet()
                    .forEach(name -> assertEquals(
                            name, aggregate(request.formatted("")), aggregate(request.formatted("." + name))));
            rest.call("DELETE /docs");
        }
    }

    @Test
    public void keywordThatTheSourceLacksIsRefusedOrWarnedOf() throws Exception {
        rest.call(
                "PUT /docs",
                "{'mappings':{'_source':{'excludes':['*t']},'properties':{'short':{'type':'keyword',"
                        + "'ignore_above':4},'lost':{'type':'keyword','doc_values':false},"
                        + "'kept':{'type':'keyword'}}}}");
        rest.index("docs", List.of("{'short':['abc','abcdef'],'lost':'abc','kept':'abc'}"));
        String request = "{'size':0,'aggs':{'c':{'substring_complexity':{'field':'%s'}}}}";
        rest.assertRefused(400, "leave out [lost]", "POST /docs/_search", request.formatted("lost"));
        // The second answer comes from the cache.
        for (String field : List.of("short", "short", "kept")) {
            HttpResponse<String> answer = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(Rest.sharedNode().address().resolve("/docs/_search"))
                                    .header("Content-Type", "application/json")
                                    .POST(HttpRequest.BodyPublishers.ofString(Json.strict(request.formatted(field))))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString());
            assertEquals(3, Json.parse(answer.body()).findValue("length").asInt());
            assertEquals(
                    field.equals("short"),
                    answer.headers().allValues("Warning").toString().contains("[ignore_above]"));
        }
    }

    @Test
    public void readsMatchOnlyText() {
        assumeFalse("Elasticsearch has the type in a module", Tested.ELASTICSEARCH);
        rest.call("PUT /docs", "{'mappings':{'properties':{'text':{'type':'match_only_text'}}}}");
        rest.index("docs", DOCUMENTS);
        assertEquals(5, aggregate("{'c':" + OF_TEXT + "}").at("/c/value").asDouble(), 0);
    }

    @Test
    public void concurrentSegmentSearchGivesTheSameAnswers() {
        assumeFalse("a setting of OpenSearch", Tested.ELASTICSEARCH);
        rest.call(
                "PUT /docs",
                "{'settings':{'search.concurrent.max_slice_count':4,'requests.cache.enable':false,"
                        + "'merge.policy.segments_per_tier':50},'mappings':{" + PROPERTIES + "}}");
        List<String> lines = Words.logLines(new Random(25), 2400);
        for (int segment = 0; segment < 8; segment++) {
            StringBuilder bulk = new StringBuilder();
            for (int i = segment; i < lines.size(); i += 8) {
                bulk.append("{\"index\":{}}\n" + Json.strict("{'group':'" + i % 5 + "','text':'" + lines.get(i) + "'}")
                        + "\n");
            }
            rest.client().bulk("/docs/_bulk?refresh", bulk.toString().getBytes(StandardCharsets.UTF_8));
        }
        String request = "{'all':" + OF_TEXT + ",'t':{'terms':{'field':'group','order':{'c.ratio':'asc'}},'aggs':{'c':"
                + OF_TEXT + ",'raw':{'substring_complexity':{'field':'text.raw'}}}}}";
        rest.call("PUT /docs/_settings", "{'search.concurrent_segment_search.mode':'none'}");
        JsonNode inTurn = aggregate(request);
        assertEquals(String.join("", lines).length(), inTurn.at("/all/length").asInt());
        rest.call("PUT /docs/_settings", "{'search.concurrent_segment_search.mode':'all'}");
        for (int round = 0; round < 5; round++) {
            assertEquals(inTurn, aggregate(request));
        }
        JsonNode statistics = rest.call("GET /docs/_stats/search").at("/_all/total/search");
        assertEquals(5, statistics.get("concurrent_query_total").asInt());
        assertTrue(statistics.get("concurrent_avg_slice_count").asDouble() > 1);
    }

    @Test
    public void textThatTheSourceLeavesOutIsRefused() {
        String properties = "'properties':{'o.m':{'type':'text','fields':{'words':{'type':'text'}}},"
                + "'kept':{'type':'text','copy_to':'all'},'all':{'type':'text'}}";
        String request = "{'aggs':{'c':{'substring_complexity':{'field':'%s'}}}}";
        for (String filter : List.of("'excludes':['o.m','all']", "'excludes':['o']", "'includes':['k*']")) {
            rest.call("PUT /docs", "{'mappings':{'_source':{" + filter + "}," + properties + "}}");
            rest.index("docs", List.of("{'o':{'m':'lost'},'kept':'abc'}"));
            for (String field : List.of("o.m", "o.m.words")) {
                rest.assertRefused(400, "leave out [o.m]", "POST /docs/_search", request.formatted(field));
            }
            for (String field : List.of("kept", "all")) {
                JsonNode found = rest.call("POST /docs/_search", request.formatted(field));
                assertEquals(3, found.at("/aggregations/c/value").asDouble(), 0);
            }
            rest.call("DELETE /docs");
        }
    }

    @Test
    public void underARandomSamplerItDescribesTheSample() {
        Tested.assumeElasticsearch();
        rest.call("PUT /docs", "{'mappings':{" + PROPERTIES + "}}");
        rest.index("docs", Collections.nCopies(400, "{'text':'abc'}"));
        JsonNode sample = aggregate(
                        "{'s':{'random_sampler':{'probability':0.25,'seed':7},'aggs':{'c':" + OF_TEXT + "}}}")
                .get("s");
        assertEquals(3, sample.at("/c/value").asDouble(), 0);
        assertTrue(sample.toString(), sample.at("/c/length").asInt() < 600);
    }

    /** Each of two segments has one document, which is hashed anew for each of its buckets: 500 MB in all. */
    @Test
    public void timeoutIsToldHoweverTheServerRunsIt() {
        rest.call("PUT /docs", "{'mappings':{'properties':{'text':{'type':'text','index':false}}}}");
        int length = 250_000;
        String text = Words.spell(Words.random(new Random(24), length, 26), 'a');
        for (int id = 0; id < 2; id++) {
            List<Integer> buckets =
                    IntStream.range(1000 * id, 1000 * id + 1000).boxed().toList();
            rest.call("PUT /docs/_doc/" + id + "?refresh", "{'in':" + buckets + ",'text':'" + text + "'}");
        }
        String one = "{'substring_complexity':{'field':'text','precision':8}}";
        JsonNode whole = rest.call(
                        "POST /docs/_search?request_cache=false",
                        "{'size':0,'query':{'ids':{'values':['0']}},'aggs':{'c':" + one + "}}")
                .at("/aggregations/c");
        assertEquals(length, whole.get("length").asInt());
        for (String slices : Tested.ELASTICSEARCH ? List.of("") : List.of("none", "all")) {
            if (!slices.isEmpty()) {
                rest.call(
                        "PUT /docs/_settings",
                        "{'search.concurrent_segment_search.mode':'" + slices
                                + "','search.concurrent.max_slice_count':2}");
            }
            for (String mode : List.of("depth_first", "breadth_first")) {
                String terms = "{'t':{'terms':{'field':'in','size':2000,'collect_mode':'" + mode + "'},'aggs':{'c':"
                        + one + "}}}";
                for (String aggregations : List.of(terms, "{'g':{'global':{},'aggs':" + terms + "}}")) {
                    JsonNode answer = rest.cutShort(
                            "docs",
                            "{'size':0,'aggs':" + aggregations + "}",
                            part -> part.findValues("c").contains(whole));
                    assertTrue(answer.findValues("value").stream().anyMatch(JsonNode::isNull));
                }
            }
        }
    }

    @Test
    public void tooManyBucketsTripTheBreaker() throws InterruptedException {
        rest.call("PUT /docs", "{'mappings':{" + PROPERTIES + "}}");
        List<String> lines = Words.logLines(new Random(22), 6000);
        rest.index(
                "docs",
                IntStream.range(0, lines.size())
                        .mapToObj(i -> "{'group':'" + i + "','text':'" + lines.get(i) + "'}")
                        .toList());
        rest.call("PUT /_cluster/settings", "{'persistent':{'indices.breaker.request.limit':'20mb'}}");
        try {
            String terms = "{'t':{'terms':{'field':'group','size':6000},'aggs':{'c':" + OF_TEXT + "}}}";
            rest.assertRefused(
                    429, "[request] Data too large", "POST /docs/_search", "{'size':0,'aggs':" + terms + "}");
            assertTrue(aggregate("{'c':" + OF_TEXT + "}").at("/c/value").asDouble() > 1000);
            // A server may send the answer before it releases the search's memory.
            for (int tries = 0; tries < 100 && requestBytes() > 0; tries++) {
                Thread.sleep(100);
            }
            assertEquals(0, requestBytes());
        } finally {
            rest.call("PUT /_cluster/settings", "{'persistent':{'indices.breaker.request.limit':null}}");
        }
    }

    /** When the merging of results trips it, the server cancels the shards that remain. */
    @Test
    public void breakerGives429WhereverItTrips() {
        rest.call("PUT /docs", "{'settings':{'number_of_shards':8},'mappings':{" + PROPERTIES + "}}");
        List<String> lines = Words.logLines(new Random(27), 400);
        rest.index(
                "docs",
                IntStream.range(0, lines.size())
                        .mapToObj(i -> "{'group':'" + i + "','text':'" + lines.get(i) + "'}")
                        .toList());
        List<String> refusals = new ArrayList<>();
        try {
            for (int limit = 500; ; limit += limit / 8) {
                rest.call(
                        "PUT /_cluster/settings", "{'persistent':{'indices.breaker.request.limit':'" + limit + "kb'}}");
                JsonClient.Response answer = rest.send(
                        "POST /docs/_search?max_concurrent_shard_requests=1&batched_reduce_size=2&request_cache=false",
                        "{'size':0,'aggs':{'t':{'terms':{'field':'group','size':400},'aggs':{'c':" + OF_TEXT + "}}}}");
                if (!answer.succeeded()) {
                    assertEquals(answer.body().toString(), 429, answer.status());
                    refusals.add(answer.body().toString());
                } else if (answer.body().at("/_shards/failed").asInt() == 0) {
                    break;
                }
            }
        } finally {
            rest.call("PUT /_cluster/settings", "{'persistent':{'indices.breaker.request.limit':null}}");
        }
        assertTrue(
                refusals.toString(),
                refusals.stream().anyMatch(refusal -> refusal.contains("Fatal failure during search")));
    }

    private long requestBytes() {
        return rest.call("GET /_nodes/stats/breaker")
                .findValue("request")
                .get("estimated_size_in_bytes")
                .asLong();
    }

    /** One document is far fewer than the servers collect between their own checks. This one is 2 GB of work. */
    @Test
    public void cancellationStopsItInsideADocument() throws InterruptedException {
        rest.call("PUT /docs", "{'mappings':{'properties':{'text':{'type':'text','index':false}}}}");
        String text = Words.spell(Words.random(new Random(23), 1_000_000, 26), 'a');
        rest.index("docs", List.of("{'in':" + IntStream.range(0, 2000).boxed().toList() + ",'text':'" + text + "'}"));
        String many = "'h':{'histogram':{'field':'in','interval':1},'aggs':{'c':" + OF_TEXT + "}}";
        CompletableFuture<JsonClient.Response> search = CompletableFuture.supplyAsync(
                () -> rest.send("POST /docs/_search", "{'size':0,'aggs':{" + many + "}}"));
        String answer = rest.cancelSearchesUntil(search);
        assertTrue(answer, answer.contains("task_cancelled_exception"));
    }
}
