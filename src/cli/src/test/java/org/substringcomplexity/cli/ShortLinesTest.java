package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.substringcomplexity.testing.Programs;

/** A reader that looks ahead over very many lines takes memory and time by their bytes, and loses none. */
public class ShortLinesTest {
    @Rule
    public final Corpus corpus = new Corpus();

    /** A record may have 4 MB of this heap, and an object for each of its lines would not fit. */
    @Test
    public void millionsOfLinesInARecordFitASmallHeap() throws Exception {
        String many = "A\n".repeat(900_000);
        corpus.put("a.csv", "id,text\n1,'a\n" + many.repeat(3));
        corpus.put("b.tsv", "id\ttext\n1\t'a\n" + "\n\n\n".repeat(1_500_000) + "2\tlast\n");
        corpus.put("c.fastq", "@a\n" + many + "+\n" + "I".repeat(900_000) + "\n");
        corpus.put("d.srt", "1\n00:00:01,000 --> 00:00:02,000\n" + many);
        String output = Programs.run(
                        Programs.JAVA_BIN.resolve("java"),
                        "-Xmx32m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "--records",
                        "--threads=1",
                        "--max-length=9",
                        "--on-overflow=truncate",
                        corpus.path("in"))
                .output();
        assertTrue(output, output.contains("a.csv: line 2: a quotation mark is never closed"));
        assertTrue(output, output.contains("4 records read, 4 kept, 0 failed"));
        assertFalse(output, output.contains("too large"));
    }

    @Test
    public void linesThatAreReadAgainKeepTheirBytesAndNumbers() throws Exception {
        List<String> ends = List.of("\n", "\r\n", "\r");
        String rows = IntStream.range(3, 5000)
                .mapToObj(line -> line + "\té" + ends.get(line % 3))
                .collect(Collectors.joining());
        corpus.put("a.tsv", "id\ttext\n2\t'a\n" + rows + "5000\ttoo\twide\n" + rows);
        corpus.clean("--keep length>0").failed(1, "a.tsv:5000: has 3 cells");
        assertEquals("id\ttext\n2\t'a\n" + rows + rows, corpus.read("clean/a.tsv"));
        assertEquals(
                List.of(3.0 * 5000),
                Run.piped("--records", "id,text\n1,\"" + "ab\n".repeat(5000) + "\"\n")
                        .succeeded()
                        .numbers("length"));
    }

    /** Reading to the file's end for each row would take hours. */
    @Test
    public void rowsThatEachSeemToOpenAQuotationAreReadOnce() {
        String file = "size\ttext\n" + "5\"\t\"Best screen\n".repeat(300_000);
        assertEquals(file, Run.piped("--keep length>0", file).succeeded().out());
    }
}
