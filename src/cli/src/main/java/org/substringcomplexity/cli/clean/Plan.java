package org.substringcomplexity.cli.clean;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Flag;
import org.substringcomplexity.cli.flags.Flags;
import org.substringcomplexity.cli.flags.Source;
import org.substringcomplexity.input.Format;
import org.substringcomplexity.terminal.Terminal;

/** Which input goes to which files. Whatever could lose data is refused here, before any work. */
public final class Plan {
    private final Flags flags;
    private final Console console;
    private final String options;
    private final boolean oneOutputEach;
    private final List<Entry> all = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();

    /** By identity, as a record's own hash code takes 30 ms to link. */
    private final Set<Entry> unfinished =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    /** The stamp of each output that has been shown to be an earlier run's, and that is to be written again. */
    private final Map<Path, String> replaceable = new HashMap<>();

    /** The records that were broken in each input that an earlier run has done. */
    private final Map<String, Long> done = new LinkedHashMap<>();

    private final Set<String> warnings = new TreeSet<>();

    /** @throws IllegalArgumentException for bad usage */
    public Plan(Arguments arguments, Console console) {
        this.console = console;
        flags = arguments.flags;
        options = flags.decisive();
        oneOutputEach = arguments.recordFiles().format() == Format.TEXT;
        Map<Path, String> owners = new HashMap<>();
        for (Source source : arguments.sources) {
            owners.put(canonical(source.name()), "an input");
        }
        Stream.of(flags.value(Flag.OUTPUT), flags.value(Flag.REJECTED))
                .filter(Objects::nonNull)
                .forEach(folder -> checkFolder(folder, flags.files()));
        for (Source source : arguments.sources) {
            Entry entry = entryFor(source.name(), Mark.stampOf(source.name()), source.below());
            for (Path output : entry.outputs()) {
                String owner = owners.putIfAbsent(canonical(output.toString()), "an output of " + source.name());
                if (owner != null) {
                    throw new IllegalArgumentException(
                            output + " would be an output of " + source.name() + ", but is also " + owner);
                }
                if (Files.exists(output)
                        && !(Files.isRegularFile(output) && flags.hasAny(Flag.RESUME, Flag.OVERWRITE))) {
                    throw new IllegalArgumentException(output
                            + " exists; --resume skips the inputs that are done, and --overwrite replaces files");
                }
            }
            all.add(entry);
            if (!flags.hasAny(Flag.RESUME) || !isDone(entry)) {
                if (!flags.hasAny(Flag.OVERWRITE)) {
                    entry.requireOwnHiddenFiles();
                }
                unfinished.add(entry);
                entries.add(entry);
            }
        }
        if (flags.hasAny(Flag.REPORT)) {
            checkReport(flags.value(Flag.REPORT), owners, flags.files());
        }
    }

    /** A report must be none of the run's other files, and lie where a later run does not take it for an input. */
    private static void checkReport(String report, Map<Path, String> owners, List<String> inputs) {
        Path file = canonical(report);
        if (owners.containsKey(file)) {
            throw new IllegalArgumentException("the report " + report + " is also " + owners.get(file));
        }
        for (String input : inputs) {
            if (file.startsWith(canonical(input))) {
                throw new IllegalArgumentException("the report " + report + " lies inside the input " + input);
            }
        }
    }

