package org.substringcomplexity.upgrade;

import static org.junit.Assume.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.substringcomplexity.tools.node.NodeConfig;

/** The ends of an upgrade. scripts/test builds the older ones, and names their folders in system properties. */
final class Versions {
    private Versions() {}

    static NodeConfig current() throws IOException {
        return NodeConfig.fromBuild("512m", Map.of());
    }

    /** Returns the path in a property, or skips the test. */
    static Path pathOrSkip(String property) {
        String folder = System.getProperty(property, "");
        assumeTrue("needs -D" + property, !folder.isEmpty());
        return Path.of(folder);
    }

    /** Returns a node with the plugin of the last release. */
    static NodeConfig releasedOrSkip() throws IOException {
        return current().withPlugin(pathOrSkip("released.folder").resolve("plugin.zip"));
    }

    /** Returns a node with the plugin that first stored today's formats. It is only for Elasticsearch. */
    static NodeConfig oldestOrSkip() throws IOException {
        return current().withPlugin(pathOrSkip("oldest.folder").resolve("plugin.zip"));
    }

    /** Returns a node of the server's previous major release, with the plugin of the last release. */
    static NodeConfig previousServerOrSkip() throws IOException {
        Path plugin = pathOrSkip("previous.folder").resolve("plugin.zip");
        NodeConfig current = current();
        return new NodeConfig(
                current.server(),
                pathOrSkip("previous.distribution"),
                plugin,
                pathOrSkip("previous.jdk"),
                current.heap(),
                current.settings());
    }
}
