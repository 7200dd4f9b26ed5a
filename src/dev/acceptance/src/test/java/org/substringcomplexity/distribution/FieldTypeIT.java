package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.testing.Json;

/** The field type and the token filter, in the real distribution. */
public class FieldTypeIT {
    private static final String TYPE = "'type':'substring_complexity'";
    private static final String MAPPING = "{'properties':{'m':{'type':'text','copy_to':'all','fields':{'c':{" + TYPE
            + ",'max_length':11,'on_overflow':'truncate'}}},'top':{" + TYPE + "},'all':{" + TYPE + "}}}";
    private static final List<String> DOCUMENTS = List.of(
            "{'@timestamp':1,'m':'mississippi','top':['b','a','b']}",
            "{'@timestamp':2,'m':['abab','abab','ba']}",
            "{'@timestamp':3,'m':null,'top':null}");

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    private void assertSubFieldsWork(String index) {
        assertEquals("0", rest.matching(index, "{'range':{'m.c.delta':{'gt':3}}}"));
        assertEquals("0", rest.matching(index, "{'term':{'top.length':5}}"));
        assertEquals("1", rest.matching(index, "{'term':{'all.length':12}}"));
        assertEquals("1", rest.matching(index, "{'match':{'m.c.truncated':true}}"));
        assertEquals("1", rest.matching(index, "{'query_string':{'query':'m.c.prefix.pct_25:<3 AND m.c.k:1'}}"));
        assertEquals("0", rest.matching(index, "{'exists':{'field':'top'}}"));
        assertEquals("0", rest.matching(index, "{'exists':{'field':'top.delta'}}"));
        assertEquals("1 0 2", rest.ids(index, "{'sort':'m.c.delta'}"));
        JsonNode found = rest.call(
                "POST /" + index + "/_search",
                "{'sort':'m.c.delta','fields':['m.c.delta','m.c.truncated'],'docvalue_fields':['all.settled_at'],"
                        + "'aggs':{'mean':{'avg':{'field':'m.c.delta'}},'cut':{'terms':{'field':'m.c.truncated'}}}}");
        assertEquals(
                Json.parse("{'m.c.delta':[3.0],'m.c.truncated':[true],'all.settled_at':[5]}"),
                found.at("/hits/hits/0/fields"));
        assertEquals(3.5, found.at("/aggregations/mean/value").asDouble(), 0);
        assertEquals(
                "true", found.at("/aggregations/cut/buckets/0/key_as_string").asText());
        assertEquals(Json.parse("['b','a','b']"), found.at("/hits/hits/1/_source/top"));
        assertEquals(Json.parse("'mississippi'"), found.at("/hits/hits/1/_source/m"));
        assertFalse(found.at("/hits/hits/1/_source").has("all"));
        JsonNode capabilities =
                rest.call("GET /" + index + "/_field_caps?fields=*").get("fields");
        for (String pointer :
                List.of("/m.c.delta/double", "/top.k/integer", "/all.prefix.pct_50/double", "/m.c.truncated/boolean")) {
            assertTrue(pointer, capabilities.at(pointer + "/aggregatable").asBoolean());
            assertTrue(pointer, capabilities.at(pointer + "/searchable").asBoolean());
        }
    }

    @Test
    public void subFieldsWorkInEveryModeAndSurviveARestartAndAMappingUpdate() throws Exception {
        List<String> indices = Tested.andOnElasticsearch(List.of("standard"), "synthetic", "logsdb");
        Map<String, String> settings =
                Map.of("standard", "", "synthetic", "'mapping.source.mode':'synthetic'", "logsdb", "'mode':'logsdb'");
        for (String index : indices) {
            rest.call("PUT /" + index, "{'settings':{" + settings.get(index) + "},'mappings':" + MAPPING + "}");
            rest.index(index, DOCUMENTS);
            assertSubFieldsWork(index);
            rest.call(
                    "PUT /" + index + "/_mapping",
                    "{'properties':{'new':{'type':'long'},'top':{" + TYPE + ",'algorithm':'amortized'}}}");
        }
        Rest.sharedNode().stop();
        rest = new Rest(Rest.sharedNode().start().client());
        rest.call("GET /_cluster/health?wait_for_status=yellow");
        for (String index : indices) {
            assertSubFieldsWork(index);
            rest.index(index, DOCUMENTS);
            assertSubFieldsWork(index);
        }
    }

    @Test
    public void canBeAddedToAnExistingIndex() {
        rest.call("PUT /docs", "{'mappings':{'properties':{'m':{'type':'text'}}}}");
        rest.index("docs", List.of("{'m':'abc'}", "{'m':'abcd'}"));
        rest.call("PUT /docs/_mapping", "{'properties':{'m':{'type':'text','fields':{'c':{" + TYPE + "}}}}}");
        rest.call("POST /docs/_update/1?refresh", "{'doc':{},'detect_noop':false}");
        assertEquals("1", rest.matching("docs", "{'range':{'m.c.delta':{'gte':0}}}"));
    }

