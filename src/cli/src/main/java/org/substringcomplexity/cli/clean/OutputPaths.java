package org.substringcomplexity.cli.clean;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.substringcomplexity.cli.flags.Cleaning;
import org.substringcomplexity.cli.flags.Source;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.terminal.Terminal;

/** Which input goes to which files. Paths that would lose data are refused here, before any work. */
public final class OutputPaths {
    final List<Entry> all = new ArrayList<>();
    private final Cleaning run;

    /** @throws BadUsage for such paths */
    public OutputPaths(Cleaning run, List<Source> sources) {
        this.run = run;
        Map<Path, String> owners = new HashMap<>();
        for (Source source : sources) {
            owners.put(canonical(source.name()), "an input");
        }
        run.folders().forEach(folder -> checkFolder(folder, run.inputs));
        for (Source source : sources) {
            Entry entry = entryFor(source.name(), Mark.stampOf(source.name()), source.below());
            for (Path output : entry.outputs()) {
                String owner = owners.putIfAbsent(canonical(output.toString()), "an output of " + source.name());
                if (owner != null) {
                    throw new BadUsage(output + " would be an output of " + source.name() + ", but is also " + owner);
                }
                if (Files.exists(output) && !(Files.isRegularFile(output) && (run.resumes || run.overwrites))) {
                    throw new BadUsage(output
                            + " exists; --resume skips the inputs that are done, and --overwrite replaces files");
                }
            }
            all.add(entry);
        }
        if (run.report != null) {
            checkReport(run.report, owners, run.inputs);
        }
    }

    /** A report must be none of the run's other files, and lie where a later run does not take it for an input. */
    private static void checkReport(String report, Map<Path, String> owners, List<String> inputs) {
        Path file = canonical(report);
        if (owners.containsKey(file)) {
            throw new BadUsage("the report " + report + " is also " + owners.get(file));
        }
        for (String input : inputs) {
            if (file.startsWith(canonical(input))) {
                throw new BadUsage("the report " + report + " lies inside the input " + input);
            }
        }
    }

    /** Makes a file's folder now, if it is one that an output needs. */
    public void makeFolderFor(Path file) throws IOException {
        Path folder = canonical(file.toString()).getParent();
        Stream<Path> outputs = all.stream().flatMap(entry -> entry.outputs().stream());
        if (!Files.exists(folder)
                && outputs.anyMatch(output -> canonical(output.toString()).startsWith(folder))) {
            Files.createDirectories(folder);
        }
    }

    /**
     * Returns what a report describes: this run's inputs, and with {@code --resume} all others that have outputs in its
     * folders, as those of other machines do.
     */
    public Collection<Entry> described() throws IOException {
        Map<Path, Entry> described = new LinkedHashMap<>();
        all.forEach(entry -> described.put(entry.written(), entry));
        for (String folder : run.resumes ? run.folders() : List.<String>of()) {
            addMarked(Path.of(folder), Path.of(""), described);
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

    /** A later run would take the outputs in an input folder for inputs. */
    private static void checkFolder(String folder, List<String> inputs) {
        if (folder.isEmpty() || new File(folder).exists() && !new File(folder).isDirectory()) {
            throw new BadUsage("[" + folder + "] is not a folder");
        }
        for (String input : inputs) {
            if (input.equals("-")) {
                throw new BadUsage("standard input has no name for a file in " + folder + "; save it to a file first");
            }
            if (canonical(folder).startsWith(canonical(input))) {
                throw new BadUsage(folder + " lies inside the input " + input + "; choose a folder outside it");
            }
        }
    }

    private Entry entryFor(String input, String stamp, String below) {
        Path written = run.output == null ? null : Path.of(run.output, below);
        return new Entry(input, stamp, written, run.rejected == null ? null : Path.of(run.rejected, below));
    }

    public static Path canonical(String file) {
        try {
            return new File(file).getCanonicalFile().toPath();
        } catch (IOException e) {
            throw new BadUsage(file + ": " + Terminal.reason(e), e);
        }
    }
}
