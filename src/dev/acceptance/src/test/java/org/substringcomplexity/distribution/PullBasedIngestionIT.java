package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;
import org.substringcomplexity.tools.node.Server;

/** OpenSearch 3 reads documents from a stream by itself. Its own plugin for files stands in for Kafka. */
@Category(Slow.class)
public class PullBasedIngestionIT {
    @Test
    public void overlongDocumentIsRefusedAsByPut() throws Exception {
        Path jar = Programs.BUILD.resolve("distribution/ingestion-fs-" + Server.releaseOfBuild() + ".jar");
        assumeTrue("needs OpenSearch 3, and -Pingestion", Files.exists(jar));
        try (LocalNode node = LocalNode.install(NodeConfig.fromBuild("512m", Map.of()))) {
            Path plugin = Files.createDirectory(node.home().resolve("plugins/ingestion-fs"));
            Files.copy(jar, plugin.resolve(jar.getFileName()));
            Files.write(
                    plugin.resolve("plugin-descriptor.properties"),
                    List.of(
                            "name=ingestion-fs",
                            "description=files",
                            "version=1",
                            "java.version=21",
                            "classname=org.opensearch.plugin.ingestion.fs.FilePlugin",
                            "opensearch.version=" + Server.releaseOfBuild()));
            Path stream = Files.createDirectories(node.home().resolve("tmp/stream"));
            Files.write(
                    stream.resolve("0.ndjson"),
                    List.of(
                            Json.strict("{'_id':'long','_source':{'m':'" + "a".repeat(100) + "'}}"),
                            Json.strict("{'_id':'short','_source':{'m':'abc'}}")));

            Rest rest = new Rest(node.start().client());
            rest.call(
                    "PUT /docs",
                    "{'settings':{'number_of_replicas':0,'replication.type':'SEGMENT',"
                            + "'ingestion_source':{'type':'FILE',"
                            + "'pointer.init.reset':'earliest','error_strategy':'DROP',"
                            + "'param':{'stream':'stream','base_directory':'"
                            + stream.getParent() + "'}}},"
                            + "'mappings':{'properties':{'m':{'type':'substring_complexity','max_length':10}}}}");
            String found = "";
            for (int tries = 0; tries < 300 && !found.contains("short"); tries++) {
                Thread.sleep(200);
                rest.call("POST /docs/_refresh");
                found = rest.matching("docs", "{'match_all':{}}");
            }
            assertEquals("short", found);
            assertTrue(node.log(), node.log().contains("is longer than the [max_length] of [10]"));
        }
    }
}
