package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;
import static org.substringcomplexity.installer.InstallIT.assertSays;
import static org.substringcomplexity.installer.InstallIT.install;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.distribution.Commands;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;

/** The installer on a node of 512 MB, whose indices are larger than that. */
@Category(Slow.class)
public class SmallNodeIT {
    private static LocalNode node;
    private static Rest rest;

    @BeforeClass
    public static void startNode() throws Exception {
        node = LocalNode.install(NodeConfig.fromBuild("512m", Map.of()));
        Map<String, String> searchable = Map.of(
                "node.roles",
                "[cluster_manager, data, ingest, warm]",
                "node.search.cache.size",
                "100mb",
                "path.repo",
                node.home().resolve("logs").toString());
        rest = new Rest(node.start(Tested.STOCK_MODULES ? searchable : Map.of())
                .client()
                .patient());
    }

    @AfterClass
    public static void stopNode() {
        node.close();
    }

    private static Programs.Result install(String options) {
        return Commands.run(new InstallCommand(Map.of()), (Object[])
                ("--elasticsearch " + node.address() + " " + options).split(" "));
    }

    @Test
    public void trialAndBackfillAskForLittleAtOnce() {
        rest.call("PUT /big-large", "{'mappings':{'properties':{'payload':{'type':'object','enabled':false}}}}");
        String large = "{'message':'mississippi','payload':'" + "0123456789".repeat(500_000) + "'}";
        for (int id = 0; id < 100; id++) {
            rest.call("PUT /big-large/_doc/" + id, large);
        }
        rest.call("POST /big-large/_refresh");
        assertSays("4 of 4 sampled documents", install("--name big --index-pattern big-* --attach --dry-run"));
        if (Tested.STOCK_MODULES) {
            rest.index("big-tiny", Collections.nCopies(50_000, "{'message':'mississippi'}"));
            install("--name big --index-pattern big-* --backfill").succeeded();
            assertEquals(
                    50_100,
                    rest.call("GET /big-*/_count?q=complexity.delta:4")
                            .get("count")
                            .asInt());
        }
    }

    @Test
    public void indexThatIsMountedFromASnapshotIsNamedAndPassedOver() {
        assumeTrue("needs searchable snapshots", Tested.STOCK_MODULES);
        rest.call("PUT /_snapshot/old", "{'type':'fs','settings':{'location':'snapshots'}}");
        rest.index("chat-1", List.of("{'message':'mississippi'}"));
        for (String state : List.of("before", "attached")) {
            rest.call("PUT /_snapshot/old/" + state + "?wait_for_completion=true", "{'indices':'chat-1'}");
            rest.call(
                    "POST /_snapshot/old/" + state + "/_restore?wait_for_completion=true",
                    "{'storage_type':'remote_snapshot','rename_pattern':'1','rename_replacement':'" + state + "'}");
            assertSays("chat-before was left alone, as it is read-only", install("--index-pattern chat-* --attach"));
        }
        assertSays("chat-attached was left alone", install("--uninstall"));
        assertEquals(
                404,
                rest.send("GET /_ingest/pipeline/substring-complexity", null).status());
    }
}
