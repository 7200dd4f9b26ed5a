package org.substringcomplexity.distribution;

import static org.junit.Assert.assertTrue;

import java.util.List;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.testing.Slow;

/** A short run of the load test. */
@Category(Slow.class)
public class LoadIT {
    @Test
    public void smallNodeSurvivesLargeDocuments() {
        String output = Commands.run(new LoadCommand(), "--documents", 32).succeeded();
        for (String way : List.of("processor of objects", "field-type of digits", "script of objects")) {
            // Whether the server's own breaker comes first, with a 429, depends on when it collects garbage.
            assertTrue(output, output.contains(way + " 4") && !output.contains(way + " 2"));
        }
        assertTrue(output, output.contains(" 400 "));
    }
}
