package org.substringcomplexity.server.script;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.Test;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.server.ingest.FailureLog;
import org.substringcomplexity.server.ingest.NodeTools;
import org.substringcomplexity.server.memory.MemoryGuard;
import org.substringcomplexity.server.memory.Origin;

/** What a script measures, and how often. */
public class ScriptRunTest {
    private final NodeTools node = new NodeTools(
            name -> new StandardAnalyzer(),
            json -> null,
            new MemoryGuard(null, () -> Origin.REQUEST),
            new FailureLog(line -> {}));
    private int reads;

    private ScriptRun.Segment open(String source, ValueScript.Use use, LeafReaderContext leaf, Object text) {
        ScriptRun run = new ScriptRun(new ValueScript(source, use), Map.of("field", "m"), node);
        return run
        .new Segment(
                leaf,
                run.locate(null),
                () -> {
                    reads++;
                    return Map.of("m", text);
                },
                signal -> false);
    }

    private static LeafReaderContext leaf() throws IOException {
        Directory directory = new ByteBuffersDirectory();
        try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
            writer.addDocument(new Document());
        }
        return DirectoryReader.open(directory).leaves().get(0);
    }

    @Test
    public void subFieldsOfACompositeShareOneMeasurementWithinASearch() throws IOException {
        for (int search = 1; search <= 2; search++) {
            LeafReaderContext leaf = leaf();
            for (int subField = 0; subField < 3; subField++) {
                ScriptRun.Segment segment = open("all", ValueScript.Use.COMPOSITE, leaf, "ab".repeat(search));
                segment.moveTo(0);
                assertEquals(2L * search, segment.results().get("length"));
            }
            assertEquals(search, reads);
        }
    }

    @Test
    public void pieceIsThePeriodOrElseTheStartOfTheLoop() throws IOException {
        String counting = IntStream.range(100, 300).mapToObj(i -> "😀 " + i).collect(Collectors.joining());
        int start = SubstringComplexity.of(counting, Options.DEFAULT.withLoop(true))
                .loop()
                .start();
        Map<Object, Map<String, String>> cases = Map.of(
                "Well then okay okay okay",
                Map.of("loop.piece", " okay"),
                "No loop.",
                Map.of(),
                Collections.nCopies(20, "again"),
                Map.of("loop.piece", "again\n"),
                counting,
                Map.of("loop.piece", new String(counting.codePoints().toArray(), start, 200)));
        for (Object text : cases.keySet()) {
            ScriptRun.Segment segment = open("loop.piece", ValueScript.Use.KEYWORD, leaf(), text);
            segment.moveTo(0);
            assertEquals(cases.get(text), segment.results());
        }
    }
}
