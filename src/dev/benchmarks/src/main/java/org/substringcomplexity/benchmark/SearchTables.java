package org.substringcomplexity.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;

/** Searches on the real node. */
record SearchTables(Path data) {
    private static final int DOCUMENTS = 20_000;
    private static final int ROUNDS = 31;

    void print(JsonClient client) throws Exception {
        index(client, "long", Corpus.pieces(data.resolve(Corpus.ENGLISH), 1024, DOCUMENTS), 1);
        Table.start("A range query at query time, over one on an absent field", "value | documents/s | ratio");
        String range = "{'runtime_mappings':{'v':{'type':'double','script':{'lang':'substring_complexity',"
                + "'source':'%s','params':{'field':'%s'}}}},'query':{'range':{'v':{'gt':1}}}}";
        for (String value : List.of("loop.score", "delta")) {
            Race.Rival present = searching(client, "long", range.formatted(value, "message"));
            Race.Outcome race = race(ROUNDS, present, searching(client, "long", range.formatted(value, "absent")));
            Table.row("%s | %,.0f | %s", value, DOCUMENTS / race.first(), race.ratio());
        }
    }

    void buckets(JsonClient client) throws Exception {
        List<String> values = Corpus.pieces(data.resolve(Corpus.ENGLISH), 200, DOCUMENTS);
        Table.start("4 MB of English under terms, on a node", "buckets | time over Deflater");
        String terms = "{'aggs':{'t':{'terms':{'field':'n','size':1000},"
                + "'aggs':{'c':{'substring_complexity':{'field':'message'}}}}}}";
        for (int buckets : new int[] {1, 10, 100, 1000}) {
            index(client, "in" + buckets, values, buckets);
            Race.Outcome race = race(9, searching(client, "in" + buckets, terms), Corpus.deflating(values));
            Table.row("%,d | %s", buckets, race.ratio());
        }
    }

    void highlights(JsonClient client) throws Exception {
        List<String> texts = Corpus.pieces(data.resolve(Corpus.ENGLISH), 16_000, 100);
        texts.replaceAll(text -> text + " The ferry is late.".repeat(20));
        index(client, "hits", texts, 1);
        Table.start("Highlighting 100 hits of 16 KB that end in a loop", "fragments | time over plain");
        for (int fragments : new int[] {5, 0}) {
            String search = "{'size':100,'_source':false,'query':{'term':{'message':'ferry'}},'highlight':"
                    + "{'type':'%s','number_of_fragments':" + fragments + ",'fields':{'message':{}}}}";
            Function<String, Race.Rival> highlighting =
                    type -> () -> client.call("POST", "/hits/_search", Json.parse(search.formatted(type)))
                            .requiredAt("/hits/hits/99/highlight")
                            .size();
            Race.Outcome race = race(ROUNDS, highlighting.apply("substring_complexity"), highlighting.apply("plain"));
            Table.row("%d | %s", fragments, race.ratio());
        }
    }

    /** Warms up for as many rounds as it then times. */
    private static Race.Outcome race(int rounds, Race.Rival first, Race.Rival second) throws Exception {
        Race.of(rounds, first, second);
        return Race.of(rounds, first, second);
    }

    /** One segment keeps a search on one thread. The documents go to the buckets in turn. */
    private static void index(JsonClient client, String index, List<String> texts, int buckets) {
        String mappings = "{'mappings':{'properties':{'n':{'type':'long'},'message':{'type':'text'}}}}";
        client.call("PUT", "/" + index, Json.parse(mappings));
        BulkTable.send(client, index, BulkTable.request(texts, (n, text) -> Map.of("n", n % buckets, "message", text)));
        client.call("POST", "/" + index + "/_forcemerge?max_num_segments=1", null);
        client.call("POST", "/" + index + "/_refresh", null);
    }

    private static Race.Rival searching(JsonClient client, String index, String search) {
        String path = "/" + index + "/_search?size=0&request_cache=false&track_total_hits=true";
        return () -> client.call("POST", path, Json.parse(search)).size();
    }
}
