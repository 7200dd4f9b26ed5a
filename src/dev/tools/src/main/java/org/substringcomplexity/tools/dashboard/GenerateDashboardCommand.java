package org.substringcomplexity.tools.dashboard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.substringcomplexity.installer.Viewer;
import org.substringcomplexity.installer.support.Command;
import picocli.CommandLine;

/** Writes the importable dashboards from their sources. */
@CommandLine.Command(name = "scripts/generate-dashboard", description = "Writes the dashboards from their sources.")
public final class GenerateDashboardCommand extends Command {
    @CommandLine.Option(names = "--folder", paramLabel = "FOLDER", description = "The folder that holds objects/.")
    private Path folder = Path.of("src/installer/dashboards");

    @Override
    public Integer call() throws IOException {
        for (Viewer viewer : Viewer.values()) {
            String lines = DashboardSources.read(folder, viewer).toNdjson();
            out().println("Wrote " + Files.writeString(folder.resolve(viewer.fileName), lines));
        }
        return 0;
    }
}
