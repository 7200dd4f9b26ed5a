package org.substringcomplexity.tools.node;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;
import org.substringcomplexity.installer.support.ToolException;

/**
 * What to start.
 *
 * @param heap a size as {@code -Xmx} takes it
 * @param settings additions to, or replacements for, the settings of a single node on loopback without security
 */
public record NodeConfig(
        Server server, Path distribution, Path plugin, Path jdk, String heap, Map<String, String> settings) {
    /** Uses the build's server, with its distribution and plugin zip from the folder {@code build.folder}. */
    public static NodeConfig fromBuild(String heap, Map<String, String> settings) throws IOException {
        Path build = Path.of(System.getProperty("build.folder", "target"));
        Server server = Server.ofBuild();
        String ending = Server.releaseOfBuild() + ".zip";
        Path distribution = newest(build.resolve("distribution"), server.program() + "-" + ending);
        Path plugin = newest(build.resolve("releases"), "-" + server.zipTag + ending);
        return new NodeConfig(server, distribution, plugin, Path.of(System.getProperty("java.home")), heap, settings);
    }

    public NodeConfig withPlugin(Path otherPlugin) {
        return new NodeConfig(server, distribution, otherPlugin, jdk, heap, settings);
    }

    private static Path newest(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
                    .orElseThrow(() -> new ToolException("no *" + ending + " in " + folder + "; run mvn verify"));
        }
    }
}
