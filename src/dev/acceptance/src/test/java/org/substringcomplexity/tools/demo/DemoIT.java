package org.substringcomplexity.tools.demo;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.distribution.Rest;
import org.substringcomplexity.distribution.Tested;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.testing.Slow;
import org.substringcomplexity.tools.node.Server;
import picocli.CommandLine;

/** The demo's script, and its reports on awkward files. */
public class DemoIT {
    private static final String SCRIPT_LOOP = "</p><script>document.title='owned'</script><img src=x> &amp; ";
    private static final String ARABIC_LOOP = "السماء صافية اليوم. ";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private Path path(String name) {
        return folder.getRoot().toPath().resolve(name);
    }

    /** Runs the demo on the shared node. */
    private Programs.Result demonstrate(Object... arguments) throws Exception {
        DemoCommand demo = new DemoCommand();
        StringWriter output = new StringWriter();
        new CommandLine(demo)
                .setOut(new PrintWriter(output, true))
                .setErr(new PrintWriter(output, true))
                .parseArgs(Stream.concat(Stream.of("--report", path("report.html")), Arrays.stream(arguments))
                        .map(Object::toString)
                        .toArray(String[]::new));
        return new Programs.Result(demo.demonstrate(Rest.onEmptyNode().client()), output.toString());
    }

    private Path awkwardFiles() throws Exception {
        Path files = Files.createDirectories(path("my files/inner")).getParent();
        Files.writeString(files.resolve("<b>.txt"), SCRIPT_LOOP.repeat(9));
        Files.writeString(
                files.resolve("inner/arabic.txt"), "\uFEFF" + ARABIC_LOOP.repeat(12), StandardCharsets.UTF_16LE);
        Files.writeString(files.resolve("2026-01-01"), "");
        Files.writeString(files.resolve(".hidden"), "left out");
        Files.writeString(files.resolve("legacy.txt"), "café au lait", StandardCharsets.ISO_8859_1);
        Files.writeString(
                files.resolve("lines.jsonl"),
                String.join(
                        "\r\n",
                        Json.strict("{'text':'" + "\\u001b[2J\\u202e😀".repeat(40)
                                + "','source':'\\u001b[31m','@timestamp':'2026-01-01T00:00:00Z'}"),
                        "",
                        "{broken",
                        Json.strict("{'text':{'an':'object'}}"),
                        Json.strict("{'body':'elsewhere'}"),
                        "{\"text\":[\"lone \\ud800\",null,7]}"));
        return files;
    }

