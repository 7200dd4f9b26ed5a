package org.substringcomplexity.benchmark;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.installer.support.ToolException;
import picocli.CommandLine;

/** Prints the tables of docs/internals/performance.md. */
@CommandLine.Command(
        name = "scripts/benchmark",
        description = "Prints the performance tables. Run nothing else beside it.")
public final class Benchmarks extends Command {
    @CommandLine.Parameters(
            paramLabel = "DATA",
            description = "The folder with the files that docs/internals/performance.md lists.")
    private Path data;

    @CommandLine.Option(names = "--peer", paramLabel = "PROGRAM", description = "The C++ delta, to compare with.")
    private @Nullable Path peer;

    @CommandLine.Option(names = "--mixed", paramLabel = "FILE", description = "Some 30 MB of mixed text.")
    private @Nullable Path mixed;

    @CommandLine.Option(
            names = "--collections",
            paramLabel = "FOLDER",
            description =
                    "More files to compare with zstd. The aggregation also takes the lines of those that end in .log.")
    private @Nullable Path collections;

    @CommandLine.Option(names = "--only", paramLabel = "TABLE", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    private List<String> tables = List.of(
            "documents",
            "loop",
            "guard",
            "filter",
            "online",
            "aggregation",
            "processes",
            "records",
            "cleaning",
            "streams",
            "sketch",
            "bulk",
            "searches",
            "buckets",
            "highlights",
            "memory",
            "scaling",
            "latency",
            "accuracy",
            "compressors",
            "sizes",
            "distances");

    public static void main(String[] args) {
        System.exit(Command.execute(
                new Benchmarks(), new PrintWriter(System.out, true), new PrintWriter(System.err, true), args));
    }

    @Override
    public Integer call() throws Exception {
        for (String file : Corpus.FILES) {
            if (!Files.isRegularFile(data.resolve(file))) {
                throw new ToolException(data + " has no " + file);
            }
        }
        out().printf(
                        "Java %s, %d processors%n",
                        Runtime.version(), Runtime.getRuntime().availableProcessors());
        for (String table : tables) {
            print(table);
        }
        return 0;
    }

    private void print(String table) throws IOException, InterruptedException {
        switch (table) {
            case "documents" -> new DocumentTables(data).documents();
            case "loop" -> new DocumentTables(data).loop();
            case "guard" -> new DocumentTables(data).guard();
            case "filter" -> new FilterTables(data).filter();
            case "online" -> new FilterTables(data).online();
            case "aggregation" -> new DocumentTables(data).aggregation(collections);
            case "processes" -> {
                if (peer == null) {
                    out().println("Whole processes: left out, as --peer names no program");
                } else {
                    new ProcessTables(data).wholeFiles(peer, mixed);
                }
            }
            case "records" -> new ProcessTables(data).records();
            case "cleaning" -> new ProcessTables(data).cleaning();
            case "streams" -> new ProcessTables(data).streams();
            case "sketch" -> new ProcessTables(data).sketch();
            case "bulk" -> new BulkTable(data).print();
            case "searches" -> new SearchTables(data).print();
            case "buckets" -> new SearchTables(data).buckets();
            case "highlights" -> new SearchTables(data).highlights();
            case "memory" -> new LongInputTables(data).memory();
            case "scaling" -> new LongInputTables(data).scaling(mixed);
            case "latency" -> new LongInputTables(data).latency();
            case "accuracy" -> new AgreementTables(data).estimates();
            case "compressors" -> new AgreementTables(data).compressors();
            case "sizes" -> new AgreementTables(data).sizes(collections);
            case "distances" -> new AgreementTables(data).distances();
            default -> throw new ToolException("there is no table called " + table + " (see --help)");
        }
    }
}
