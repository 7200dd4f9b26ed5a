package org.substringcomplexity.installer;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.Test;
import org.substringcomplexity.testing.Json;

/** Which indices a backfill may write again, and how. */
public class RewriteTest {
    private static final Rewrite PLAIN = new Rewrite(Layout.DEFAULT, 0, 0);

    private static Index index(String settings, String source) {
        JsonNode mapping = Json.parse("{'_source':{" + source + "}}");
        return new Index("a", "a", mapping, Json.parse("{" + settings + "}"), Json.parse("{}"), false);
    }

    private static void assertSkipped(String cause, Index index) {
        String actual = PLAIN.obstacle(index).orElse("");
        assertTrue(index + ": " + actual, actual.contains(cause));
    }

    @Test
    public void sourceThatIsNotKnownToBeWholeIsSkipped() {
        assertSkipped("_source.excludes: [\"secret\"]", index("", "'excludes':['secret']"));
        assertSkipped("_source.includes", index("", "'includes':['message']"));
        assertSkipped("_source.enabled: false", index("", "'enabled':false"));
        assertSkipped("_source.mode: synthetic", index("", "'mode':'synthetic'"));
        assertSkipped("_source.later", index("", "'later':true"));
        assertSkipped("derived_source.enabled", index("'derived_source':{'enabled':'true'}", ""));
        assertSkipped("knn.derived_source", index("'knn.derived_source':{'enabled':'true'}", ""));
        assertSkipped("COLUMNAR_STORED", index("'mapping':{'source':{'mode':'COLUMNAR_STORED'}}", ""));
        assertSkipped("index.mode: logsdb", index("'mode':'logsdb'", ""));
        assertSkipped("index.mode: later", index("'mode':'later'", ""));
        assertSkipped("no sequence numbers", index("'disable_sequence_numbers':'true'", ""));
        assertSkipped("final pipeline mine", index("'final_pipeline':'mine'", ""));
        assertSkipped("lift index.blocks.read_only", index("'blocks':{'read_only':'true'}", ""));
    }

    @Test
    public void wholeSourceIsWrittenAgain() {
        for (String settings : List.of(
                "",
                "'final_pipeline':'substring-complexity','mode':'standard'",
                "'mode':'logsdb','mapping':{'source':{'mode':'STORED'}}",
                "'derived_source':{'enabled':'false'},'resize':{'source':{'name':'b'}}",
                "'analysis':{'analyzer':{'source_code':{'type':'simple'}}}")) {
            assertEquals(Optional.empty(), PLAIN.obstacle(index(settings, "'enabled':true,'excludes':[]")));
        }
    }

    @Test
    public void batchFollowsTheLargestDocumentUnlessItIsGiven() {
        Index index = index("", "");
        assertTrue(
                PLAIN.request(index, false, 100, Set.of()).path().contains("=substring-complexity&scroll_size=500&c"));
        assertTrue(PLAIN.request(index, true, 9_000_000, Set.of()).path().contains("=_none&scroll_size=1&"));
        Plan.Request given = new Rewrite(Layout.DEFAULT, 7, 2.5).request(index, true, 100, Set.of("broken"));
        assertTrue(given.path().contains("scroll_size=7&requests_per_second=2.5&"));
        assertEquals(Json.parse("{'values':['broken']}"), given.body().at("/query/bool/must_not/1/ids"));
    }
}
