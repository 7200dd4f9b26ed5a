package org.substringcomplexity.distribution;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;

/** A cluster of two real nodes, 0 and 1, each with its own plugin zip, heap and settings. One may be down at a time. */
public final class TwoNodes implements AutoCloseable {
    private static final String BOOTSTRAP =
            Tested.ELASTICSEARCH ? "cluster.initial_master_nodes" : "cluster.initial_cluster_manager_nodes";
    private static final String EXCLUSIONS = "/_cluster/voting_config_exclusions";

    private final String clusterName = "test-" + UUID.randomUUID();
    private final List<LocalNode> nodes = new ArrayList<>();

    private TwoNodes() {}

    /** Returns once both nodes are in the cluster. */
    public static TwoNodes start(NodeConfig first, NodeConfig second) throws IOException, InterruptedException {
        TwoNodes cluster = new TwoNodes();
        try {
            cluster.nodes.add(LocalNode.install(first));
            cluster.nodes.add(LocalNode.install(second));
            cluster.launch(0, Map.of(BOOTSTRAP, name(0), "discovery.seed_hosts", "[]"));
            cluster.rejoin(1);
            return cluster;
        } catch (IOException | InterruptedException | RuntimeException | AssertionError e) {
            cluster.close();
            throw e;
        }
    }

    /** Returns a node's name, as allocation filters and search preferences take it. */
    public static String name(int node) {
        return "node-" + node;
    }

    public LocalNode node(int node) {
        return nodes.get(node);
    }

    /** Returns a client of one node. It holds until that node stops, because each start takes a new port. */
    public Rest rest(int node) {
        return new Rest(node(node).client());
    }

    /** Stops a node. It gives up its vote first, so that the other goes on alone as the master. */
    public void stop(int node) {
        Rest other = rest(1 - node);
        other.call("POST " + EXCLUSIONS + "?node_names=" + name(node));
        node(node).stop();
        other.call("GET /_cluster/health?wait_for_nodes=1&wait_for_events=languid");
    }

    /** Starts a stopped node, and returns once it is in the cluster. Its shards may still be recovering. */
    public void rejoin(int node) throws IOException, InterruptedException {
        launch(node, Map.of("discovery.seed_hosts", "['" + node(1 - node).transportAddress() + "']"));
        rest(node).call("GET /_cluster/health?wait_for_nodes=2");
        rest(node).call("DELETE " + EXCLUSIONS + "?wait_for_removal=false");
    }

    /** Fails unless both nodes are there, and every shard has all its copies, within two minutes. */
    public void awaitGreen() {
        rest(0).call("GET /_cluster/health?wait_for_status=green&wait_for_nodes=2&wait_for_events=languid"
                + "&wait_for_no_relocating_shards=true&timeout=2m");
    }

    private void launch(int node, Map<String, String> discovery) throws IOException, InterruptedException {
        Map<String, String> settings = new HashMap<>(discovery);
        settings.putAll(Map.of(
                "discovery.type",
                Tested.ELASTICSEARCH ? "multi-node" : "zen",
                "cluster.name",
                clusterName,
                "node.name",
                name(node)));
        node(node).start(settings);
    }

    @Override
    public void close() {
        nodes.forEach(LocalNode::kill);
        nodes.forEach(LocalNode::close);
    }
}
