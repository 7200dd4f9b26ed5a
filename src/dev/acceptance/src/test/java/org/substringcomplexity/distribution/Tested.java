package org.substringcomplexity.distribution;

import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.tools.node.Server;

/** What the server under test has. A test of a feature that it lacks is skipped. */
public final class Tested {
    public static final boolean ELASTICSEARCH = Server.ofBuild() == Server.ELASTICSEARCH;

    /** Of the distributions that Maven has, only this one holds Painless, the stock processors and reindex. */
    public static final boolean STOCK_MODULES =
            !ELASTICSEARCH && Server.releaseOfBuild().startsWith("3.");

    /** The key under which a search defines fields by scripts. */
    public static final String SCRIPT_FIELDS = ELASTICSEARCH ? "runtime_mappings" : "derived";

    private Tested() {}

    public static void assumeElasticsearch() {
        assumeTrue("a feature of Elasticsearch", ELASTICSEARCH);
    }

    public static void assumeElasticsearch9() {
        assumeTrue(
                "a feature of Elasticsearch 9",
                ELASTICSEARCH && Server.releaseOfBuild().startsWith("9."));
    }

    /** Returns Chromium's path, or skips the test: scripts/test names it once the Node.js packages are installed. */
    public static String chromiumOrSkip() {
        String chromium = System.getProperty("chromium", "");
        assumeTrue("needs Node.js and Chromium", !chromium.isEmpty());
        return chromium;
    }

    /** Runs a script that scripts/test has put beside its packages, and returns the JSON that it prints. */
    public static JsonNode runNode(String script, Object... arguments) throws IOException, InterruptedException {
        Stream<Object> start =
                Stream.of("node", Programs.PROJECT.resolve("target/js").resolve(script));
        return Json.parse(
                Programs.run(Stream.concat(start, Arrays.stream(arguments)).toArray())
                        .succeeded());
    }

    /** Returns the common entries, and on Elasticsearch the further ones. */
    public static List<String> andOnElasticsearch(List<String> common, String... further) {
        return ELASTICSEARCH
                ? Stream.concat(common.stream(), Stream.of(further)).toList()
                : common;
    }
}