    /** Returns the paragraph of the terminal's report that has this title, with single spaces. */
    private static List<String> paragraph(String output, String title) {
        return output.substring(output.indexOf(title))
                .lines()
                .takeWhile(line -> !line.isEmpty())
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    public void densityComesFirstInBothReports() throws Exception {
        Path files = Files.createDirectory(path("files"));
        Files.writeString(files.resolve("empty"), "");
        Files.writeString(files.resolve("pairs"), "ab".repeat(32));
        Files.writeString(files.resolve("river"), "mississippi");
        Files.writeString(files.resolve("letters"), "abcdefghijklmnop");
        String output = demonstrate(files).output();
        // Each δ here is a count of distinct letters, and density is δ · log₂ n / n.
        String pairs = "0.19 2.0 1 64 2.0 2.0 2.0 pairs";
        String river = "1.26 4.0 1 11 3.0 3.0 4.0 river";
        String letters = "4.00 16.0 1 16 4.0 8.0 12.0 letters";
        String columns = "density δ k̃ length δ 25% δ 50% δ 75% document";
        assertEquals(
                List.of(columns, pairs, river, letters),
                paragraph(output, "They repeat").subList(1, 5));
        assertEquals(
                List.of(columns, letters, river, pairs),
                paragraph(output, "They are the hardest").subList(1, 5));
        assertEquals(
                List.of(
                        "1.3}}} finds 3. The longest come first.",
                        columns,
                        pairs,
                        river,
                        "0.00 0.0 0 0 0.0 0.0 0.0 empty"),
                paragraph(output, "1.3}}}"));
        assertEquals(List.of("2.5}}} finds 1. The longest come first.", columns, letters), paragraph(output, "2.5}}}"));
        assertEquals(List.of("looping phrases", "1 ab"), paragraph(output, "looping phrases"));
        String page = Files.readString(path("report.html"));
        assertTrue(page.contains("river</bdi><td>1.26<td>4.0<td>1<td>11<td>3.0<td>3.0<td>4.0"));
        for (String report : List.of(output, page)) {
            assertTrue(report.substring(0, report.indexOf("loop score")).contains("2.5}}} finds 1."));
        }
    }

    @Test
    public void floodOfWhiteSpaceIsNamed() throws Exception {
        Path flood = Files.writeString(path("flood"), "Well." + " ".repeat(400));
        assertEquals(
                List.of("looping phrases", "1 (white space)"),
                paragraph(demonstrate(flood).output(), "looping phrases"));
    }

    @Test
    public void badLinesAreNamedAndTheRestIsReportedAsText() throws Exception {
        Programs.Result result = demonstrate(awkwardFiles());
        assertEquals(1, result.status());
        for (String expected : List.of(
                "Your documents: 5 indexed",
                "3 of 5 look like loops",
                "1  &amp; </p><script>document.title=",
                "Not indexed: 4",
                "legacy.txt: not valid UTF-8 at byte offset 3",
                "lines.jsonl:3: not valid JSON",
                "lines.jsonl:4: field [text] of type [object]",
                "lines.jsonl:5: no text under [text, message, content]")) {
            assertTrue(result.output(), result.output().contains(expected));
        }
        assertFalse(result.output().contains("\u001B") || result.output().contains("\u202E"));
        assertFalse(Files.readString(path("report.html")).contains("NaN"));
    }

    @Test
    public void browserShowsDocumentsAsText() throws Exception {
        String chromium = Tested.chromiumOrSkip();
        demonstrate(awkwardFiles());
        JsonNode page = Tested.runNode(
                "browser/inspect-report.mjs", chromium, path("report.html"), Programs.BUILD.resolve("js/awkward.png"));
        assertEquals("Text repetitiveness", page.get("title").asText());
        assertEquals(
                List.of(0, 1, 6),
                Stream.of("activeElements", "requests", "charts")
                        .map(key -> page.get(key).asInt())
                        .toList());
        assertFalse(page.get("overflowsPhone").asBoolean());
        Map<String, JsonNode> articles = page.get("articles")
                .valueStream()
                .collect(Collectors.toMap(article -> article.get("name").asText(), article -> article));
        assertEquals(SCRIPT_LOOP.repeat(9), articles.get("<b>.txt").get("text").asText());
        assertEquals("ltr", articles.get("<b>.txt").get("direction").asText());
        assertEquals("rtl", articles.get("arabic.txt").get("direction").asText());
        // All but the first copy is shaded. The mark counts code points, not UTF-16 units.
        assertEquals(
                "\uFFFD[2J\uFFFD😀".repeat(39),
                articles.get("lines.jsonl:1").get("shaded").asText());
    }

    @Test
    @Category(Slow.class)
    public void scriptRunsTheSampleAndLeavesNothingBehind() throws Exception {
        Process demo = startScript();
        String output = new String(demo.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(output, 0, demo.waitFor());
        assertTrue(output, output.contains("A synthetic sample: 144 indexed"));
        assertTrue(output, paragraph(output, "1.3}}}").get(2).endsWith("access-log-2"));
        assertTrue(output, paragraph(output, "2.5}}}").get(2).endsWith("base64-4"));
        String page = Files.readString(path("report.html"));
        String looping = page.substring(page.indexOf("<h2>Looping documents"));
        assertTrue(
                looping.contains("counter-loop") && looping.contains("mid-text-loop") && looping.contains("stuffed"));
        assertFalse(
                looping.contains("sound-long-answer") || looping.contains("excerpt") || looping.contains("access-log"));
        assertTrue(page.contains("<svg"));
        assertEquals(0, path("temp").toFile().list().length);
    }

    @Test
    @Category(Slow.class)
    public void signalStopsTheNode() throws Exception {
        Process demo = startScript();
        try (BufferedReader output = demo.inputReader()) {
            assertTrue(output.lines().anyMatch(line -> line.startsWith("Starting " + Server.ofBuild())));
            List<ProcessHandle> node = demo.descendants().toList();
            assertFalse(node.isEmpty());
            demo.toHandle().destroy();
            demo.waitFor();
            assertEquals(List.of(), node.stream().filter(ProcessHandle::isAlive).toList());
        }
        assertEquals(0, path("temp").toFile().list().length);
    }

    private Process startScript() throws Exception {
        // Root's node runs as nobody, who must be able to reach its folder.
        folder.getRoot().setExecutable(true, false);
        ProcessBuilder builder = new ProcessBuilder(
                Programs.PROJECT.resolve("scripts/demo").toString(),
                "--" + Server.ofBuild().program(),
                Server.releaseOfBuild(),
                "--report",
                path("report.html").toString());
        builder.environment().put("TMPDIR", Files.createDirectory(path("temp")).toString());
        return builder.redirectErrorStream(true).start();
    }
}
