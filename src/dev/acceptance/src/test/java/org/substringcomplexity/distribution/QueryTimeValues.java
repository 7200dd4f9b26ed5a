package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** An index that knows nothing of the plugin, on which the script language must give the processor's values. */
final class QueryTimeValues {
    private static final String STUCK = "So. " + "Let me 😀 check. ".repeat(20);
    private static final List<String> PARAMS = List.of(
            "'field':'in.m'",
            "'field':'in.m','unit':'byte','normalize':['lowercase']",
            "'field':'in.m','unit':'token'",
            "'field':'chat','role':'assistant','parts':['content','reasoning','tool_calls']");

    /** OpenSearch skips shards for a range query on a field that the request defines. Seven shards would show that. */
    private static final String RANGE =
            Tested.ELASTICSEARCH ? "{'range':{'v':{'gt':2}}}" : "{'query_string':{'query':'v:>2'}}";

    private QueryTimeValues() {}

    private static List<String> documents() throws IOException {
        List<Object> texts = new ArrayList<>(List.of(STUCK, List.of("abab", List.of(STUCK, 7)), "Other. " + STUCK));
        for (String line :
                Files.readAllLines(Programs.PROJECT.resolve("src/elasticsearch/src/test/resources/vectors.ndjson"))) {
            texts.add(Json.parse(line).required("value"));
        }
        List<String> documents = new ArrayList<>(List.of("{'@timestamp':0,'n':0}"));
        for (Object text : texts) {
            int n = documents.size();
            String chat = "[{'role':'user','content':'why'},{'role':'assistant','reasoning':'hm','content':"
                    + Json.tree(text) + "}]";
            documents.add("{'@timestamp':" + n + ",'n':" + n
                    + (n % 2 == 0 ? ",'in.m':" + Json.tree(text) : ",'in':{'m':" + Json.tree(text) + "}") + ",'chat':"
                    + (n % 3 == 0 ? Json.tree(Json.strict(chat)) : chat) + "}");
        }
        return documents;
    }

    static void write(Rest rest, String index, String settings) throws IOException {
        rest.call(
                "PUT /" + index,
                "{'settings':{" + settings + "'number_of_shards':7,'number_of_replicas':0},'mappings':{'properties':{"
                        + "'in.m':{'type':'text'},'chat':{'type':'object','enabled':false},'n':{'type':'long'}}}}");
        rest.index(index, documents());
    }

    static void check(Rest rest, String index) throws IOException {
        for (String params : PARAMS) {
            List<JsonNode> processed = rest.call(
                            "POST /_ingest/pipeline/_simulate",
                            "{'pipeline':{'processors':[{'substring_complexity':{" + params
                                    + ",'loop':true,'prefixes':['10%',4],'ignore_missing':true}}]},'docs':["
                                    + documents().stream()
                                            .map(document -> "{'_source':" + document + "}")
                                            .collect(Collectors.joining(","))
                                    + "]}")
                    .findValues("_source");
            for (String name : List.of("delta", "k", "prefix.pct_10", "prefix.at_4", "loop.score", "loop.start")) {
                checkValue(
                        rest,
                        index,
                        name,
                        params,
                        processed.stream()
                                .map(source -> source.at("/complexity/" + name.replace('.', '/')))
                                .toList());
            }
        }
        JsonNode pieces = search(
                rest,
                index,
                Scripts.search(
                        "keyword",
                        "loop.piece",
                        PARAMS.get(0),
                        "'query':{'range':{'n':{'lte':3}}},'aggs':{'t':{'terms':{'field':'v'}}}"));
        assertEquals(Json.parse("[{'key':'. Let me 😀 check','doc_count':3}]"), pieces.at("/aggregations/t/buckets"));
    }

    private static JsonNode search(Rest rest, String index, String body) {
        return rest.call("POST /" + index + "/_search?size=100&allow_partial_search_results=false", body);
    }

    private static void checkValue(Rest rest, String index, String name, String params, List<JsonNode> expected) {
        String type = expected.get(1).isInt() ? "long" : "double";
        JsonNode all = search(
                rest,
                index,
                Scripts.search(
                        type,
                        name,
                        params,
                        "'fields':['v'],'sort':'n','aggs':{'s':{'stats':{'field':'v'}},'t':{'terms':{'field':'v',"
                                + "'size':100}}}"));
        assertEquals(
                name + params,
                expected,
                all.at("/hits/hits")
                        .valueStream()
                        .map(hit -> hit.at("/fields/v/0"))
                        .toList());
        double[] present = expected.stream()
                .filter(JsonNode::isNumber)
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        assertEquals(present.length, all.at("/aggregations/s/count").asInt());
        assertEquals(Arrays.stream(present).sum(), all.at("/aggregations/s/sum").asDouble(), 1e-9);
        assertEquals(
                Arrays.stream(present).boxed().collect(Collectors.toSet()),
                all.at("/aggregations/t").findValues("key").stream()
                        .map(JsonNode::asDouble)
                        .collect(Collectors.toSet()));

        List<Integer> numbers = IntStream.range(0, expected.size()).boxed().toList();
        assertEquals(
                numbers.stream()
                        .filter(n -> expected.get(n).asDouble() > 2)
                        .map(String::valueOf)
                        .toList(),
                search(rest, index, Scripts.search(type, name, params, "'query':" + RANGE + ",'sort':'n'"))
                        .findValuesAsText("_id"));
        List<String> descending = numbers.stream()
                .sorted(Comparator.comparingDouble(n -> -expected.get(n).asDouble(-1)))
                .map(String::valueOf)
                .toList();
        for (String sort : Tested.andOnElasticsearch(List.of(Scripts.sort(name, params)), "{'v':'desc'}")) {
            assertEquals(
                    sort,
                    descending,
                    search(rest, index, Scripts.search(type, name, params, "'sort':[" + sort + ",'n']"))
                            .findValuesAsText("_id"));
        }
    }
}
