package org.substringcomplexity.benchmark;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.installer.ElasticsearchSetup;
import org.substringcomplexity.installer.Layout;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;

/** Bulk indexing of 1 KB documents on the real node, by one client, in turns after a warm-up. */
record BulkTable(Path data) {
    private static final int BATCH = 1000;
    private static final int BATCHES = 4;
    private static final int PASSES = 2;
    private static final int WARM_UP_ROUNDS = 8;
    private static final int ROUNDS = 31;

    /** A way to get the values into an index. The first is the baseline. */
    private enum Way {
        PRECOMPUTED("precomputed", true, "", ""),
        IDLE("precomputed, through a pipeline that does nothing", true, "'field':'absent','ignore_missing':true", ""),
        PROCESSOR("the processor", false, "'field':'message'", ""),
        WITH_LOOP("the processor with loop", false, "'field':'message','loop':true", ""),
        FIELD_TYPE(
                "the field type",
                false,
                "",
                "'message':{'type':'text','fields':{'complexity':{'type':'substring_complexity'}}}"),
        FILTER("precomputed, with the token filter", true, "", "'message':{'type':'text','analyzer':'filtered'}");

        private final String description;
        private final boolean sendsValues;
        private final String processor;
        private final String mapping;

        Way(String description, boolean sendsValues, String processor, String mapping) {
            this.description = description;
            this.sendsValues = sendsValues;
            this.processor = processor;
            this.mapping = mapping;
        }

        void install(JsonClient client) {
            if (!processor.isEmpty()) {
                String pipeline = "{'processors':[{'substring_complexity':{" + processor + "}}]}";
                client.call("PUT", "/_ingest/pipeline/" + this, Json.parse(pipeline));
            }
        }

        String indexDefinition() {
            return "{'settings':{'default_pipeline':'" + (processor.isEmpty() ? "_none" : this)
                    + (this == FILTER
                            ? "','analysis.analyzer.filtered':{'tokenizer':'standard',"
                                    + "'filter':['lowercase','substring_complexity']}"
                            : "'")
                    + "},'mappings':{'properties':{" + mapping + "}}}";
        }
    }

    void print() throws IOException, InterruptedException {
        List<String> texts = Corpus.pieces(data.resolve(Corpus.ENGLISH), 1024, BATCH * BATCHES);
        List<byte[]> bare = batches(texts, false);
        List<byte[]> withValues = batches(texts, true);
        Way[] ways = Way.values();
        double[][] rates = new double[ways.length][ROUNDS];
        try (LocalNode node = LocalNode.install(NodeConfig.fromBuild("2g", Map.of()))) {
            JsonClient client = node.start().client();
            ElasticsearchSetup.install(client, Layout.DEFAULT);
            for (Way way : ways) {
                way.install(client);
            }
            for (int turn = -WARM_UP_ROUNDS; turn < ROUNDS; turn++) {
                // Each comes first in turn, as one index's clean-up slows the next.
                for (int step = 0; step < ways.length; step++) {
                    Way way = ways[Math.floorMod(turn + step, ways.length)];
                    rates[way.ordinal()][Math.max(turn, 0)] =
                            documentsPerSecond(client, way.indexDefinition(), way.sendsValues ? withValues : bare);
                }
            }
        }
        Table.start("Bulk indexing, median of " + ROUNDS + " rounds", "values", "documents/s", "over precomputed");
        for (Way way : ways) {
            double[] own = rates[way.ordinal()];
            double[] ratios = new double[ROUNDS];
            Arrays.setAll(ratios, round -> own[round] / rates[0][round]);
            Table.row("%s | %,.0f | %s", way.description, Race.Figure.of(own).median(), Race.Figure.of(ratios));
        }
    }

    private static List<byte[]> batches(List<String> texts, boolean withValues) {
        List<byte[]> batches = new ArrayList<>();
        for (int start = 0; start < texts.size(); start += BATCH) {
            StringBuilder lines = new StringBuilder();
            for (String text : texts.subList(start, start + BATCH)) {
                ObjectNode document = JsonText.MAPPER.createObjectNode().put("message", text);
                if (withValues) {
                    document.set(
                            "complexity",
                            Json.tree(StoredValue.toObject(
                                    StoredValue.listFor(Options.DEFAULT), SubstringComplexity.of(text))));
                }
                lines.append("{\"index\":{}}\n").append(document).append('\n');
            }
            batches.add(lines.toString().getBytes(StandardCharsets.UTF_8));
        }
        return batches;
    }

    private static double documentsPerSecond(JsonClient client, String indexDefinition, List<byte[]> batches) {
        client.call("PUT", "/complexity-bulk", Json.parse(indexDefinition));
        long start = System.nanoTime();
        for (int i = 0; i < PASSES * BATCHES; i++) {
            JsonClient.Response response =
                    client.bulk("/complexity-bulk/_bulk?filter_path=errors", batches.get(i % BATCHES));
            if (JsonClient.require("bulk", response).get("errors").asBoolean()) {
                throw new IllegalStateException("a document was refused");
            }
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        client.call("DELETE", "/complexity-bulk", null);
        return PASSES * BATCHES * BATCH / seconds;
    }
}
