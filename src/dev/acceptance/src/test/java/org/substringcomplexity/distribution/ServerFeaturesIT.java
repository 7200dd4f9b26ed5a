package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;

/** The field type and the processor beside the server's other features. */
public class ServerFeaturesIT {
    private static final String TYPE = "'type':'substring_complexity'";
    private static final String MEASURED = "'m':{'type':'text','fields':{'c':{" + TYPE
            + ",'max_length':11,'on_overflow':'truncate','properties':['delta','length']}}}";
    private static final List<String> DOCUMENTS = List.of("{'m':'mississippi'}", "{'m':'abababababababab'}");

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    private JsonNode fields(String index, String pattern) {
        return rest.call("POST /" + index + "/_search", "{'docvalue_fields':['" + pattern + "']}")
                .at("/hits/hits/0/fields");
    }

    private void updateAnotherField(String index) {
        rest.call("POST /" + index + "/_update/0?refresh", "{'doc':{'other':1}}");
    }

    @Test
    public void apisThatWalkTheMappersSeeTheSubFields() {
        rest.call("PUT /docs", "{'mappings':{'properties':{" + MEASURED + ",'top':{" + TYPE + "}}}}");
        rest.index("docs", DOCUMENTS);
        for (String query : List.of("*", "m*,top*", "*?include_defaults", "m.c,m.c.delta,m.c.truncated,top.prefix.*")) {
            JsonNode found = rest.call("GET /docs/_mapping/field/" + query).at("/docs/mappings");
            assertEquals(Json.parse("{'delta':{'type':'double'}}"), found.at("/m.c.delta/mapping"));
            assertEquals(Json.parse("{'truncated':{'type':'boolean'}}"), found.at("/m.c.truncated/mapping"));
            assertEquals(Json.parse("{'prefix.pct_25':{'type':'double'}}"), found.at("/top.prefix.pct_25/mapping"));
            assertEquals("substring_complexity", found.at("/m.c/mapping/c/type").asText());
        }
        for (String request : Tested.andOnElasticsearch(
                List.of(
                        "GET /docs?include_defaults",
                        "GET /docs/_field_caps?fields=*",
                        "GET /docs/_termvectors/0?fields=*",
                        "GET /docs/_doc/0?stored_fields=*",
                        "GET /docs/_explain/0?q=m.c.delta:4",
                        "GET /docs/_validate/query?q=*:4&rewrite",
                        "GET /docs/_search?q=_exists_:m*",
                        "GET /docs/_stats?fields=*",
                        "GET /_cluster/stats",
                        "GET /_nodes/stats/indices",
                        "GET /_cat/fielddata"),
                "GET /docs/_field_caps?fields=*&include_empty_fields=false",
                "GET /docs/_field_caps?fields=*&filters=-multifield,-parent",
                "GET /docs/_search?q=_exists_:*",
                "GET /docs/_field_usage_stats",
                "POST /docs/_disk_usage?run_expensive_tasks=true")) {
            assertEquals(request, 0, rest.call(request).at("/_shards/failed").asInt());
        }
        JsonNode everything = rest.call(
                "POST /docs/_search?allow_partial_search_results=false",
                "{'query':{'query_string':{'query':'mississ*'}},'fields':['*'],'stored_fields':['*'],"
                        + "'highlight':{'fields':{'*':{}}}}");
        assertEquals(
                Json.parse("{'m':['mississippi'],'m.c.delta':[4.0],'m.c.length':[11]}"),
                everything.at("/hits/hits/0/fields"));
        assertFalse(rest.call("GET /docs/_mapping").toString().contains("admission"));
    }

