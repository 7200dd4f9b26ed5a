package org.substringcomplexity.distribution;

import static org.junit.Assert.assertTrue;

import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.load.LoadCommand;

/** A short run of the load test. */
@Category(Slow.class)
public class LoadIT {
    @Test
    public void smallNodeSurvivesLargeDocuments() {
        String output = Commands.run(new LoadCommand(), "--documents", 32).succeeded();
        assertTrue(output, output.contains("processor 400") && output.contains("field-type 400"));
    }
}
