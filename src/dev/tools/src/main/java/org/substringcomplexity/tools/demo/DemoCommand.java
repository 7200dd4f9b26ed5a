package org.substringcomplexity.tools.demo;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.substringcomplexity.installer.ElasticsearchSetup;
import org.substringcomplexity.installer.Layout;
import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.terminal.Terminal;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;
import org.substringcomplexity.tools.node.Server;
import org.substringcomplexity.tools.support.RecordOptions;
import org.substringcomplexity.tools.support.Step;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The whole path on a real node: install, index, query, report. */
@CommandLine.Command(
        name = "scripts/demo",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Starts a server with the plugin, indexes text, and reports how repetitive it is.",
        footer = {
            "      --elasticsearch [RELEASE]   8.19.21 (the default server), or 9.5.3.",
            "      --opensearch [RELEASE]      2.19.6 (the default), or 3.8.0.",
            "%nExit status: 0 on success, 1 if anything could not be indexed, 2 for bad usage."
        })
public final class DemoCommand extends Command {
    private static final int PROBLEMS_SHOWN = 20;

    /** The breaker's share of this heap fits a document of the default [max_length]. */
    private static final String HEAP = "2g";

    @Parameters(paramLabel = "FILE", description = "Text, records, or a folder. Default: a synthetic sample.")
    private List<Path> paths = new ArrayList<>();

    @CommandLine.Mixin
    private RecordOptions reading = new RecordOptions();

    @Option(names = "--source-field", paramLabel = "NAME", description = "Groups the records. Default: source.")
    private String sourceField = Layout.DEFAULT.sourceField();

    @Option(names = "--report", paramLabel = "FILE", description = "The page to write. Default: target/report.html.")
    private Path report = Path.of(System.getProperty("project.folder", ""), "target", "report.html");

    @Option(names = "--keep", description = "Leave the node running, and print requests to try.")
    private boolean keep;

    private final List<String> firstProblems = new ArrayList<>();
    private long problemCount;

    @Override
    public Integer call() throws Exception {
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new ToolException(path + ": no such file");
            }
            if (Files.exists(report) && Files.isSameFile(path, report)) {
                throw new ToolException("the report would overwrite " + path + "; name another file with --report");
            }
            FileDocuments.check(path, note -> err().println(Terminal.inert(note)));
        }
        NodeConfig config = NodeConfig.fromBuild(HEAP, Map.of());
        try (LocalNode node = Step.run(err(), "Installing the plugin", () -> LocalNode.install(config))) {
            Step.run(err(), "Starting " + config.server() + " " + Server.releaseOfBuild(), node::start);
            int status = demonstrate(node.client());
            if (keep) {
                printRequestsToTry(node, node.keepRunning());
            }
            return status;
        }
    }

    /** Does everything that follows the start of the node, and returns the exit status. */
    int demonstrate(JsonClient client) throws Exception {
        ElasticsearchSetup.install(client, Layout.DEFAULT);
        if (Step.run(err(), "Indexing", () -> index(client)) == 0) {
            printProblems();
            throw new ToolException("no document was indexed");
        }
        Findings findings = Step.run(err(), "Querying", () -> new Findings(client));
        String subject = paths.isEmpty() ? "A synthetic sample" : "Your documents";
        new TextReport(findings, out()).print(subject);
        Files.createDirectories(report.toAbsolutePath().getParent());
        Files.writeString(report, new HtmlReport(findings).render(subject));
        out().printf("%nCharts and the looping texts: %s%n", Terminal.inert(report.toString()));
        printProblems();
        return problemCount == 0 ? 0 : 1;
    }

    private long index(JsonClient client) {
        BulkIndexer indexer = new BulkIndexer(client, this::noteProblem);
        if (paths.isEmpty()) {
            new SyntheticSample(indexer::add).generate();
        }
        paths.forEach(new FileDocuments(reading.files(this::noteProblem), sourceField, indexer::add)::read);
        return indexer.finish();
    }

    private void noteProblem(String problem) {
        if (++problemCount <= PROBLEMS_SHOWN) {
            firstProblems.add(problem);
        }
    }

    private void printProblems() {
        if (problemCount > 0) {
            err().printf("%nNot indexed: %d%s%n", problemCount, problemCount > PROBLEMS_SHOWN ? ", starting with" : "");
            firstProblems.forEach(problem -> err().println("  " + Terminal.inert(problem)));
        }
    }

    private void printRequestsToTry(LocalNode node, long pid) {
        String curl = "  curl -s -H 'Content-Type: application/json' '" + node.address();
        String search = curl + "/" + Findings.INDEX + "/_search?pretty' \\\n    -d ";
        out().printf("%n%s is running at %s, without security. Try:%n%n", Server.ofBuild(), node.address());
        for (String query : List.of(Findings.COMPRESSIBLE_QUERY, Findings.LOOP_QUERY)) {
            out().println(search + "'{\"size\":3,\"_source\":[\"name\",\"complexity\"],\"query\":" + query + "}'");
        }
        out().println(search + "'{\"size\":0,\"aggs\":{\"all\":{\"substring_complexity\":{\"field\":\"message\"}}}}'");
        out().println(curl + "/_ingest/pipeline/" + Layout.DEFAULT.name() + "/_simulate?pretty' \\\n    -d "
                + "'{\"docs\":[{\"_source\":{\"message\":\"mississippi\"}}]}'");
        out().printf("%nTo stop it: kill %d%nThen delete its folder: %s%n", pid, node.home());
    }
}
