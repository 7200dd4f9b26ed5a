package org.substringcomplexity.tools.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.ToolException;

/** The real distribution with the plugin installed, on a free loopback port. It stops and is deleted on any exit. */
public final class LocalNode implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofMinutes(3);
    private static final int EXIT_ON_CTRL_C = 130;

    /** What a master logs once it has loaded the cluster state, or another node once it has a master's. */
    private static final Pattern READY = Pattern.compile(
            "] indices into cluster_state|(master|cluster-manager) node changed .*reason: ApplyCommitRequest");

    private static final Map<String, String> SETTINGS = Map.of(
            "network.host", "127.0.0.1",
            "http.port", "0",
            "transport.port", "0",
            "node.portsfile", "true",
            "discovery.type", "single-node",
            "cluster.routing.allocation.disk.threshold_enabled", "false");

    private final NodeConfig config;
    private final NodeFolder folder;

    /** The newest program started in the folder. */
    private @Nullable Process process;

    private @Nullable URI address;
    private boolean closed;

    private LocalNode(NodeConfig config) throws IOException {
        this.config = config;
        folder = new NodeFolder(config.server(), config.jdk());
    }

    /** Unpacks the distribution and installs the plugin as an operator would. */
    public static LocalNode install(NodeConfig config) throws IOException, InterruptedException {
        LocalNode node = new LocalNode(config);
        Runtime.getRuntime().addShutdownHook(new Thread(node::close));
        try {
            synchronized (node) {
                node.folder.unpack(config.distribution());
            }
            node.writeSettings(Map.of());
            node.installPlugin(config.plugin());
            return node;
        } catch (IOException | InterruptedException | RuntimeException e) {
            node.close();
            throw e;
        }
    }

    /** Synchronized, as is all that writes to the folder, so that a clean-up does not race with the writing. */
    private synchronized void writeSettings(Map<String, String> additions) throws IOException {
        Map<String, String> settings = new TreeMap<>(SETTINGS);
        config.server().switchedOff().forEach(feature -> settings.put(feature + ".enabled", "false"));
        settings.putAll(config.settings());
        settings.putAll(additions);
        List<String> lines = new ArrayList<>();
        settings.forEach((key, value) -> lines.add(key + ": " + value));
        Files.write(home().resolve("config/" + config.server().program() + ".yml"), lines);
    }

    /** Returns a copy of the zip that the node's user can read. */
    private synchronized Path stage(Path plugin) throws IOException {
        Path copy = Files.copy(plugin, home().resolve("plugin.zip"), StandardCopyOption.REPLACE_EXISTING);
        folder.handOver();
        return copy;
    }

    /** Installs a zip of the plugin on a stopped node. */
    public void installPlugin(Path plugin) throws IOException, InterruptedException {
        String zip = stage(plugin).toUri().toString();
        runProgram(config.server().program() + "-plugin", "install", "--batch", zip);
    }

    /** Removes the plugin from a stopped node. */
    public void removePlugin() throws IOException, InterruptedException {
        runProgram(config.server().program() + "-plugin", "remove", "substring-complexity");
    }

    /** Runs a program from the distribution's {@code bin} folder to its end. */
    public void runProgram(String name, String... arguments) throws IOException, InterruptedException {
        if (launch(folder.program(name, List.of(arguments))).waitFor() != 0) {
            throw failure(name + " failed");
        }
    }

    /** Starts the node, and returns once it is ready for requests. */
    public LocalNode start() throws IOException, InterruptedException {
        return start(Map.of());
    }

    /** Starts the node with further settings and options, which hold until it stops. */
    public LocalNode start(Map<String, String> settings, String... jvmOptions)
            throws IOException, InterruptedException {
        writeSettings(settings);
        Path ports = home().resolve("logs/http.ports");
        Files.deleteIfExists(ports);
        ProcessBuilder builder = folder.program(config.server().program(), List.of());
        String heap = "-Xms" + config.heap() + " -Xmx" + config.heap() + " " + String.join(" ", jvmOptions);
        builder.environment()
                .put(config.server().variable("JAVA_OPTS"), heap + " " + System.getProperty("node.jvm.options", ""));
        Process node = launch(builder);
        Instant deadline = Instant.now().plus(START_LIMIT);
        while (!Files.exists(ports) || !READY.matcher(log()).find()) {
            if (node.waitFor(200, TimeUnit.MILLISECONDS)) {
                throw failure(config.server() + " stopped while starting");
            }
            if (Instant.now().isAfter(deadline)) {
                throw failure(config.server() + " did not start within " + START_LIMIT.toMinutes() + " minutes");
            }
        }
        address = URI.create("http://" + Files.readAllLines(ports).get(0));
        return this;
    }

    private synchronized Process launch(ProcessBuilder builder) throws IOException {
        if (closed) {
            throw new ToolException("stopped");
        }
        process = builder.redirectOutput(home().resolve("console.log").toFile()).start();
        return process;
    }

    private synchronized ToolException failure(String what) throws IOException {
        // Ctrl-C reaches the node as well as this program, and either may notice first.
        if (closed || process != null && !process.isAlive() && process.exitValue() == EXIT_ON_CTRL_C) {
            return new ToolException("interrupted");
        }
        List<String> lines = log().lines().toList();
        return new ToolException(what + ". Its last output was:\n"
                + String.join("\n", lines.subList(Math.max(0, lines.size() - 20), lines.size())));
    }

    /** Returns the output of the newest program, which is the node once it has started. */
    public String log() throws IOException {
        return new String(Files.readAllBytes(home().resolve("console.log")), UTF_8);
    }

    public Path home() {
        return folder.home;
    }

    public URI address() {
        return Objects.requireNonNull(address, "the node has not started");
    }

    /** Returns the host and port at which other nodes reach this one, until it stops. */
    public String transportAddress() throws IOException {
        return Files.readAllLines(home().resolve("logs/transport.ports")).get(0);
    }

    /** Returns a client without credentials. */
    public JsonClient client() {
        return new JsonClient(address(), Map.of(), null);
    }

    /** Stops the node in good order, or by force after half a minute. Its data stays. */
    public void stop() {
        end(family -> family.get(family.size() - 1).destroy());
    }

    /** Ends the node as a crash would, with no time to flush. Its data stays. */
    public void kill() {
        end(family -> family.forEach(ProcessHandle::destroyForcibly));
    }

    /** Signals the node's processes, of which the launcher is the last, and waits until all are gone. */
    private synchronized void end(Consumer<List<ProcessHandle>> signal) {
        if (process == null) {
            return;
        }
        List<ProcessHandle> family = new ArrayList<>(process.descendants().toList());
        family.add(process.toHandle());
        signal.accept(family);
        for (ProcessHandle member : family) {
            member.onExit().completeOnTimeout(member, 30, TimeUnit.SECONDS).join();
            member.destroyForcibly();
        }
        process = null;
    }

    /** Lets the node outlive this program, and returns the id of the process that stops it when ended. */
    public synchronized long keepRunning() {
        closed = true;
        return Objects.requireNonNull(process).pid();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            stop();
            try {
                folder.delete();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
