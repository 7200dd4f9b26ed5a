package org.substringcomplexity.tools.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.substringcomplexity.installer.SavedObjects;
import org.substringcomplexity.installer.support.Command;
import picocli.CommandLine;

/** Writes the importable dashboard from its sources. */
@CommandLine.Command(
        name = "scripts/generate-dashboard",
        description = "Writes the dashboard's NDJSON from its sources.")
public final class GenerateDashboardCommand extends Command {
    @CommandLine.Option(names = "--folder", paramLabel = "FOLDER", description = "The folder that holds objects/.")
    private Path folder = Path.of("src/installer/kibana");

    @Override
    public Integer call() throws IOException {
        Path file = folder.resolve(SavedObjects.FILE_NAME);
        Files.writeString(
                file, SavedObjects.fromSources(folder.resolve("objects")).toNdjson());
        out().println("Wrote " + file);
        return 0;
    }
}
