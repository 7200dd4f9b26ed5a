package org.substringcomplexity.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.Test;
import org.substringcomplexity.cli.flags.Flags;
import org.substringcomplexity.testing.Programs;

/** The table of flags, and its parser. */
public class FlagsTest {
    @Test
    public void helpAndReferenceHaveTheSameFlags() throws IOException {
        String reference = Files.readString(Programs.PROJECT.resolve("docs/reference/command-line.md"));
        assertEquals(
                flagsIn(reference, "^\\| `--[^|]*"),
                flagsIn(Run.of("--help").succeeded().out(), "^  --\\S+"));
    }

    /** Returns the flags in those starts of lines that match. */
    private static Set<String> flagsIn(String text, String start) {
        return Pattern.compile(start, Pattern.MULTILINE)
                .matcher(text)
                .results()
                .flatMap(line ->
                        Pattern.compile("--[a-z-]+").matcher(line.group()).results())
                .map(MatchResult::group)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    @Test
    public void everySpellingOfAFlagIsRead() {
        Flags flags = new Flags("a", "--unit=byte", "--loop=false", "--field", "-1", "-5", "--", "--keep", "-");
        assertEquals(List.of("a", "-5", "--keep", "-"), flags.files);
        assertEquals("--field=-1 --unit=byte", flags.decisive());
        assertEquals(Run.of("--help"), Run.of("--output x -h"));
        assertTrue(Run.of("-V").succeeded().out().startsWith("substring-complexity "));
        Run.piped("--threads 1e0", "a").succeeded();
    }

    @Test
    public void badSpellingsAreBadUsage() {
        for (String number : List.of("--threads 2d", "--every 2f", "--max-length 0x1p3", "--estimate --precision 9D")) {
            Run.piped(number, "a").failed(2, "must be a whole number");
        }
        Run.of("a --unit").failed(2, "[--unit] needs a UNIT");
        Run.piped("--field --records", "a").failed(2, "[--field] needs a PATH");
        Run.piped("--loop=maybe", "a").failed(2, "[--loop] takes no value");
        Run.piped("--unit char --unit byte", "a").failed(2, "[--unit] may be given only once");
        Run.piped("--max-k 5", "a").failed(2, "[--max-k] needs one of [--estimate,");
        Run.piped("--distance --drop-loops", "a").failed(2, "[--distance] and [--drop-loops] cannot be used together");
    }

    @Test
    public void aFlagWithoutEffectGetsAWarningAndChangesNothing() {
        for (String command : List.of(
                "--distance --format lines|--precision 4",
                "--curve 2|--properties delta",
                "--every 2|--prefixes 5",
                "--estimate|--algorithm amortized",
                "--properties delta|--prefixes 5",
                "--drop-loops|--loop",
                "--format lines|--quotes no")) {
            String[] plainAndIdle = command.split("\\|");
            Run plain = Run.piped(plainAndIdle[0], "abc\nabd\n").succeeded();
            Run idle = Run.piped(command.replace('|', ' '), "abc\nabd\n")
                    .succeeded()
                    .told("[" + plainAndIdle[1].split(" ")[0] + "] has no effect");
            assertEquals(command, plain.out(), idle.out());
            assertEquals(
                    command, plain.err().lines().count() + 1, idle.err().lines().count());
        }
    }
}
