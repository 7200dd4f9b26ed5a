package org.substringcomplexity.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.installer.support.Command;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.tools.node.LocalNode;
import org.substringcomplexity.tools.node.NodeConfig;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the tables of docs/internals/performance.md. */
@CommandLine.Command(name = "scripts/benchmark", description = "Prints performance tables. Run nothing beside it.")
public final class Benchmarks extends Command {
    private static final String ALL = "documents,loop,guard,filter,online,aggregation,processes,records,cleaning,"
            + "streams,sketch,bulk,searches,buckets,highlights,memory,scaling,latency,accuracy,compressors,sizes,"
            + "distances";

    @Parameters(paramLabel = "DATA", description = "The folder with the files that the docs on performance list.")
    private Path data;

    @Option(names = "--peer", paramLabel = "PROGRAM", description = "The C++ delta, to compare with.")
    private @Nullable Path peer;

    @Option(names = "--mixed", paramLabel = "FILE", description = "Some 30 MB of mixed text.")
    private @Nullable Path mixed;

    @Option(names = "--collections", paramLabel = "FOLDER", description = "More files for zstd, and *.log to hash.")
    private @Nullable Path collections;

    @Option(names = "--only", paramLabel = "TABLE", split = ",", description = "Default: ${DEFAULT-VALUE}.")
    private List<String> tables = List.of(ALL.split(","));

    public static void main(String[] args) {
        exit(new Benchmarks(), args);
    }

    @Override
    public Integer call() throws Exception {
        for (String file : Corpus.FILES) {
            if (!Files.isRegularFile(data.resolve(file))) {
                throw new ToolException(data + " has no " + file);
            }
        }
        int cores = Runtime.getRuntime().availableProcessors();
        out().printf("Java %s, %d processors%n", Runtime.version(), cores);
        for (String table : tables) {
            print(table);
        }
        return 0;
    }

    private void print(String table) throws Exception {
        switch (table) {
            case "documents" -> new DocumentTables(data).documents();
            case "loop" -> new DocumentTables(data).loop();
            case "guard" -> new DocumentTables(data).guard();
            case "filter" -> new FilterTables(data).filter();
            case "online" -> new FilterTables(data).online();
            case "aggregation" -> new DocumentTables(data).aggregation(collections);
            case "processes" -> new ProcessTables(data).wholeFiles(peer, mixed);
            case "records" -> new ProcessTables(data).records();
            case "cleaning" -> new ProcessTables(data).cleaning();
            case "streams" -> new ProcessTables(data).streams();
            case "sketch" -> new ProcessTables(data).sketch();
            case "bulk" -> onNode(new BulkTable(data)::print);
            case "searches" -> onNode(new SearchTables(data)::print);
            case "buckets" -> onNode(new SearchTables(data)::buckets);
            case "highlights" -> onNode(new SearchTables(data)::highlights);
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

    private interface NodeTable {
        void print(JsonClient client) throws Exception;
    }

    private static void onNode(NodeTable table) throws Exception {
        try (LocalNode node = LocalNode.install(NodeConfig.fromBuild("2g", Map.of()))) {
            table.print(node.start().client());
        }
    }
}
