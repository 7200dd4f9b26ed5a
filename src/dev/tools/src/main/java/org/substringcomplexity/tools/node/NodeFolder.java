package org.substringcomplexity.tools.node;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.substringcomplexity.installer.support.ToolException;

/**
 * A temporary folder that holds a distribution and all that its node writes. A server refuses to run as root, so
 * root's node runs as nobody, who may be unable to reach the checkout.
 */
final class NodeFolder {
    private static final int NOBODY = 65534;

    private final Server server;
    private final Path jdk;
    final Path home;
    private final boolean root;

    NodeFolder(Server server, Path jdk) throws IOException {
        this.jdk = jdk;
        this.server = server;
        home = Files.createTempDirectory("substring-complexity-node-");
        root = Files.getAttribute(home, "unix:uid").equals(0);
    }

    /** Unpacks the distribution, without its top folder. */
    void unpack(Path distribution) throws IOException {
        try (ZipFile zip = new ZipFile(distribution.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName().substring(entry.getName().indexOf('/') + 1);
                Path target = home.resolve(name).normalize();
                if (!target.startsWith(home)) {
                    throw new ToolException(distribution + " has an entry outside its folder");
                }
                Files.createDirectories(entry.isDirectory() ? target : target.getParent());
                if (!entry.isDirectory()) {
                    Files.copy(zip.getInputStream(entry), target);
                    target.toFile().setExecutable(name.startsWith("bin/"));
                }
            }
        }
        Files.createDirectories(home.resolve("tmp"));
    }

    /** Gives everything to the user who runs the node. Call it once all files are written. */
    void handOver() throws IOException {
        if (root) {
            for (Path path : deepestFirst()) {
                Files.setAttribute(path, "unix:uid", NOBODY, LinkOption.NOFOLLOW_LINKS);
                Files.setAttribute(path, "unix:gid", NOBODY, LinkOption.NOFOLLOW_LINKS);
            }
        }
    }

    /** Prepares a program from {@code bin}, cut off from the server's settings in the user's environment. */
    ProcessBuilder program(String name, List<String> arguments) {
        List<String> command = new ArrayList<>();
        if (root) {
            command.addAll(List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        command.add(home.resolve("bin").resolve(name).toString());
        command.addAll(arguments);
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(key -> key.startsWith(server.variable("")) || key.equals("JAVA_HOME"));
        environment.put(server.variable("JAVA_HOME"), jdk.toString());
        environment.put(server.variable("TMPDIR"), home.resolve("tmp").toString());
        return builder.redirectInput(Path.of("/dev/null").toFile());
    }

    void delete() throws IOException {
        if (Files.exists(home)) {
            for (Path path : deepestFirst()) {
                Files.deleteIfExists(path);
            }
        }
    }

    private List<Path> deepestFirst() throws IOException {
        try (Stream<Path> paths = Files.walk(home)) {
            return paths.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