    @Test
    public void featuresForTextNeverGive500OnAnyOfTheFields() {
        rest.call("PUT /docs", "{'mappings':{'properties':{" + MEASURED + "}}}");
        rest.index("docs", DOCUMENTS);
        for (String field : List.of("m.c", "m.c.delta", "m.c.truncated", "_substring_complexity_admission")) {
            for (String search : List.of(
                    "{'suggest':{'s':{'text':'x','term':{'field':'%s'}}}}",
                    "{'suggest':{'s':{'text':'x','phrase':{'field':'%s'}}}}",
                    "{'suggest':{'s':{'prefix':'x','completion':{'field':'%s'}}}}",
                    "{'query':{'more_like_this':{'like':'x','fields':['%s']}}}",
                    "{'query':{'match_phrase_prefix':{'%s':'x y'}}}",
                    "{'query':{'intervals':{'%s':{'match':{'query':'x'}}}}}",
                    "{'query':{'simple_query_string':{'query':'x* y~','fields':['%s']}}}",
                    "{'highlight':{'fields':{'%s':{}}}}",
                    "{'collapse':{'field':'%s'}}",
                    "{'aggs':{'a':{'significant_text':{'field':'%s'}}}}",
                    "{'aggs':{'a':{'terms':{'field':'%s'}}}}")) {
                JsonClient.Response response = rest.send("POST /docs/_search", search.formatted(field));
                assertTrue(search.formatted(field) + response.body(), response.status() < 500);
            }
            assertTrue(rest.send("POST /docs/_analyze", "{'text':'x','field':'" + field + "'}")
                            .status()
                    < 500);
        }
    }

    @Test
    public void truncatedAnswersAsAStockBooleanDoes() {
        rest.call("PUT /docs", "{'mappings':{'properties':{" + MEASURED + ",'stock':{'type':'boolean'}}}}");
        rest.index("docs", List.of("{'m':'short'}", "{'m':'abababababababab','stock':true}"));
        assertEquals("1", rest.matching("docs", "{'range':{'m.c.truncated':{'gt':false}}}"));
        for (String search : List.of(
                "{'query':{'range':{'%s':{'gte':true}}}}",
                "{'query':{'range':{'%s':{'lt':true}}}}",
                "{'query':{'terms':{'%s':[true,false]}}}",
                "{'query':{'exists':{'field':'%s'}}}",
                "{'query':{'query_string':{'query':'%s:[false TO true]'}}}",
                "{'sort':{'%s':'desc'}}")) {
            assertEquals(
                    rest.ids("docs", search.formatted("stock")), rest.ids("docs", search.formatted("m.c.truncated")));
        }
    }

    @Test
    public void aliasGivesASubFieldANameOutsideTheUnknownType() {
        rest.call(
                "PUT /docs",
                "{'mappings':{'properties':{" + MEASURED + ",'delta':{'type':'alias','path':'m.c.delta'}}}}");
        rest.index("docs", DOCUMENTS);
        assertEquals("0", rest.matching("docs", "{'range':{'delta':{'gt':3}}}"));
        assertTrue(rest.call("GET /docs/_field_caps?fields=delta")
                .at("/fields/delta/double/aggregatable")
                .asBoolean());
    }

    @Test
    public void numberHasOneValueHoweverItIsSpelled() {
        rest.call("PUT /_ingest/pipeline/p", "{'processors':[{'substring_complexity':{'field':'m'}}]}");
        rest.call("PUT /docs", "{'mappings':{'properties':{'m':{'type':'text','fields':{'c':{" + TYPE + "}}}}}}");
        for (String number :
                List.of("10000000.50", "1e2", "1.50", "-0", "123456789012345678901234567890", "[0.10,7]")) {
            byte[] document = ("{\"m\":" + number + "}").getBytes(StandardCharsets.UTF_8);
            rest.client().send("PUT", "/docs/_doc/0?refresh", "application/json", document);
            JsonNode asSent = fields("docs", "m.c.*");
            updateAnotherField("docs");
            assertEquals(number, asSent, fields("docs", "m.c.*"));
            rest.client().send("PUT", "/docs/_doc/0?pipeline=p", "application/json", document);
            JsonNode processed = rest.call("GET /docs/_source/0").get("complexity");
            assertEquals(number, processed.get("delta"), asSent.at("/m.c.delta/0"));
            assertEquals(number, processed.get("length"), asSent.at("/m.c.length/0"));
        }
    }

