package org.substringcomplexity.cli.clean;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.substringcomplexity.terminal.Terminal.format;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Cleaning;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.terminal.Terminal;

/**
 * The protocol by which an input's outputs, their marks and its lines for a report get their names together, and by
 * which a later run knows them for done. No file is replaced that was not shown to be an earlier run's.
 */
public final class Commits {
    private final Cleaning run;
    private final Console console;
    private final boolean oneOutputEach;
    public final List<Entry> entries = new ArrayList<>();

    /** By identity, as a record's own hash code takes 30 ms to link. */
    private final Set<Entry> unfinished =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    /** The stamp of each output that has been shown to be an earlier run's, and that is to be written again. */
    private final Map<Path, String> replaceable = new HashMap<>();

    /** The records that were broken in each input that an earlier run has done. */
    private final Map<String, Long> done = new LinkedHashMap<>();

    private final Set<String> warnings = new TreeSet<>();

    /** @throws BadUsage if what an earlier run has left can neither be resumed nor replaced */
    public Commits(Arguments arguments, OutputPaths paths, Console console) {
        this.console = console;
        run = arguments.cleaning;
        oneOutputEach = arguments.recordFiles.format() == Format.TEXT;
        for (Entry entry : paths.all) {
            if (!run.resumes || !isDone(entry)) {
                for (Path output : run.overwrites ? List.<Path>of() : entry.outputs()) {
                    // A kill may have left a mark of 0.2.0 empty.
                    requireStart(PendingFile.hidden(output, Mark.ENDING), "(?s)(\\{\"format\":.*)?");
                    requireStart(Entry.linesBeside(output), "(?s)\\{\"(record|read|unread)\":.*");
                }
                unfinished.add(entry);
                entries.add(entry);
            }
        }
    }

    /** Refuses a stranger's file in the place of a mark or of the lines. */
    private static void requireStart(Path file, String pattern) {
        try (InputStream content = Files.newInputStream(file)) {
            if (!new String(content.readNBytes(16), UTF_8).matches(pattern)) {
                throw new BadUsage(file + " is not this command's; move it, or replace it with --overwrite");
            }
        } catch (IOException absent) {
            // If it is there after all, writing it fails too.
        }
    }

    /** Returns whether the lines are there, and are those that were committed with the outputs. */
    public boolean hasLines(Entry entry) throws IOException {
        for (Path output : entry.outputs()) {
            Mark mark = Files.exists(output) ? Mark.of(output) : null;
            if (mark != null && Files.exists(entry.lines())) {
                return mark.lines().equals(console.checksumOf(entry.lines().toString()));
            }
        }
        return false;
    }

    private boolean isWhole(Entry entry) {
        return entry.outputs().stream().filter(Files::exists).count()
                >= (oneOutputEach ? 1 : entry.outputs().size());
    }

    /** Refuses an output that this run would not have made, also if the other one is missing. */
    private boolean isDone(Entry entry) {
        List<Path> present = entry.outputs().stream().filter(Files::exists).toList();
        boolean whole = isWhole(entry);
        long broken = 0;
        String checksum = null;
        for (Path output : present) {
            try {
                Mark mark = Mark.of(output);
                if (!whole) {
                    requireOwn(output, mark);
                }
                if (mark == null) {
                    warnings.add("some outputs have no mark, as those of 0.1.0; whether they are of these inputs and"
                            + " options, and had broken records, is not known");
                    continue;
                }
                if (!mark.options().equals(optionsOf(entry, output))) {
                    throw new IOException(
                            "it was made with [" + mark.options() + "], and not [" + optionsOf(entry, output) + "]");
                }
                checksum = requireSameInput(entry, mark, checksum);
                if (!mark.version().equals(Console.version())) {
                    warnings.add(
                            "some outputs are of version " + mark.version() + ", which may have judged differently");
                }
                if (!mark.output().isEmpty() && !mark.describes(output, console)) {
                    warnings.add(output + " has been changed since it was made, and was left as it is");
                }
                broken = mark.broken();
            } catch (IOException e) {
                throw new BadUsage(
                        output + " cannot be resumed: " + Terminal.reason(e)
                                + "; choose another folder, or replace its files with --overwrite",
                        e);
            }
        }
        if (whole) {
            done.put(entry.input(), broken);
        }
        return whole;
    }

    private void requireOwn(Path output, @Nullable Mark mark) throws IOException {
        replaceable.put(output, Mark.stampOf(output.toString()));
        if (mark == null || !mark.describes(output, console)) {
            throw new IOException((mark == null ? "it has no mark" : "it has been changed since it was made")
                    + ", so it may be yours, and its input must be done again as the other output is missing");
        }
    }

    /** Returns the input's checksum, which it finds unless it is known. */
    private String requireSameInput(Entry entry, Mark mark, @Nullable String known) throws IOException {
        if (!new File(entry.input()).isFile()) {
            throw new IOException("its input " + entry.input() + " is missing or a pipe, and so cannot be compared");
        }
        boolean untouched = !mark.stamp().isEmpty() && mark.stamp().equals(entry.stamp());
        String checksum = known != null ? known : untouched ? mark.checksum() : console.checksumOf(entry.input());
        if (!checksum.equals(mark.checksum())) {
            throw new IOException(
                    mark.input().equals(entry.input())
                            ? entry.input() + " has changed since it was made"
                            : "it was made from " + mark.input() + ", and " + entry.input() + " has other content");
        }
        return checksum;
    }

    private String optionsOf(Entry entry, Path output) {
        return run.decisive + (output.equals(entry.written()) ? " --output" : " --rejected");
    }

    /**
     * Gives an entry's sealed files their names. Wherever a run is killed, the outputs that exist are then all of one
     * run, and have its marks and its lines.
     */
    public void commit(Entry entry, List<PendingFile> made, @Nullable PendingFile lines, String checksum, long broken)
            throws IOException {
        for (Path output : entry.outputs()) {
            if (!run.overwrites
                    && Files.exists(output)
                    && !Mark.stampOf(output.toString()).equals(replaceable.get(output))) {
                throw new IOException(output + " was made or changed during this run, and was left as it is");
            }
        }
        for (Path output : entry.outputs()) {
            Files.deleteIfExists(output);
            Files.deleteIfExists(Entry.linesBeside(output));
        }
        if (lines != null) {
            lines.publish();
        }
        String kept = lines == null ? "" : lines.checksum();
        for (PendingFile file : made) {
            String flags = optionsOf(entry, file.target);
            new Mark(Console.version(), entry.input(), checksum, entry.stamp(), flags, broken, file.checksum(), kept)
                    .writeFor(file.target);
        }
        for (PendingFile output : made) {
            output.publish();
        }
        unfinished.remove(entry);
    }

    /** Returns whether an input lacks an output, or was this run's to do and has got none. */
    public boolean hasFailed(Entry entry) {
        return unfinished.contains(entry) || !isWhole(entry);
    }

    /** Says what earlier runs have done. Their broken records make this run fail too. */
    public void tellOfEarlierRuns() {
        warnings.forEach(console::tell);
        done.forEach((input, broken) -> {
            if (broken > 0) {
                String cure = "--overwrite in place of --resume retries them";
                console.complain(format("%s: had %,d broken records when it was done; %s", input, broken, cure));
            }
        });
        if (!done.isEmpty()) {
            console.tell(format("%,d inputs were done before, and are not counted", done.size()));
        }
    }

    /** Deletes what a killed run has left of the files that are still to do. */
    public void sweep() {
        PendingFile.sweep(
                entries.stream().flatMap(entry -> entry.outputs().stream()).toList());
    }
}
