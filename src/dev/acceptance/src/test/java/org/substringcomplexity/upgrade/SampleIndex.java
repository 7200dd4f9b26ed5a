package org.substringcomplexity.upgrade;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/**
 * An index of two shards that uses all that the plugin stores, mostly with default options. Its mapping is strict, so
 * a processor that writes a new key fails.
 */
record SampleIndex(String name) {
    static final int SHARDS = 2;
    static final int BATCH_SIZE = 8;

    private static final String PIPELINE = """
            {'processors':[
              {'substring_complexity':{'field':'text'}},
              {'substring_complexity':{'field':'text','target_field':'words','unit':'token','analyzer':'whitespace',
                'normalize':['nfc','lowercase','whitespace'],'properties':['delta','prefix'],'prefixes':['10%',4],
                'algorithm':'amortized','max_length':12,'on_overflow':'truncate','ignore_missing':true}}]}""";

    private static final String DEFINITION = """
            {'settings':{'number_of_shards':%d,'number_of_replicas':%d,'default_pipeline':'measure','analysis':{
               'filter':{'twice':{'type':'substring_complexity','max_repeat':2}},
               'analyzer':{'unstuffed':{'tokenizer':'standard','filter':['twice']}}}},
             'mappings':{'dynamic':'strict','properties':{
               'id':{'type':'integer'},
               'group':{'type':'keyword'},
               'text':{'type':'text','analyzer':'unstuffed','search_analyzer':'standard','fields':{
                 'raw':{'type':'keyword'},
                 'chars':{'type':'substring_complexity'%s},
                 'cut':{'type':'substring_complexity','unit':'byte','normalize':['nfc','lowercase','whitespace'],
                   'prefixes':['10%%',16],'algorithm':'worst_case','max_length':40,'on_overflow':'truncate'},
                 'tokens':{'type':'substring_complexity','unit':'token','analyzer':'unstuffed',
                   'properties':['delta','length']}}},
               'parts':{'type':'nested','properties':{'text':{'type':'substring_complexity'}}},
               'complexity':{'properties':{
                 'delta':{'type':'double'},'k':{'type':'integer'},'length':{'type':'integer'},
                 'ratio':{'type':'double'},'repetition':{'type':'double'},'settled_at':{'type':'integer'},
                 'prefix.pct_25':{'type':'double'},'prefix.pct_50':{'type':'double'},
                 'prefix.pct_75':{'type':'double'}}},
               'words':{'properties':{'delta':{'type':'double'},'truncated':{'type':'boolean'},
                 'prefix.pct_10':{'type':'double'},'prefix.at_4':{'type':'double'}}}}}}""";

    /** Stores the pipeline that every such index uses. */
    static void storePipeline(Rest rest) {
        rest.call("PUT /_ingest/pipeline/measure", PIPELINE);
    }

    static SampleIndex create(Rest rest, String name, int replicas) {
        return create(rest, name, replicas, true);
    }

    /** @param loop false for the oldest release, which lacks the option */
    static SampleIndex create(Rest rest, String name, int replicas, boolean loop) {
        rest.call(
                "PUT /" + name + "?wait_for_active_shards=all",
                DEFINITION.formatted(SHARDS, replicas, loop ? ",'loop':true" : ""));
        return new SampleIndex(name);
    }

    /** Writes the documents of a batch, which depend only on its number, to every copy that is up, and refreshes. */
    void write(Rest rest, int batch) {
        Random random = new Random(batch);
        // None is of a kind whose loop score differs between releases; docs/reference/upgrading.md lists those.
        List<Object> texts = List.of(
                "mississippi",
                "",
                "cheap boots ".repeat(8 + batch) + "today",
                "  Cafe\u0301  CAFÉ\tΟΔΟΣ 😀😀 " + batch,
                List.of("abab", "baba", "ba" + batch),
                String.join("\n", Words.logLines(random, 5)),
                Words.spell(Words.random(random, 3000, 2), 'a'),
                Words.spell(Words.random(random, 70, 20), 'a').repeat(4));
        assertEquals(BATCH_SIZE, texts.size());
        for (int i = 0; i < BATCH_SIZE; i++) {
            int id = batch * BATCH_SIZE + i;
            List<Map<String, Object>> parts = List.of(Map.of("text", texts.get(i)), Map.of("text", "aaaa"));
            JsonNode document = Json.tree(Map.of("id", id, "group", "g" + i % 3, "text", texts.get(i), "parts", parts));
            JsonNode written = rest.client().call("PUT", "/" + name + "/_doc/" + id, document);
            assertEquals(written.toString(), 0, written.at("/_shards/failed").asInt(-1));
        }
        rest.call("POST /" + name + "/_refresh");
    }
}
