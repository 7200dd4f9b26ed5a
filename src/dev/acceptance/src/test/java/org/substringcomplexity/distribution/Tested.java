package org.substringcomplexity.distribution;

import static org.junit.Assume.assumeTrue;

import java.util.List;
import java.util.stream.Stream;
import org.substringcomplexity.tools.node.Server;

/** What the server under test has. A test of a feature that it lacks is skipped. */
public final class Tested {
    public static final boolean ELASTICSEARCH = Server.ofBuild() == Server.ELASTICSEARCH;

    /** Of the distributions that Maven has, only this one holds Painless, the stock processors and reindex. */
    public static final boolean STOCK_MODULES =
            !ELASTICSEARCH && Server.releaseOfBuild().startsWith("3.");

    private Tested() {}

    public static void assumeElasticsearch() {
        assumeTrue("a feature of Elasticsearch", ELASTICSEARCH);
    }

    public static void assumeElasticsearch9() {
        assumeTrue(
                "a feature of Elasticsearch 9",
                ELASTICSEARCH && Server.releaseOfBuild().startsWith("9."));
    }

    /** Returns the common entries, and on Elasticsearch the further ones. */
    public static List<String> andOnElasticsearch(List<String> common, String... further) {
        return ELASTICSEARCH
                ? Stream.concat(common.stream(), Stream.of(further)).toList()
                : common;
    }
}
