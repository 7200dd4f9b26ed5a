package org.substringcomplexity.cli.flags;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.substringcomplexity.formats.Folders;
import org.substringcomplexity.terminal.Terminal;

/**
 * One input that the arguments name.
 *
 * @param name as it is opened and shown
 * @param below its path below the folder in which it was found, or else its last name
 */
public record Source(String name, String below) {
    /**
     * Returns the inputs, with each folder's files in its place.
     *
     * @param ofRecords whether a data set's other files are skipped
     * @param ofPages whether Markdown and text files are read all the same
     * @param notes hears of what is skipped
     * @param problems hears of each folder that cannot be listed, or has no input
     * @throws BadUsage if a folder is, holds or lies in the table of a data lake
     */
    static List<Source> allOf(
            List<String> names, boolean ofRecords, boolean ofPages, Consumer<String> notes, Consumer<String> problems) {
        List<Source> sources = new ArrayList<>();
        for (String name : names) {
            if (name.equals("-") || !new File(name).isDirectory()) {
                sources.add(new Source(name, new File(name).getName()));
            } else {
                sources.addAll(below(Path.of(name), ofRecords, ofPages, notes, problems));
            }
        }
        return sources;
    }

    private static List<Source> below(
            Path folder, boolean ofRecords, boolean ofPages, Consumer<String> notes, Consumer<String> problems) {
        List<Path> files;
        try {
            files = Folders.filesBelow(
                    folder,
                    entry -> {
                        // A link that leads nowhere stays, to be reported as a missing file.
                        boolean isPage =
                                entry.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.(md|txt)");
                        String reason = ofRecords && !(ofPages && isPage) && Folders.isCompanion(entry)
                                ? "it holds no records" + (isPage ? "; --format text takes each such file for one" : "")
                                : Files.exists(entry) && !Folders.isFileOrFolder(entry)
                                        ? "it is a link to a folder, or no ordinary file"
                                        : null;
                        if (reason != null) {
                            notes.accept(entry + ": skipped, as " + reason);
                        }
                        return reason == null;
                    },
                    notes);
        } catch (IOException e) {
            problems.accept(folder + ": not read, as it or a folder in it cannot be listed: " + Terminal.reason(e));
            return List.of();
        }
        if (files.isEmpty()) {
            problems.accept(folder + ": the folder has no file to read");
        }
        return files.stream()
                .map(file -> new Source(file.toString(), folder.relativize(file).toString()))
                .toList();
    }
}
