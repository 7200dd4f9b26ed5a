package org.substringcomplexity.tools.dashboard;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Test;
import org.substringcomplexity.installer.Viewer;
import org.substringcomplexity.testing.Programs;

/** The files that ship are those of the sources. */
public class DashboardSourcesTest {
    @Test
    public void ndjsonIsWhatTheSourcesGenerate() throws IOException {
        Path folder = Programs.PROJECT.resolve("src/installer/dashboards");
        for (Viewer viewer : Viewer.values()) {
            assertEquals(
                    "run scripts/generate-dashboard",
                    DashboardSources.read(folder, viewer).toNdjson(),
                    Files.readString(folder.resolve(viewer.fileName)));
        }
    }
}
