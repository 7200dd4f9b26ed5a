package org.substringcomplexity.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;

/** An index that does not use the plugin, though its names resemble the plugin's, and a broad set of requests to it. */
final class PlainIndex {
    /** A timed refresh would make the number of segments, and so the statistics, depend on the machine's speed. */
    private static final String DEFINITION = """
            {'settings':{'number_of_replicas':0,'refresh_interval':-1,'mapping.total_fields.limit':9},
             'mappings':{'properties':{
              'm':{'type':'text','store':true,'fields':{'raw':{'type':'keyword'}}},'at':{'type':'date'},
              'complexity':{'properties':{'delta':{'type':'double'}}},
              'substring':{'type':'keyword'},'n':{'type':'nested','properties':{'k':{'type':'long'}}}}}}""";

    private static final List<String> PATTERNS =
            List.of("*", "*complexity*", "*substring*", "*admission", "_sub*", "*y*");

    /** Each has a place for a pattern of fields. */
    private static final List<String> SEARCHES = List.of(
            "{'docvalue_fields':['%s']}",
            "{'docvalue_fields':[{'field':'%s','format':'0.00'}]}",
            "{'fields':['%s']}",
            "{'fields':[{'field':'%s','format':'epoch_millis','include_unmapped':true}]}",
            "{'stored_fields':['%s']}",
            "{'_source':['%s']}",
            "{'query':{'exists':{'field':'%s'}}}",
            "{'query':{'query_string':{'query':'4','fields':['%s']}}}",
            "{'query':{'query_string':{'query':'bo* OR bots~ OR [a TO c] OR /b.*/','fields':['%s']}}}",
            "{'query':{'query_string':{'query':'*','default_field':'%s'}}}",
            "{'query':{'simple_query_string':{'query':'boots','fields':['%s']}}}",
            "{'query':{'multi_match':{'query':'4','fields':['%s'],'type':'cross_fields'}}}",
            "{'query':{'multi_match':{'query':'boots','fields':['%s'],'type':'phrase_prefix'}}}",
            "{'query':{'match':{'m':'boots'}},'highlight':{'require_field_match':false,'fields':{'%s':{}}}}",
            "{'query':{'nested':{'path':'n','query':{'match_all':{}},'inner_hits':{'docvalue_fields':['%s']}}}}",
            "{'aggs':{'t':{'top_hits':{'docvalue_fields':['%s']}}}}");

    private static final List<String> READS = List.of(
            "_mapping/field/%s",
            "_field_caps?fields=%s",
            "_termvectors/0?fields=%s",
            "_doc/0?stored_fields=%s",
            "_explain/0?q=4&df=%s",
            "_validate/query?q=4&df=%s&explain",
            "_count?q=4&df=%s",
            "_stats/docs,fielddata?fields=%s&filter_path=**.count,**.fielddata");

    /** They differ from one run to the next. */
    private static final List<String> UNSTABLE =
            List.of("took", "node", "index_uuid", "uuid", "creation_date", "build_time_in_millis");

    /** Where a pattern matches all fields, these follow the order of a hash set, which differs between JVMs. */
    private static final List<String> ORDERED_BY_CHANCE = List.of("reason", "details", "explanations");

    private PlainIndex() {}

    /** Makes the index, and returns each request's status and body. */
    static Map<String, JsonNode> answers(Rest rest) {
        Map<String, JsonNode> answers = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> ask = (request, body) -> {
            JsonClient.Response response = rest.send(request, body);
            boolean allFields = (request + " " + body).matches(".*('\\*'|df=\\*[& ]).*");
            Stream.concat(UNSTABLE.stream(), allFields ? ORDERED_BY_CHANCE.stream() : Stream.empty())
                    .forEach(key ->
                            response.body().findParents(key).forEach(parent -> ((ObjectNode) parent).remove(key)));
            // A reason can name the index with its random id.
            String stable = response.body().toString().replaceAll("\\[plain/[^]]+]", "[plain]");
            answers.put(request + " " + body, Json.tree(List.of(response.status(), Json.parse(stable))));
        };
        rest.call("PUT /plain", DEFINITION);
        ask.accept("PUT /plain/_doc/0", "{'m':'boots','at':5,'complexity':{'delta':4},'substring':'4','n':{'k':1}}");
        ask.accept("PUT /plain/_doc/1", "{'m':'more boots','last':1}");
        ask.accept("PUT /plain/_doc/2", "{'beyond_the_limit':1}");
        ask.accept("PUT /plain/_doc/3", "{'at':'never'}");
        ask.accept("POST /plain/_update/1?refresh", "{'doc':{'complexity.delta':2}}");
        ask.accept("POST /plain/_analyze", "{'field':'m','text':'a b a b'}");
        ask.accept("GET /plain", null);
        ask.accept("POST /plain/_search", "{'sort':'complexity.delta','aggs':{'c':{'cardinality':{'field':'m.raw'}}}}");
        for (String pattern : PATTERNS) {
            SEARCHES.forEach(search -> ask.accept("POST /plain/_search", search.formatted(pattern)));
            READS.forEach(read -> ask.accept("GET /plain/" + read.formatted(pattern), null));
        }
        return answers;
    }
}
