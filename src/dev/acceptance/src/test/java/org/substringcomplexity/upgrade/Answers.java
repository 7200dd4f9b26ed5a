package org.substringcomplexity.upgrade;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.testing.Json;

/**
 * What a {@link SampleIndex} answers, by question. No answer holds the index's name, a score or a time.
 *
 * @param compressedBytes those of the aggregations, which a node with an earlier release does not give
 */
record Answers(Map<String, JsonNode> byQuestion, List<JsonNode> compressedBytes) {
    /** Each finds some documents of every batch, and not all. */
    private static final List<String> QUERIES = List.of(
            "{'range':{'complexity.repetition':{'gt':0.6}}}",
            "{'term':{'words.truncated':true}}",
            "{'range':{'text.chars.delta':{'gt':3.5,'lte':20}}}",
            "{'term':{'text.chars.settled_at':9}}",
            "{'term':{'text.cut.truncated':true}}",
            "{'exists':{'field':'text.cut.prefix.at_16'}}",
            "{'term':{'text.tokens.length':5}}",
            "{'match_phrase':{'text':'cheap boots cheap boots'}}",
            "{'nested':{'path':'parts','query':{'range':{'parts.text.delta':{'gt':3}}}}}");

    private static final String DOCUMENTS = """
            {'size':100,'sort':'id','fields':['*'],'docvalue_fields':['text.chars.*','text.cut.*','text.tokens.*'],
             'query':{'nested':{'path':'parts','query':{'exists':{'field':'parts.text'}},
               'inner_hits':{'_source':false,'docvalue_fields':['parts.text.*']}}}}""";

    /** At the low precision, the sketches of the long texts leave their sparse form. */
    private static final String AGGREGATIONS = """
            {'size':0,'aggs':{
              'source':{'substring_complexity':{'field':'text'}},
              'coarse':{'substring_complexity':{'field':'text.raw','unit':'byte','precision':6,'max_k':20}},
              'unmapped':{'substring_complexity':{'field':'absent'}},
              'lengths':{'stats':{'field':'text.cut.length'}},
              'groups':{'terms':{'field':'group','order':{'together.ratio':'asc'}},
                'aggs':{'together':{'substring_complexity':{'field':'text.raw'}}}}}}""";

    /** Asks the copies on the node that gets the requests. */
    static Answers of(Rest rest, SampleIndex index) {
        return of(rest, index, "_local");
    }

    /** @param preference the search parameter that picks the copies */
    static Answers of(Rest rest, SampleIndex index, String preference) {
        String path = "/" + index.name();
        String search = "POST " + path + "/_search?request_cache=false&allow_partial_search_results=false&preference="
                + preference;
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        answers.put("pipeline", rest.call("GET /_ingest/pipeline/measure").required("measure"));
        answers.put("mapping", rest.call("GET " + path + "/_mapping").required(index.name()));
        ObjectNode capabilities =
                rest.call("GET " + path + "/_field_caps?fields=*").withObjectProperty("fields");
        // The metadata fields and the key [inference] are the server's, and change with its release.
        capabilities.findParents("inference").forEach(type -> ((ObjectNode) type).remove("inference"));
        capabilities.properties().removeIf(field -> field.getKey().startsWith("_"));
        answers.put("field capabilities", capabilities);
        JsonNode hits = rest.call(search, DOCUMENTS).requiredAt("/hits/hits");
        for (JsonNode hit : hits) {
            String id = hit.required("_id").asText();
            answers.put("source of " + id, hit.required("_source"));
            answers.put("fields of " + id, hit.required("fields"));
            answers.put(
                    "nested fields of " + id,
                    Json.tree(hit.required("inner_hits").findValues("fields")));
        }
        for (String query : QUERIES) {
            List<String> ids = rest.call(search, "{'size':100,'sort':['text.chars.ratio','id'],'query':" + query + "}")
                    .findValuesAsText("_id");
            assertTrue(query + " found " + ids, !ids.isEmpty() && ids.size() < hits.size());
            answers.put(query, Json.tree(ids));
        }
        String dropped = "{'query':{'match_phrase':{'text':'cheap boots cheap boots cheap'}}}";
        assertFalse(dropped, rest.call(search, dropped).requiredAt("/hits/hits").has(0));
        JsonNode aggregations = rest.call(search, AGGREGATIONS).required("aggregations");
        answers.put("aggregations", aggregations);
        return new Answers(
                answers,
                aggregations.findParents("compressed_bytes").stream()
                        .map(result -> ((ObjectNode) result).remove("compressed_bytes"))
                        .toList());
    }

    /** Fails unless these are the answers for so many batches, with the documented values for the first text. */
    Answers assertHolds(int batches) {
        assertEquals(
                batches * SampleIndex.BATCH_SIZE,
                byQuestion.get("aggregations").at("/lengths/count").asInt());
        assertTrue(byQuestion.get("aggregations").at("/source/value").asDouble() > 100);
        assertEquals(Json.parse("4.0"), byQuestion.get("source of 0").at("/complexity/delta"));
        assertEquals(Json.parse("4.0"), byQuestion.get("fields of 0").at("/text.chars.delta/0"));
        assertEquals(Json.parse("4.0"), byQuestion.get("nested fields of 0").at("/0/parts.text.delta/0"));
        return this;
    }

    /** Fails at the first question that the others answer differently. */
    void assertSame(String when, Answers others) {
        assertEquals(when, byQuestion.keySet(), others.byQuestion.keySet());
        byQuestion.forEach(
                (question, answer) -> assertEquals(when + ": " + question, answer, others.byQuestion.get(question)));
    }
}
