package org.substringcomplexity.upgrade;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.TwoNodes;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.node.NodeConfig;

/** Two real nodes go from the released plugin to this one in turn, and answer as the released one at every step. */
@Category(Slow.class)
public class RollingUpgradeIT {
    private static final int BATCHES = 6;
    private static final SampleIndex INDEX = new SampleIndex("upgraded");

    /** The released plugin's answers after each batch. */
    private final List<Answers> expected = new ArrayList<>();

    private int written;

    @Test
    public void mixedVersionsGiveTheReleasedAnswers() throws Exception {
        NodeConfig released = Versions.releasedOrSkip();
        try (TwoNodes cluster = TwoNodes.start(released, released)) {
            SampleIndex.storePipeline(cluster.rest(0));
            recordExpected(cluster.rest(0));
            SampleIndex.create(cluster.rest(0), INDEX.name(), 1);
            INDEX.write(cluster.rest(0), written++);

            upgrade(cluster, 0);
            putOnePrimaryOnEachNode(cluster);
            for (int node = 0; node < 2; node++) {
                INDEX.write(cluster.rest(node), written++);
                assertEveryCopyAnswers(cluster, "mixed, after writes through node " + node);
            }

            upgrade(cluster, 1);
            INDEX.write(cluster.rest(1), written++);
            assertEveryCopyAnswers(cluster, "upgraded");
            assertEquals(
                    "green",
                    cluster.rest(1).call("GET /_cluster/health").get("status").asText());
        }
    }

    private void recordExpected(Rest rest) {
        SampleIndex reference = SampleIndex.create(rest, "reference", 1);
        for (int batch = 0; batch < BATCHES; batch++) {
            reference.write(rest, batch);
            expected.add(Answers.of(rest, reference).assertHolds(batch + 1));
        }
        rest.call("DELETE /reference");
    }

    /** The node misses a batch, which it must then recover from the other. */
    private void upgrade(TwoNodes cluster, int node) throws Exception {
        cluster.stop(node);
        INDEX.write(cluster.rest(1 - node), written++);
        cluster.node(node).removePlugin();
        cluster.node(node).installPlugin(Versions.current().plugin());
        cluster.rejoin(node);
        cluster.awaitGreen();
        cluster.rest(node).call("POST /" + INDEX.name() + "/_refresh");
        assertEveryCopyAnswers(cluster, "after the upgrade of node " + node);
    }

    /** Node 0's restart left both primaries on node 1. With one on each, each version replicates to the other. */
    private static void putOnePrimaryOnEachNode(TwoNodes cluster) {
        Rest rest = cluster.rest(0);
        rest.call(
                "POST /_cluster/reroute",
                "{'commands':[{'cancel':{'index':'%s','shard':0,'node':'%s','allow_primary':true}}]}"
                        .formatted(INDEX.name(), TwoNodes.name(1)));
        cluster.awaitGreen();
        JsonNode copies = rest.call("GET /_cat/shards/" + INDEX.name() + "?format=json&s=shard");
        assertEquals(
                List.of(TwoNodes.name(0), TwoNodes.name(1)),
                copies.valueStream()
                        .filter(copy -> copy.get("prirep").asText().equals("p"))
                        .map(copy -> copy.get("node").asText())
                        .toList());
    }

    /** Each node asks its own copies and then the other's, so the aggregation crosses the wire in both directions. */
    private void assertEveryCopyAnswers(TwoNodes cluster, String when) {
        List<List<JsonNode>> sizes = new ArrayList<>();
        for (int asked = 0; asked < 2; asked++) {
            for (int holder = 0; holder < 2; holder++) {
                Answers answers = Answers.of(cluster.rest(asked), INDEX, "_only_nodes:" + TwoNodes.name(holder));
                expected.get(written - 1)
                        .assertSame(when + ", node " + asked + " reading from node " + holder, answers);
                sizes.add(answers.compressedBytes());
            }
        }
        // Node 0 is upgraded first, and gives sizes from either release's sketches.
        assertFalse(when, sizes.get(0).isEmpty());
        assertEquals(
                when,
                1,
                sizes.stream().filter(given -> !given.isEmpty()).distinct().count());
        assertEquals(when, sizes.get(0), sizes.get(1));
    }
}