    @Test
    public void nestedDocumentsAreMeasuredApart() {
        rest.call("PUT /docs", "{'mappings':{'properties':{'n':{'type':'nested','properties':{'m':{" + TYPE + "}}}}}}");
        rest.index("docs", List.of("{'n':[{'m':'aaaa'},{'m':'abcde'}]}", "{'n':{'m':'ab'}}"));
        JsonNode found = rest.call(
                "POST /docs/_search",
                "{'query':{'nested':{'path':'n','query':{'range':{'n.m.delta':{'gt':2}}},"
                        + "'inner_hits':{'fields':['n.m.delta'],'docvalue_fields':['n.m.length']}}},"
                        + "'aggs':{'n':{'nested':{'path':'n'},'aggs':{'sum':{'sum':{'field':'n.m.delta'}}}}}}");
        assertEquals(1, found.at("/hits/total/value").asInt());
        assertEquals(6, found.at("/aggregations/n/sum/value").asDouble(), 0);
        assertEquals(
                Json.parse("{'n.m.length':[5],"
                        + (Tested.ELASTICSEARCH ? "'n':[{'m.delta':[5.0]}]}" : "'n.m.delta':[5.0]}")),
                found.at("/hits/hits/0/inner_hits/n/hits/hits/0/fields"));
    }

    @Test
    public void fullTextPatternsPassOverTheNumbers() {
        rest.call("PUT /docs", "{'mappings':" + MAPPING + "}");
        rest.index("docs", DOCUMENTS);
        assertEquals("0", rest.matching("docs", "{'multi_match':{'query':'mississippi','fields':['m*']}}"));
        assertEquals("0", rest.matching("docs", "{'query_string':{'query':'mississippi','fields':['m*']}}"));
        assertEquals("0", rest.matching("docs", "{'simple_query_string':{'query':'mississippi','fields':['m*']}}"));
        assertEquals("", rest.matching("docs", "{'query_string':{'query':'11'}}"));
    }

    @Test
    public void errorsAreClear400s() {
        rest.call("PUT /docs", "{'mappings':" + MAPPING + "}");
        rest.assertRefused(
                400, "a value of type [object] cannot be measured", "PUT /docs/_doc/1", "{'top':{'delta':1}}");
        rest.assertRefused(
                400,
                "Cannot update parameter [unit] from [char] to [byte]",
                "PUT /docs/_mapping",
                "{'properties':{'top':{" + TYPE + ",'unit':'byte'}}}");
        rest.assertRefused(
                400,
                "[nope] has not been configured",
                "PUT /docs/_mapping",
                "{'properties':{'x':{" + TYPE + ",'unit':'token','analyzer':'nope'}}}");
        rest.assertRefused(
                400,
                "use a sub-field such as [top.delta]",
                "POST /docs/_search",
                "{'query':{'range':{'top':{'gt':1}}}}");
        rest.assertRefused(400, "use a sub-field such as [top.delta]", "POST /docs/_search", "{'sort':'top'}");
        rest.assertRefused(
                400,
                "[max_repeat] must be a whole number",
                "PUT /bad",
                "{'settings':{'analysis':{'filter':{'f':{" + TYPE + ",'max_repeat':-1}}}}}");
    }

    @Test
    public void fieldTypeUsesTheIndexsOwnAnalyzer() {
        rest.call(
                "PUT /docs",
                "{'settings':{'analysis':{'filter':{'once':{" + TYPE
                        + ",'max_repeat':0}},'analyzer':{'own':{'tokenizer':'standard','filter':['once']}}}},"
                        + "'mappings':{'properties':{'m':{'type':'text','analyzer':'own','fields':{'c':{" + TYPE
                        + ",'unit':'token','analyzer':'own'}}}}}}");
        rest.index("docs", List.of("{'m':'go go go on'}"));
        assertEquals("0", rest.matching("docs", "{'term':{'m.c.length':2}}"));
    }

    @Test
    public void analyzeExplainsTheRunningValues() {
        JsonNode tokens = rest.call(
                        "POST /_analyze",
                        "{'tokenizer':'standard','filter':['substring_complexity'],'explain':true,"
                                + "'text':'to be or not to be'}")
                .at("/detail/tokenfilters/0/tokens");
        assertEquals(List.of("1.0", "2.0", "3.0", "4.0", "4.0", "4.0"), tokens.findValuesAsText("delta"));
        assertEquals(List.of("1", "2", "3", "4", "5", "6"), tokens.findValuesAsText("length"));
        assertEquals(1, tokens.at("/5/k").asInt());
    }
}
