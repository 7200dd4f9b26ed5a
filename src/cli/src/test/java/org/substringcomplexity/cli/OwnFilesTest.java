package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.substringcomplexity.cli.Corpus.LOOPING;
import static org.substringcomplexity.cli.Corpus.SOUND;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Flags;
import org.substringcomplexity.cli.job.CleanJob;

/** A run replaces only its own files, and its report describes the outputs that are there. */
public class OwnFilesTest {
    private static final String RECORDS = "{'text':'" + SOUND + "'}\n{'text':'" + LOOPING + "'}\n";

    @Rule
    public final Corpus corpus = new Corpus();

    @Before
    public void putInputs() throws IOException {
        corpus.put("a.jsonl", RECORDS);
        corpus.put("b.jsonl", RECORDS + RECORDS);
    }

    private Path write(String name, String content) throws IOException {
        Files.createDirectories(corpus.path(name).getParent());
        return Files.writeString(corpus.path(name), content);
    }

    private Run run(String flags, String input) {
        return Run.of(
                "--drop-loops " + flags + " --report " + corpus.path("r") + " --output " + corpus.path("clean"),
                corpus.path(input));
    }

    @Test
    public void fileThatWasMadeDuringTheRunIsLeft() throws IOException {
        Console console = new Console(
                InputStream.nullInputStream(),
                new JsonLines(OutputStream.nullOutputStream()),
                new PrintWriter(Writer.nullWriter()),
                false);
        Flags flags = new Flags(
                "--drop-loops",
                "--output",
                corpus.path("clean").toString(),
                corpus.path("in").toString());
        CleanJob planned = new CleanJob(new Arguments(flags, note -> {}, problem -> {}), console);
        write("clean/a.jsonl", "mine");
        planned.run();
        assertTrue(console.hasComplained());
        assertEquals("mine", corpus.read("clean/a.jsonl"));
        assertEquals(1, corpus.read("clean/b.jsonl").lines().distinct().count());
    }

    @Test
    public void fileThatOnlyStartsAsAReportIsNotReplaced() throws IOException {
        run("", "in").succeeded();
        String report = Files.readString(corpus.path("r"));
        for (String mine : List.of(
                "{'file':'a.pdf','pages':3}\n",
                "{'file':'a.pdf','verdict':'rejected'}\n",
                "{'file':'a.pdf','record':1,'verdict':'rejected','reason':'blurred'}\n",
                report + "{'file':'a.pdf','pages':3}\n",
                report + "my note\n")) {
            write("r", mine.replace('\'', '"'));
            run("--resume", "in").failed(2, "exists and is not a report");
        }
        write("r", report + report.substring(0, 30));
        run("--resume", "in").succeeded();
    }

    @Test
    public void changeThatKeepsTheSizeIsNoticed() throws IOException {
        run("", "in").succeeded();
        write("clean/a.jsonl", Files.readString(corpus.path("clean/a.jsonl")).replace("two", "ten"));
        write(
                "clean/.b.jsonl.lines",
                Files.readString(corpus.path("clean/.b.jsonl.lines")).replace("loop", "poop"));
        Run.of(
                        "--drop-loops --resume --report " + corpus.path("r.html") + " --output " + corpus.path("clean"),
                        corpus.path("in"))
                .succeeded()
                .told("a.jsonl has been changed since it was made", "whose lines have changed");
    }

    @Test
    public void fileOfTheUsersIsNeverReplaced() throws IOException {
        for (String name : List.of("clean/b.jsonl", "clean/.b.jsonl.done", "dropped/.b.jsonl.lines")) {
            write(name, "mine");
            corpus.clean("--drop-loops --resume").failed(2, name, "--overwrite");
            assertEquals("mine", corpus.read(name));
            assertFalse(Files.exists(corpus.path("clean/a.jsonl")));
            Files.delete(corpus.path(name));
        }
        write("clean/.b.jsonl.my-notes.part", "mine");
        corpus.clean("--drop-loops --resume").succeeded();
        assertEquals("mine", corpus.read("clean/.b.jsonl.my-notes.part"));
    }

