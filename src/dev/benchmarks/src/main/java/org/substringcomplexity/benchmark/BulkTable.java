package org.substringcomplexity.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.installer.ElasticsearchSetup;
import org.substringcomplexity.installer.Layout;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.testing.Json;

/** Bulk indexing of 1 KB documents on the real node, by one client, in turns after a warm-up. */
record BulkTable(Path data) {
    private static final int BATCH = 1000;
    private static final int BATCHES = 4;
    private static final int PASSES = 2;
    private static final int WARM_UP_ROUNDS = 8;
    private static final int ROUNDS = 31;
    private static final List<StoredValue> VALUES = StoredValue.listFor(Options.DEFAULT);

    /** A way to get the values into an index, by its processor's options or else with values that are sent. */
    private record Way(String description, String processor, String message, boolean sendsValues) {}

    /** The first is the baseline. */
    private static final List<Way> WAYS = List.of(
            new Way("precomputed", "", "", true),
            new Way("precomputed, through an idle pipeline", "'field':'absent','ignore_missing':true", "", true),
            new Way("the processor", "'field':'message'", "", false),
            new Way("the processor with loop", "'field':'message','loop':true", "", false),
            new Way("the field type", "", "'fields':{'complexity':{'type':'substring_complexity'}}", false),
            new Way("precomputed, with the token filter", "", "'analyzer':'filtered'", true));

    private static void createIndex(JsonClient client, Way way) {
        String pipeline = "{'processors':[{'substring_complexity':{" + way.processor + "}}]}";
        if (!way.processor.isEmpty()) {
            client.call("PUT", "/_ingest/pipeline/bulk", Json.parse(pipeline));
        }
        String analyzer =
                ",'analysis.analyzer.filtered':{'tokenizer':'standard','filter':['lowercase','substring_complexity']}";
        String settings = "'default_pipeline':" + (way.processor.isEmpty() ? "'_none'" : "'bulk'")
                + (way.message.contains("filtered") ? analyzer : "");
        String mapping = way.message.isEmpty() ? "" : "'message':{'type':'text'," + way.message + "}";
        String index = "{'settings':{" + settings + "},'mappings':{'properties':{" + mapping + "}}}";
        client.call("PUT", "/complexity-bulk", Json.parse(index));
    }

    void print(JsonClient client) throws Exception {
        List<String> texts = Corpus.pieces(data.resolve(Corpus.ENGLISH), 1024, BATCH * BATCHES);
        List<byte[]> bare = new ArrayList<>();
        List<byte[]> withValues = new ArrayList<>();
        for (int start = 0; start < texts.size(); start += BATCH) {
            bare.add(request(texts.subList(start, start + BATCH), (n, text) -> Map.of("message", text)));
            withValues.add(request(texts.subList(start, start + BATCH), BulkTable::withValues));
        }
        double[][] rates = new double[WAYS.size()][ROUNDS];
        ElasticsearchSetup.install(client, Layout.DEFAULT);
        for (int turn = -WARM_UP_ROUNDS; turn < ROUNDS; turn++) {
            // Each comes first in turn, as one index's clean-up slows the next.
            for (int step = 0; step < WAYS.size(); step++) {
                int way = Math.floorMod(turn + step, WAYS.size());
                createIndex(client, WAYS.get(way));
                rates[way][Math.max(turn, 0)] =
                        documentsPerSecond(client, WAYS.get(way).sendsValues ? withValues : bare);
            }
        }
        Table.start("Bulk indexing, median of " + ROUNDS + " rounds", "values | documents/s | over precomputed");
        for (Way way : WAYS) {
            double[] own = rates[WAYS.indexOf(way)];
            double[] ratios = new double[ROUNDS];
            Arrays.setAll(ratios, round -> own[round] / rates[0][round]);
            double rate = Race.Figure.of(own, ROUNDS).median();
            Table.row("%s | %,.0f | %s", way.description, rate, Race.Figure.of(ratios, ROUNDS));
        }
    }

    /** Returns a bulk request with a document for each text, made from its number and the text. */
    static byte[] request(List<String> texts, BiFunction<Integer, String, Map<String, Object>> document) {
        return IntStream.range(0, texts.size())
                .mapToObj(n -> "{\"index\":{}}\n" + Json.tree(new TreeMap<>(document.apply(n, texts.get(n)))) + "\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    static void send(JsonClient client, String index, byte[] request) {
        JsonClient.Response response = client.bulk("/" + index + "/_bulk?filter_path=errors", request);
        if (JsonClient.require("bulk", response).get("errors").asBoolean()) {
            throw new IllegalStateException("a document was refused");
        }
    }

    private static Map<String, Object> withValues(int number, String text) {
        return Map.of("message", text, "complexity", StoredValue.toObject(VALUES, SubstringComplexity.of(text)));
    }

    private static double documentsPerSecond(JsonClient client, List<byte[]> batches) {
        long start = System.nanoTime();
        for (int i = 0; i < PASSES * BATCHES; i++) {
            send(client, "complexity-bulk", batches.get(i % BATCHES));
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        client.call("DELETE", "/complexity-bulk", null);
        return PASSES * BATCHES * BATCH / seconds;
    }
}
