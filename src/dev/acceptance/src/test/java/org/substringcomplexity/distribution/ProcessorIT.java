package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** The processor and the shipped template, in the real distribution. */
public class ProcessorIT {
    private Rest rest;

    @Before
    public void createPipeline() throws Exception {
        rest = Rest.onEmptyNode();
        rest.call(
                "PUT /_component_template/c",
                Files.readString(Programs.BUILD.resolve("releases/component-template.json")));
        rest.call(
                "PUT /_index_template/t",
                "{'index_patterns':['docs'],'composed_of':['c'],'template':{'settings':{'default_pipeline':'p'}}}");
        rest.call(
                "PUT /_ingest/pipeline/p",
                "{'processors':[{'substring_complexity':{'field':'text','prefixes':['10%',3],'max_length':40}}]}");
    }

    @Test
    public void bulkThenRangeQueryAndAggregation() {
        JsonNode items = rest.bulk(
                "docs",
                List.of(
                        "{'text':'mississippi'}",
                        "{'text':{'secret':1}}",
                        "{'text':'011010011001011010010110011010011'}",
                        "{'other':1}",
                        "{'text':'" + "secret".repeat(7) + "'}",
                        "{'text':['aa','aa']}"));
        assertEquals(List.of("201", "400", "201", "400", "400", "201"), items.findValuesAsText("status"));
        assertTrue(items.at("/4/index/error/reason").asText().startsWith("field [text] is longer than"));
        assertFalse(items.toString().contains("secret"));

        assertEquals("0 2", rest.matching("docs", "{'range':{'complexity.delta':{'gt':2}}}"));
        JsonNode aggregations = rest.call(
                        "POST /docs/_search",
                        "{'aggs':{'h':{'histogram':{'field':'complexity.delta','interval':1},"
                                + "'aggs':{'top':{'max':{'field':'complexity.delta'}}}}}}")
                .get("aggregations");
        assertEquals(List.of("2", "0", "1"), aggregations.findValuesAsText("doc_count"));
        // A float would lose digits.
        assertEquals(20.0 / 7, aggregations.at("/h/buckets/0/top/value").asDouble(), 0);
        assertEquals(
                Json.parse("{'at_3':{'type':'double'},'pct_10':{'type':'double'},'pct_25':{'type':'double'},"
                        + "'pct_50':{'type':'double'},'pct_75':{'type':'double'}}"),
                rest.call("GET /docs/_mapping")
                        .at("/docs/mappings/properties/complexity/properties/prefix/properties"));
    }

    @Test
    public void badOptionsAreRefusedWhenThePipelineIsCreated() {
        String pipeline = "{'processors':[{'substring_complexity':{'field':'text',%s}}]}";
        rest.assertRefused(
                400,
                "[unit] must be one of [char, byte, token]",
                "PUT /_ingest/pipeline/q",
                pipeline.formatted("'unit':'word'"));
        rest.assertRefused(400, "[units]", "PUT /_ingest/pipeline/q", pipeline.formatted("'units':'char'"));
    }

    @Test
    public void errorFieldKeepsEveryDocument() {
        rest.call(
                "PUT /_ingest/pipeline/q",
                "{'processors':[{'substring_complexity':{'field':'m','role':'user',"
                        + "'properties':'length','max_length':3,'ignore_missing':true,"
                        + "'error_field':'complexity.error'}}]}");
        rest.call("PUT /kept", "{'settings':{'default_pipeline':'q'},'mappings':{'enabled':false}}");
        String turn = Json.tree(Json.strict("{'role':'user','content':'ab'}")).toString();
        rest.index(
                "kept",
                List.of(
                        "{'m':[" + turn + "],'complexity.error':'old'}",
                        "{'m':[" + turn + "," + turn + "],'complexity':{'length':1}}",
                        "{'m':'[REDACTED]'}",
                        "{'m':'" + "[".repeat(20_000) + "]".repeat(20_000) + "'}",
                        "{'m':'" + "[/*]*/".repeat(20_000) + "'}",
                        "{'m':" + turn + ",'complexity':'high'}",
                        "{}"));
        assertEquals(
                Json.parse("[{'length':2},{'error':'too_large'}," + "{'error':'not_chat'},".repeat(3) + "'high']"),
                Json.tree(rest.call("POST /kept/_search", "{'sort':'_doc'}").findValues("complexity")));
    }

    @Test
    public void commonProcessorOptionsWork() {
        JsonNode result = rest.call(
                "POST /_ingest/pipeline/_simulate",
                "{'docs':[{'_source':{'b':'abc'}}],'pipeline':{'processors':["
                        + "{'substring_complexity':{'field':'a','tag':'t','description':'d','ignore_failure':true}},"
                        + "{'substring_complexity':{'field':'a','on_failure':[{'substring_complexity':"
                        + "{'field':'_ingest.on_failure_processor_type','properties':['length']}}]}}]}}");
        assertEquals(Json.parse("{'b':'abc','complexity':{'length':20}}"), result.at("/docs/0/doc/_source"));
    }

    @Test
    public void theProcessorAndAScriptFindTheLoopInEachLayout() throws Exception {
        Path cases = Programs.PROJECT.resolve("src/cli/src/test/resources/cases");
        Map<String, String> fields = Map.of("turns", "messages", "otel-span", "attributes.gen_ai.output.messages");
        for (String name : fields.keySet()) {
            String params = "'field':'" + fields.get(name)
                    + "','role':'assistant','parts':['content','reasoning','tool_calls']";
            rest.call(
                    "PUT /_ingest/pipeline/q",
                    "{'processors':[{'substring_complexity':{'loop':true," + params + "}}]}");
            rest.call(
                    "PUT /" + name,
                    "{'settings':{'default_pipeline':'q'},'mappings':{'dynamic':false,'properties':"
                            + "{'complexity.loop.score':{'type':'double'}}}}");
            List<String> documents = Files.readAllLines(cases.resolve(name + ".jsonl"));
            rest.index(name, documents);
            String looping = IntStream.range(0, documents.size())
                    .filter(id -> !documents.get(id).contains("\"sound\""))
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(" "));
            assertEquals(
                    looping,
                    rest.ids(name, "{'size':20,'sort':'_doc','query':{'range':{'complexity.loop.score':{'gt':1}}}}"));
            assertEquals(
                    looping,
                    rest.ids(
                            name,
                            Scripts.search(
                                    "double",
                                    "loop.score",
                                    params,
                                    "'size':20,'sort':'_doc','query':{'query_string':{'query':'v:>1'}}")));
        }
    }
}
