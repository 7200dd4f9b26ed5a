package org.substringcomplexity.upgrade;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;
import org.substringcomplexity.tools.node.Server;

/** What a released plugin stored means the same to this one, on a real node. */
@Category(Slow.class)
public class UpgradeIT {
    @Test
    public void fromTheLastRelease() throws Exception {
        assertSegmentsTranslogAndNewWritesAgree(Versions.releasedOrSkip(), true);
    }

    @Test
    public void fromTheOldestRelease() throws Exception {
        assertSegmentsTranslogAndNewWritesAgree(Versions.oldestOrSkip(), false);
    }

    @Test
    public void toTheNextMajorReleaseOfTheServer() throws Exception {
        try (LocalNode previous = LocalNode.install(Versions.previousServerOrSkip());
                LocalNode next = LocalNode.install(Versions.current())) {
            Rest rest = new Rest(previous.start().client());
            SampleIndex.storePipeline(rest);
            SampleIndex reference = SampleIndex.create(rest, "reference", 0);
            writeThreeBatches(rest, reference);
            Answers afterThree = Answers.of(rest, reference).assertHolds(3);
            SampleIndex index = SampleIndex.create(rest, "upgraded", 0);
            index.write(rest, 0);
            index.write(rest, 1);
            Answers afterTwo = Answers.of(rest, index).assertHolds(2);
            previous.stop();

            Files.move(
                    previous.home().resolve("data"), next.home().resolve("data"), StandardCopyOption.REPLACE_EXISTING);
            rest = new Rest(next.start().client());
            rest.call("GET /_cluster/health?wait_for_status=green");
            assertEquals(
                    List.of(Server.releaseOfBuild()),
                    rest.call("GET /_cat/nodes?format=json&h=version").findValuesAsText("version"));
            assertAgreesAsItIsWritten(rest, index, true, afterTwo, afterThree);
        }
    }

    /** @param loop whether the release knows loops and chats */
    private static void assertSegmentsTranslogAndNewWritesAgree(NodeConfig released, boolean loop) throws Exception {
        try (LocalNode node = LocalNode.install(released)) {
            Rest rest = new Rest(node.start().client());
            SampleIndex.storePipeline(rest);
            SampleIndex reference = SampleIndex.create(rest, "reference", 0, loop);
            writeThreeBatches(rest, reference);
            Answers afterThree = Answers.of(rest, reference).assertHolds(3);

            SampleIndex index = SampleIndex.create(rest, "upgraded", 0, loop);
            index.write(rest, 0);
            rest.call("POST /upgraded/_flush");
            index.write(rest, 1);
            Answers afterTwo = Answers.of(rest, index).assertHolds(2);

            Object valuesOfChats = loop ? SampleChats.valuesOn(rest) : null;
            node.kill();
            node.removePlugin();
            node.installPlugin(Versions.current().plugin());
            rest = new Rest(node.start().client());
            rest.call("GET /_cluster/health?wait_for_status=green");

            assertEquals(valuesOfChats, loop ? SampleChats.valuesOn(rest) : null);
            assertEquals("operations replayed from the translog", SampleIndex.BATCH_SIZE, replayed(rest, index));
            assertAgreesAsItIsWritten(rest, index, loop, afterTwo, afterThree);
        }
    }

    private static void assertAgreesAsItIsWritten(
            Rest rest, SampleIndex index, boolean loop, Answers afterTwo, Answers afterThree) {
        afterTwo.assertSame("after the upgrade", Answers.of(rest, index));
        index.write(rest, 2);
        afterThree.assertSame("after new writes", Answers.of(rest, index));
        rest.call("POST /upgraded/_forcemerge?max_num_segments=1");
        rest.call("POST /upgraded/_refresh");
        afterThree.assertSame("after old and new segments merged", Answers.of(rest, index));

        SampleIndex created = SampleIndex.create(rest, "created", 0, loop);
        writeThreeBatches(rest, created);
        afterThree.assertSame("in a new index", Answers.of(rest, created));
    }

    private static void writeThreeBatches(Rest rest, SampleIndex index) {
        for (int batch = 0; batch < 3; batch++) {
            index.write(rest, batch);
        }
    }

    private static int replayed(Rest rest, SampleIndex index) {
        JsonNode shards = rest.call("GET /" + index.name() + "/_recovery").requiredAt("/" + index.name() + "/shards");
        return shards.valueStream()
                .mapToInt(shard -> shard.requiredAt("/translog/recovered").asInt())
                .sum();
    }
}