    @Test
    public void outputThatWasEditedIsTheUsers() throws IOException {
        corpus.clean("--drop-loops").succeeded();
        String made = corpus.read("clean/a.jsonl");
        write("clean/a.jsonl", "shorter");
        corpus.clean("--drop-loops --resume").succeeded().told("has been changed since it was made, and was left");
        write("clean/a.jsonl", made.toUpperCase(Locale.ROOT));
        Files.delete(corpus.path("dropped/a.jsonl"));
        corpus.clean("--drop-loops --resume").failed(2, "changed since it was made, so it may be yours");

        // A mark of 0.2.0 has no checksum of its output, so the times decide.
        Path mark = corpus.path("clean/.a.jsonl.done");
        Files.writeString(mark, Files.readString(mark).replaceFirst(",\"output\":.*}", "}"));
        Files.setLastModifiedTime(mark, FileTime.fromMillis(1000));
        corpus.clean("--drop-loops --resume").failed(2, "changed since it was made");
        Files.setLastModifiedTime(corpus.path("clean/a.jsonl"), FileTime.fromMillis(0));
        corpus.clean("--drop-loops --resume").succeeded();
        assertEquals(made, corpus.read("clean/a.jsonl"));
    }

    @Test
    public void snapshotOfHardLinksStaysAsItWas() throws IOException {
        run("", "in").succeeded();
        List<String> names = List.of("clean/a.jsonl", "clean/.a.jsonl.done", "clean/.a.jsonl.lines", "r");
        StringBuilder before = new StringBuilder();
        StringBuilder after = new StringBuilder();
        for (String name : names) {
            before.append(
                    Files.readString(Files.createLink(corpus.path("link" + names.indexOf(name)), corpus.path(name))));
        }
        corpus.put("a.jsonl", RECORDS + RECORDS);
        run("--overwrite", "in").succeeded();
        for (String name : names) {
            after.append(Files.readString(corpus.path("link" + names.indexOf(name))));
        }
        assertEquals(before.toString(), after.toString());
    }

    @Test
    public void resumedReportIsOfTheOutputsThatAreThere() throws IOException {
        run("", "in").succeeded();
        String whole = corpus.read("r");
        assertEquals(3, whole.lines().count());

        // Another run has taken the report's name meanwhile, and the inputs have moved.
        Run.of("--keep length<0 --report " + corpus.path("r"), corpus.path("in"))
                .succeeded();
        Files.move(corpus.path("in"), corpus.path("moved"));
        run("--resume", "moved").succeeded();
        assertEquals(whole.replace("/in/", "/moved/"), corpus.read("r"));

        // A machine that is given a share of the inputs reports on the others' outputs too.
        Files.move(corpus.path("moved"), corpus.path("in"));
        run("--resume", "in/b.jsonl").succeeded();
        assertEquals(whole, corpus.read("r"));
        Files.delete(corpus.path("clean/a.jsonl"));
        run("--resume", "in/b.jsonl").succeeded();
        assertEquals(2, corpus.read("r").lines().count());
    }

    @Test
    public void reportNamesWhatItLacks() throws IOException {
        corpus.put("c.json", "[" + RECORDS);
        Run.of("--drop-loops --output " + corpus.path("clean"), corpus.path("in/a.jsonl"))
                .succeeded();
        run("--resume", "in").failed(1, "lacks the inputs that were done before");
        String report = corpus.read("r");
        assertTrue(report, report.contains("a.jsonl','verdict':'unknown','reason':'it was done without --report'}"));
        assertTrue(report, report.endsWith("c.json','verdict':'unknown','reason':'it failed'}\n"));
        assertEquals(4, report.lines().count());
    }
}
