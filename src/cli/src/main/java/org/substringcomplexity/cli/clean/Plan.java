package org.substringcomplexity.cli.clean;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Flag;
import org.substringcomplexity.cli.flags.Flags;
import org.substringcomplexity.cli.flags.Source;
import org.substringcomplexity.input.Terminal;

/** Which input goes to which files. Whatever could lose data is refused here, before any work. */
public final class Plan {
    /** An input, and its files for the written and for the rejected records. Either may be absent. */
    public record Entry(
            String input, @Nullable Path written, @Nullable Path rejected) {
        List<Path> outputs() {
            return Stream.of(written, rejected).filter(Objects::nonNull).toList();
        }
    }

    private final List<Entry> entries = new ArrayList<>();
    private int done;

    /** @throws IllegalArgumentException for bad usage */
    public Plan(Arguments arguments) {
        Flags flags = arguments.flags;
        Map<Path, String> owners = new HashMap<>();
        for (Source source : arguments.sources) {
            owners.put(canonical(source.name()), "an input");
        }
        for (String folder : Stream.of(Flag.OUTPUT, Flag.REJECTED)
                .map(flags::value)
                .filter(Objects::nonNull)
                .toList()) {
            checkFolder(folder, flags.files());
        }
        for (Source source : arguments.sources) {
            Entry entry = new Entry(
                    source.name(), below(flags.value(Flag.OUTPUT), source), below(flags.value(Flag.REJECTED), source));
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
            if (flags.hasAny(Flag.RESUME) && entry.outputs().stream().allMatch(Files::exists)) {
                done++;
            } else {
                entries.add(entry);
            }
        }
    }

    /** Returns the inputs that are still to do. */
    public List<Entry> entries() {
        return entries;
    }

    /** Returns how many inputs an earlier run has done. */
    public int done() {
        return done;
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

    private static @Nullable Path below(@Nullable String folder, Source source) {
        return folder == null ? null : Path.of(folder, source.below());
    }

    private static Path canonical(String file) {
        try {
            return new File(file).getCanonicalFile().toPath();
        } catch (IOException e) {
            throw new IllegalArgumentException(file + ": " + Terminal.reason(e), e);
        }
    }
}
