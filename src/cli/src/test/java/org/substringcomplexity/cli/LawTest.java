package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import org.junit.Rule;
import org.junit.Test;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/** Every record of the input is in exactly one output, byte for byte, in every format and compression. */
public class LawTest {
    private static final List<String> AWKWARD =
            List.of("a", "é", "😀", " ", ",", ";", "|", "\t", "\"", "\n", "\r\n", "\\", "{", "1", "\n\uFEFF");
    private static final Map<String, String> ARCHIVES =
            new TreeMap<>(Map.of("", "", ".gz", "gz", ".zst", "zstd", ".xz", "xz", ".bz2", "bzip2"));

    @Rule
    public final Corpus corpus = new Corpus();

    private final Random random = new Random(34);

    /** @param broken makes a broken record from a line end, or is null where any bytes would join their neighbour */
    private record Layout(
            String ending,
            String header,
            Writer writer,
            @Nullable UnaryOperator<String> broken) {}

    private interface Writer {
        String record(int number, String text, String end);
    }

    private String bases(String text) {
        return text.replaceAll("[^A-Za-z]", "");
    }

    private static Writer table(char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT.builder().setDelimiter(delimiter).get();
        return (number, text, end) -> format.format(number, text, "x") + end;
    }

    private List<Layout> layouts() {
        return List.of(
                new Layout(
                        "jsonl",
                        "",
                        (number, text, end) -> "{ \"n\":1.50e0, \"text\" : " + Json.tree(text) + "}" + end,
                        end -> "{\"text\": \"cut" + end),
                new Layout("csv", "A title,,\nid,Text,more\n", table(','), end -> "1,too,many,cells" + end),
                new Layout("bars.csv", "id|text|more\r\n", table('|'), end -> "1|\"closed\"early|x" + end),
                new Layout("quoted.tsv", "id\ttext\tmore\n", table('\t'), end -> "1\ttoo\tmany\tcells" + end),
                new Layout(
                        "plain.tsv",
                        "id\ttext\tmore\n",
                        (number, text, end) -> number + "\t" + (number % 3 == 0 ? "\"" : "")
                                + text.replaceAll("[\t\r\n]", "") + ".\tx" + end,
                        end -> "1" + end),
                new Layout(
                        "fasta",
                        ";a comment\n",
                        (number, text, end) -> ">r" + number + end + bases(text).replaceAll(".{1,30}", "$0" + end),
                        null),
                new Layout(
                        "fastq",
                        "",
                        (number, text, end) -> {
                            String wrapped = bases(text).replaceAll(number % 2 == 0 ? ".{1,30}" : ".+", "$0" + end);
                            return "@r" + number + end + wrapped + "+" + end
                                    + wrapped.replaceAll(".", number % 3 == 0 ? "@" : "+");
                        },
                        end -> "@cut" + end + "ACGT" + end + "+" + end + "I" + end));
    }

    private String awkward() {
        return Stream.generate(() -> AWKWARD.get(random.nextInt(AWKWARD.size())))
                .limit(random.nextInt(4))
                .collect(Collectors.joining());
    }

    @Test
    public void holdsForTextFormats() throws Exception {
        Map<String, String> expected = new TreeMap<>();
        for (Layout layout : layouts()) {
            for (String archive : ARCHIVES.keySet()) {
                for (int copy = 0; copy < 3; copy++) {
                    // One file of each kind is larger than a member of an archive, and has a record that is too large
                    // to hold.
                    writeFile(
                            layout,
                            copy + "." + layout.ending + archive,
                            ARCHIVES.get(archive),
                            copy == 0 && (archive.isEmpty() || layout.ending.equals("jsonl")),
                            expected);
                }
            }
        }
        corpus.clean("--drop-loops --threads 3 --max-record-size 1").failed(1, "larger than 1 MB");
        assertEquals(List.copyOf(expected.keySet()), corpus.outputs());
        for (String name : expected.keySet()) {
            String kind = ARCHIVES.getOrDefault(name.substring(name.lastIndexOf('.')), "");
            try (InputStream file = Files.newInputStream(corpus.path(name));
                    InputStream content = kind.isEmpty()
                            ? file
                            : new CompressorStreamFactory(true).createCompressorInputStream(kind, file)) {
                assertEquals(name, expected.get(name), new String(content.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
    }

    private String text(boolean loops, boolean large) {
        return awkward()
                + (loops ? Corpus.LOOPING : Words.spell(Words.random(random, large ? 700 : 60, 26), 'a'))
                + awkward();
    }

    private void writeFile(Layout layout, String name, String archive, boolean large, Map<String, String> expected)
            throws IOException {
        String top = "\uFEFF".repeat(random.nextInt(2)) + layout.header;
        StringBuilder input = new StringBuilder(top);
        StringBuilder written = new StringBuilder(top);
        StringBuilder rejected = new StringBuilder(top);
        int count = large ? 3000 : random.nextInt(12);
        boolean broken = true;
        for (int number = 1; number <= count; number++) {
            String end = List.of("\n", "\n", "\r\n").get(random.nextInt(3));
            boolean loops = random.nextInt(3) == 0;
            boolean oversize = large && number % 1400 == 0;
            String text = oversize ? "ab".repeat(600_000) : text(loops, large);
            broken = !broken && !oversize && layout.broken != null && random.nextInt(6) == 0;
            String record = broken ? layout.broken.apply(end) : layout.writer.record(number, text, end);
            record = record.substring(0, record.length() - (number == count ? random.nextInt(2) * end.length() : 0));
            input.append(record);
            (broken || loops || oversize ? rejected : written).append(record);
        }
        byte[] bytes = input.toString().getBytes(StandardCharsets.UTF_8);
        corpus.put(name, archive.isEmpty() ? bytes : RecordsTest.pack(archive, bytes));
        expected.put("clean/" + name, written.toString());
        expected.put("dropped/" + name, rejected.toString());
    }
}
