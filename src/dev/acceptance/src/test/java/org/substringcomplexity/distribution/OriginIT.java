package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Test;
import org.substringcomplexity.tools.node.Server;

/** Each mark by which {@code Origin} knows a caller names a method that the server under test has. */
public class OriginIT {
    /** The origin, and a method of the server that gives it. */
    private static final List<String> CALLERS = List.of(
            "ACCEPTED org.apache.lucene.index.IndexWriter.addDocuments",
            "ACCEPTED ~.index.shard.IndexShard.applyIndexOperationOnReplica",
            "ACCEPTED ~.index.shard.IndexShard.applyTranslogOperation",
            "ACCEPTED ~.index.engine."
                    + (Tested.ELASTICSEARCH ? "TranslogDirectoryReader.create" : "TranslogLeafReader.storedFields"),
            "ACCEPTED ~.index.get.ShardGetService.getForUpdate",
            "ACCEPTED ~.index.termvectors.TermVectorsService.addGeneratedTermVectors",
            "ACCEPTED ~.search.internal.ContextIndexSearcher.searchLeaf",
            "ACCEPTED ~.search.fetch.FetchPhase.execute",
            "ACCEPTED ~.search.aggregations.bucket.terms.SignificantTextAggregatorFactory.createInternal",
            "STREAM ~.indices.pollingingest.MessageProcessorRunnable.run",
            "REQUEST ~.percolator.PercolateQueryBuilder.doToQuery",
            "QUERY ~.search.SearchService.parseSource",
            "QUERY ~.index.search.QueryStringQueryParser.parse");

    /** Only OpenSearch 3 pulls from streams, and only its distribution holds the percolator's module. */
    private static boolean isInDistribution(String method) {
        return Tested.STOCK_MODULES || !method.contains("pollingingest") && !method.contains("percolator");
    }

    @Test
    public void everyMarkIsOfAMethodOfTheServer() throws Exception {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Rest.sharedNode().home())) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".jar")).toList()) {
                jars.add(file.toUri().toURL());
            }
        }
        List<String> missing = new ArrayList<>();
        try (URLClassLoader node = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Class<?> origin = node.loadClass("org.substringcomplexity.server.memory.Origin");
            Field marks = origin.getDeclaredField("marks");
            marks.setAccessible(true);
            for (Object constant : origin.getEnumConstants()) {
                for (Object mark : (List<?>) marks.get(constant)) {
                    String method = CALLERS.stream()
                            .filter(caller -> caller.startsWith(constant + " "))
                            .map(caller -> caller.split(" ")[1].replace(
                                    "~", "org." + Server.ofBuild().program()))
                            .filter(frame -> frame.contains(mark.toString()))
                            .findFirst()
                            .orElseThrow(() -> new AssertionError("no caller is listed for " + mark));
                    if (isInDistribution(method) && !exists(method, node)) {
                        missing.add(method);
                    }
                }
            }
        }
        assertEquals(List.of(), missing);
    }

    private static boolean exists(String method, ClassLoader node) throws ClassNotFoundException {
        int dot = method.lastIndexOf('.');
        return Arrays.stream(node.loadClass(method.substring(0, dot)).getDeclaredMethods())
                .map(Method::getName)
                .anyMatch(method.substring(dot + 1)::equals);
    }
}
