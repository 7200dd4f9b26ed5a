package org.substringcomplexity.formats;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.junit.Test;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.formats.stream.Lookahead;
import org.substringcomplexity.guess.Selection;

/** Writes random records in each format, and reads them back through reads of random sizes. */
public class ParsersTest {
    private static final int ROUNDS = 300;
    private static final List<String> AWKWARD =
            List.of("a", "é", "😀", " ", ",", ";", "\t", "\"", "\n", "\\", "{", "1");

    private final Random random = new Random(33);

    private String word(List<String> pieces, int longest) {
        return Stream.generate(() -> pieces.get(random.nextInt(pieces.size())))
                .limit(random.nextInt(longest + 1))
                .collect(Collectors.joining());
    }

    private List<String> some(Supplier<String> text) {
        return Stream.generate(text).limit(1 + random.nextInt(6)).toList();
    }

    private String bases() {
        return word(List.of("A", "C", "G", "T"), 25);
    }

    /** Saves with any line end and any Unicode encoding, with or without the last line end. */
    private byte[] save(String file) {
        String ended = random.nextBoolean() && !file.endsWith("\n\n") ? file.substring(0, file.length() - 1) : file;
        String text = ended.replace("\n", random.nextBoolean() ? "\n" : "\r\n");
        return random.nextBoolean()
                ? text.getBytes(StandardCharsets.UTF_8)
                : ("\uFEFF" + text)
                        .getBytes(List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                                .get(random.nextInt(3)));
    }

    /** Returns each record's text, or an exclamation mark and its line if it is broken. */
    private List<String> read(Format format, byte[] file) throws IOException {
        InputStream uneven = new ByteArrayInputStream(file) {
            @Override
            public synchronized int read(byte[] target, int start, int length) {
                return super.read(target, start, Math.min(length, 1 + random.nextInt(9)));
            }
        };
        TextSelector selector = new TextSelector(Selection.MAIN_TEXT);
        List<String> texts = new ArrayList<>();
        try (RecordReader reader = new RecordFiles(format, selector, null, SizeLimit.DEFAULT, null, true, true)
                .open("file", new Lookahead(uneven), null)
                .records()) {
            reader.forEach(
                    (next, number) -> {
                        try {
                            texts.addAll(selector.valuesOf(next.fields()));
                        } catch (IllegalArgumentException broken) {
                            texts.add("!" + next.line());
                        }
                    },
                    blank -> {});
        }
        return texts;
    }

    private void assertRoundTrips(Format format, Supplier<String> text, Function<List<String>, String> writer)
            throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            List<String> texts = some(text);
            String file = writer.apply(texts);
            assertEquals(
                    file,
                    format == Format.SUBTITLES ? List.of(String.join("\n", texts)) : texts,
                    read(format, save(file)));
            assertSurvivesDamage(format, file.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Any other exception fails the test. */
    private void assertSurvivesDamage(Format format, byte[] file) {
        file[random.nextInt(file.length)] = (byte) random.nextInt(256);
        try {
            read(format, Arrays.copyOf(file, 1 + random.nextInt(file.length)));
        } catch (IOException refusal) {
            assertFalse(refusal.getMessage().isBlank());
        }
    }

    private static String each(List<String> texts, UnaryOperator<String> entry) {
        return texts.stream().map(entry).collect(Collectors.joining());
    }

    private static String jsonOf(String text) {
        return "{\"text\":\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"}";
    }

    @Test
    public void lines() throws IOException {
        assertRoundTrips(
                Format.LINES,
                () -> "x" + word(List.of("a", "😀", " ", "\u2028"), 9),
                texts -> each(texts, text -> text + "\n".repeat(1 + random.nextInt(2))));
        assertEquals(
                List.of("a", "b", "!4"),
                read(Format.LINES, new byte[] {'a', '\r', 'b', '\r', '\n', '\n', 'c', (byte) 0xE9}));
    }

    @Test
    public void json() throws IOException {
        assertRoundTrips(Format.JSONL, () -> word(AWKWARD, 9), texts -> each(texts, text -> jsonOf(text) + "\n"));
        assertRoundTrips(
                Format.JSON,
                () -> word(AWKWARD, 9),
                texts -> texts.stream().map(ParsersTest::jsonOf).collect(Collectors.joining(",\n", "[", "]\n")));
    }

    @Test
    public void tables() throws IOException {
        for (String delimiter : List.of(",", ";", "\t")) {
            CSVFormat writer =
                    CSVFormat.DEFAULT.builder().setDelimiter(delimiter).get();
            assertRoundTrips(
                    Format.CSV,
                    () -> word(AWKWARD, 9),
                    texts -> (random.nextBoolean() ? "A title\n\n" : "")
                            + writer.format("before", random.nextBoolean() ? "text" : "Text", "after") + "\n"
                            + each(
                                    texts,
                                    text -> writer.format("x" + word(AWKWARD, 3), text, word(AWKWARD, 3)) + "\n"
                                            + (random.nextInt(4) == 0 ? delimiter + delimiter + "\n" : "")));
        }
    }

    @Test
    public void blanksAfterDelimitersAreTextUnlessTheHeaderHasThem() throws IOException {
        assertEquals(List.of("a", " b,\nc"), read(Format.CSV, save("id, text\n1, a\n2, \" b,\nc\"\n")));
        assertEquals(List.of(" a"), read(Format.CSV, save("id,text\n1, a\n")));
    }

    @Test
    public void fasta() throws IOException {
        assertRoundTrips(
                Format.FASTA,
                this::bases,
                texts -> each(texts, text -> ">name > more\n" + text.replaceAll("(.{7})", "$1\n") + "\n"));
    }

    @Test
    public void fastq() throws IOException {
        assertRoundTrips(
                Format.FASTQ,
                this::bases,
                texts -> each(
                        texts,
                        text -> "@read\n" + text + "\n+\n" + (random.nextBoolean() ? "@" : "+").repeat(text.length())
                                + "\n"));
        assertEquals(List.of("!1", "GG"), read(Format.FASTQ, save("@a\nACG\n+\n@b\nGG\n+\nII\n")));
    }

    @Test
    public void subtitles() throws IOException {
        Supplier<String> cue = () -> "x" + word(List.of("a", " é", "1", " < c", "\nb"), 6) + ".";
        assertRoundTrips(
                Format.SUBTITLES,
                cue,
                texts -> each(
                        texts,
                        text -> "12\n00:00:01,000 --> 00:00:02,000\n<i>" + text + "</i>\n"
                                + (random.nextBoolean() ? "\n" : "")));
        assertRoundTrips(
                Format.SUBTITLES,
                cue,
                texts -> "WEBVTT\n\nNOTE not spoken\n\n"
                        + each(
                                texts,
                                text -> "name\n00:01.000 --> 00:02.000 align:start\n<v Ann>" + text.replace("<", "&lt;")
                                        + "\n\n"));
    }
}