    /** Makes a file's folder now, if it is one that an output needs. */
    public void makeFolderFor(Path file) throws IOException {
        Path folder = canonical(file.toString()).getParent();
        if (!Files.exists(folder)
                && entries.stream()
                        .flatMap(entry -> entry.outputs().stream())
                        .anyMatch(output -> canonical(output.toString()).startsWith(folder))) {
            Files.createDirectories(folder);
        }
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
                if (!mark.output().isEmpty() && !mark.output().startsWith(Files.size(output) + ":")) {
                    warnings.add(output + " has been changed since it was made, and was left as it is");
                }
                broken = mark.broken();
            } catch (IOException e) {
                throw new IllegalArgumentException(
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
        return options + " " + (output.equals(entry.written()) ? Flag.OUTPUT : Flag.REJECTED);
    }

    /**
     * Gives an entry's sealed files their names. Wherever a run is killed, the outputs that exist are then all of one
     * run, and have its marks and its lines.
     */
    public void commit(Entry entry, List<PendingFile> made, @Nullable PendingFile lines, String checksum, long broken)
            throws IOException {
        for (Path output : entry.outputs()) {
            if (!flags.hasAny(Flag.OVERWRITE)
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
        for (PendingFile output : made) {
            new Mark(
                            Console.version(),
                            entry.input(),
                            checksum,
                            entry.stamp(),
                            optionsOf(entry, output.target()),
                            broken,
                            output.checksum(),
                            lines == null ? "" : lines.checksum())
                    .writeFor(output.target());
        }
        for (PendingFile output : made) {
            output.publish();
        }
        unfinished.remove(entry);
    }

    /**
     * Returns what a report describes: this run's inputs, and with {@code --resume} all others that have outputs in its
     * folders, as those of other machines do.
     */
    public Collection<Entry> described() throws IOException {
        Map<Path, Entry> described = new LinkedHashMap<>();
        all.forEach(entry -> described.put(entry.written(), entry));
        for (Flag flag : flags.hasAny(Flag.RESUME) ? List.of(Flag.OUTPUT, Flag.REJECTED) : List.<Flag>of()) {
            for (String folder : flags.values(flag)) {
                addMarked(Path.of(folder), Path.of(""), described);
            }
        }
        return (described.size() > all.size() ? new TreeMap<>(described) : described).values();
    }

    /** Other runs may be writing there, so a file that is gone by now is no fault. */
    private void addMarked(Path folder, Path below, Map<Path, Entry> described) throws IOException {
        for (String name :
                Objects.requireNonNullElse(folder.resolve(below).toFile().list(), new String[0])) {
            Path file = folder.resolve(below).resolve(name);
            Mark mark = Mark.of(file);
            if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
                addMarked(folder, below.resolve(name), described);
            } else if (mark != null) {
                Entry entry = entryFor(mark.input(), "", below.resolve(name).toString());
                described.putIfAbsent(entry.written(), entry);
            }
        }
    }

    /** Returns whether an input lacks an output, or was this run's to do and has got none. */
    public boolean hasFailed(Entry entry) {
        return unfinished.contains(entry) || !isWhole(entry);
    }

    /** Returns the inputs that are still to do. */
    public List<Entry> entries() {
        return entries;
    }

    /** Says what earlier runs have done. Their broken records make this run fail too. */
    public void tellOfEarlierRuns() {
        warnings.forEach(console::tell);
        done.forEach((input, broken) -> {
            if (broken > 0) {
                console.complain(String.format(
                        Locale.ROOT,
                        "%s: had %,d broken records when it was done; --overwrite in place of --resume retries them",
                        input,
                        broken));
            }
        });
        if (!done.isEmpty()) {
            console.tell(String.format(Locale.ROOT, "%,d inputs were done before, and are not counted", done.size()));
        }
    }

    /** Deletes what a killed run has left of the files that are still to do. */
    public void sweep() {
        PendingFile.sweep(
                entries.stream().flatMap(entry -> entry.outputs().stream()).toList());
    }

    /** A later run would take the outputs in an input folder for inputs. */
    private static void checkFolder(String folder, List<String> inputs) {
        if (folder.isEmpty() || new File(folder).exists() && !new File(folder).isDirectory()) {
            throw new IllegalArgumentException("[" + folder + "] is not a folder");
        }
        for (String input : inputs) {
            if (input.equals("-")) {
                throw new IllegalArgumentException(
                        "standard input has no name for a file in " + folder + "; save it to a file first");
            }
            if (canonical(folder).startsWith(canonical(input))) {
                throw new IllegalArgumentException(
                        folder + " lies inside the input " + input + "; choose a folder outside it");
            }
        }
    }

    private Entry entryFor(String input, String stamp, String below) {
        String written = flags.value(Flag.OUTPUT);
        String rejected = flags.value(Flag.REJECTED);
        return new Entry(
                input,
                stamp,
                written == null ? null : Path.of(written, below),
                rejected == null ? null : Path.of(rejected, below));
    }

    public static Path canonical(String file) {
        try {
            return new File(file).getCanonicalFile().toPath();
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": " + Terminal.reason(e), e);
        }
    }
}
