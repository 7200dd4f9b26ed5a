package org.substringcomplexity.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;

/** Searches on the real node. */
record SearchTables(Path data) {
    private static final int DOCUMENTS = 20_000;
    private static final int ROUNDS = 31;

    void print() throws IOException, InterruptedException {
        try (LocalNode node = LocalNode.install(NodeConfig.fromBuild("2g", Map.of()))) {
            JsonClient client = node.start().client();
            index(client, "long", Corpus.pieces(data.resolve(Corpus.ENGLISH), 1024, DOCUMENTS), 1);
            Table.start(
                    "A range query at query time, over one on a field that no document has",
                    "value",
                    "documents/s",
                    "ratio");
            for (String value : List.of("loop.score", "delta")) {
                Race.Outcome race = race(ROUNDS, range(client, value, "message"), range(client, value, "absent"));
                Table.row("%s | %,.0f | %s", value, DOCUMENTS / race.first(), race.ratio());
            }
        }
    }

    void buckets() throws IOException, InterruptedException {
        try (LocalNode node = LocalNode.install(NodeConfig.fromBuild("2g", Map.of()))) {
            JsonClient client = node.start().client();
            List<String> values = Corpus.pieces(data.resolve(Corpus.ENGLISH), 200, DOCUMENTS);
            Table.start("4 MB of English under terms, on a node", "buckets", "time over Deflater");
            for (int buckets : new int[] {1, 10, 100, 1000}) {
                index(client, "in" + buckets, values, buckets);
                Race.Rival search = searching(
                        client,
                        "in" + buckets,
                        "{'aggs':{'t':{'terms':{'field':'n','size':1000},"
                                + "'aggs':{'c':{'substring_complexity':{'field':'message'}}}}}}");
                Table.row(
                        "%,d | %s",
                        buckets, race(9, search, Corpus.deflating(values)).ratio());
            }
        }
    }

    void highlights() throws IOException, InterruptedException {
        try (LocalNode node = LocalNode.install(NodeConfig.fromBuild("2g", Map.of()))) {
            JsonClient client = node.start().client();
            List<String> pieces = Corpus.pieces(data.resolve(Corpus.ENGLISH), 16_000, 100);
            index(
                    client,
                    "hits",
                    pieces.stream()
                            .map(text -> text + " The ferry is late.".repeat(20))
                            .toList(),
                    1);
            Table.start("Highlighting 100 hits of 16 KB that end in a loop", "fragments", "time over plain");
            for (int fragments : new int[] {5, 0}) {
                String search = "{'size':100,'_source':false,'query':{'term':{'message':'ferry'}},'highlight':"
                        + "{'type':'%s','number_of_fragments':" + fragments + ",'fields':{'message':{}}}}";
                Function<String, Race.Rival> highlighting =
                        type -> () -> client.call("POST", "/hits/_search", Json.parse(search.formatted(type)))
                                .requiredAt("/hits/hits/99/highlight")
                                .size();
                Table.row(
                        "%d | %s",
                        fragments,
                        race(ROUNDS, highlighting.apply("substring_complexity"), highlighting.apply("plain"))
                                .ratio());
            }
        }
    }

    /** Warms up for as many rounds as it then times. */
    private static Race.Outcome race(int rounds, Race.Rival first, Race.Rival second)
            throws IOException, InterruptedException {
        for (int round = 0; round < rounds; round++) {
            first.run();
            second.run();
        }
        return Race.of(rounds, first, second);
    }

    /** One segment keeps a search on one thread. The documents go to the buckets in turn. */
    private static void index(JsonClient client, String index, List<String> texts, int buckets) {
        client.call(
                "PUT",
                "/" + index,
                Json.parse("{'mappings':{'properties':{'n':{'type':'long'}," + "'message':{'type':'text'}}}}"));
        StringBuilder lines = new StringBuilder();
        for (int n = 0; n < texts.size(); n++) {
            lines.append("{\"index\":{}}\n")
                    .append(Json.tree(Map.of("n", n % buckets, "message", texts.get(n))))
                    .append('\n');
        }
        JsonClient.require(
                "bulk",
                client.bulk(
                        "/" + index + "/_bulk?filter_path=errors",
                        lines.toString().getBytes(StandardCharsets.UTF_8)));
        client.call("POST", "/" + index + "/_forcemerge?max_num_segments=1", null);
        client.call("POST", "/" + index + "/_refresh", null);
    }

    private static Race.Rival searching(JsonClient client, String index, String search) {
        return () -> client.call(
                        "POST",
                        "/" + index + "/_search?size=0&request_cache=false&track_total_hits=true",
                        Json.parse(search))
                .at("/hits/total/value")
                .asLong();
    }

    private static Race.Rival range(JsonClient client, String value, String field) {
        return searching(
                client,
                "long",
                "{'runtime_mappings':{'v':{'type':'double','script':{'lang':'substring_complexity','source':'" + value
                        + "','params':{'field':'" + field + "'}}}},'query':{'range':{'v':{'gt':1}}}}");
    }
}