    @Test
    public void syntheticSourceKeepsTheValuesOnlyWithTheDocumentedSettings() {
        Tested.assumeElasticsearch();
        String keyword = "{'type':'keyword','fields':{'c':{" + TYPE + "}}}";
        for (String keep : List.of("none", "arrays")) {
            rest.call(
                    "PUT /" + keep,
                    "{'settings':{'index.mapping':{'source.mode':'synthetic','synthetic_source_keep':'" + keep
                            + "'}},'mappings':{'properties':{'m':" + keyword + "}}}");
            rest.index(keep, List.of("{'m':['loop','loop','loop','abc']}"));
            updateAnotherField(keep);
            assertEquals(
                    keep.equals("arrays") ? 18 : 8,
                    fields(keep, "m.c.length").at("/m.c.length/0").asInt());
        }
        String copied = "{'type':'keyword','copy_to':'all'}";
        for (String mode : List.of("synthetic", "stored")) {
            rest.call(
                    "PUT /" + mode,
                    "{'settings':{'index.mapping.source.mode':'" + mode + "'},'mappings':{'properties':{'all':{" + TYPE
                            + "},'a':" + copied + ",'z':" + copied + "}}}");
            rest.index(mode, List.of("{'z':'abc','a':'aaaaaa'}"));
            JsonNode before = fields(mode, "all.settled_at");
            updateAnotherField(mode);
            assertEquals(mode.equals("stored"), before.equals(fields(mode, "all.settled_at")));
        }
    }

    @Test
    public void partialUpdateSkipsThePipelineAndIndexingAgainDoesNot() {
        rest.call("PUT /_ingest/pipeline/p", "{'processors':[{'substring_complexity':{'field':'m'}}]}");
        rest.call("PUT /docs", "{'settings':{'default_pipeline':'p'}}");
        rest.index("docs", List.of("{'m':'ab'}"));
        String update = "{\"update\":{\"_id\":\"0\"}}\n{\"doc\":{\"m\":\"abcd\"}}\n";
        assertEquals(
                "updated",
                rest.client()
                        .bulk("/docs/_bulk", update.getBytes(StandardCharsets.UTF_8))
                        .body()
                        .findValue("result")
                        .asText());
        JsonNode stale = rest.call("GET /docs/_source/0");
        assertNotEquals(4, stale.at("/complexity/length").asInt());
        rest.call("PUT /docs/_doc/0", stale.toString());
        assertEquals(
                4, rest.call("GET /docs/_source/0").at("/complexity/length").asInt());
    }

    @Test
    public void pipelineWithFlexibleFieldAccess() {
        Tested.assumeElasticsearch9();
        rest.call(
                "PUT /_ingest/pipeline/p",
                "{'field_access_pattern':'flexible','processors':[{'substring_complexity':"
                        + "{'field':'in.m','target_field':'stats.c','properties':['k','length']}}]}");
        for (String stale : List.of("", ",'stats.c.delta':9", ",'stats':{'c.delta':9}", ",'stats.c':{'delta':9}")) {
            rest.call("PUT /docs/_doc/0?pipeline=p&refresh", "{'in.m':'abab'" + stale + "}");
            assertEquals(Json.parse("{'stats.c.k':[1],'stats.c.length':[4]}"), fields("docs", "stats.*"));
        }
    }

    @Test
    public void columnarModesTakeTheTypeAsAMultiField() {
        Tested.assumeElasticsearch9();
        for (String mode : List.of("columnar", "logsdb_columnar")) {
            String settings = "{'settings':{'index.mode':'" + mode + "'},'mappings':{'properties':{";
            rest.call(
                    "PUT /" + mode,
                    settings + "'m':{'type':'text','fields':{'c':{'type':'substring_complexity','loop':true}}}}}}");
            rest.index(mode, List.of("{'@timestamp':1,'m':'mississippi'}"));
            for (String value : List.of("delta':4", "prefix.pct_25':3", "loop.start':11")) {
                assertEquals("0", rest.matching(mode, "{'term':{'m.c." + value + "}}"));
            }
            assertEquals(
                    "mississippi",
                    rest.call("GET /" + mode + "/_source/0").get("m").asText());
            rest.assertRefused(400, "[top]", "PUT /other", settings + "'top':{" + TYPE + "}}}}");
        }
    }

    @Test
    public void patternThatMatchesTheAdmissionFieldGetsNothingFromIt() {
        rest.call("PUT /docs", "{'mappings':{'properties':{'complexity.delta':{'type':'double'}}}}");
        rest.index("docs", List.of("{'complexity.delta':4}"));
        assertEquals(Json.parse("{'complexity.delta':[4.0]}"), fields("docs", "*complexity*"));
    }
}
