package org.substringcomplexity.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files that a folder stands for. */
public final class Folders {
    /** What data sets and the tools that write them put beside the data. */
    private static final Pattern COMPANION = Pattern.compile(
            "(readme|licen[cs]e|copying|notice|changelog|citation|(md5|sha[0-9]*|check)sums?)(\\.(txt|rst|html|cff))?"
                    + "|(dataset_(infos?|dict)|state)\\.json|.*\\.(md|crc|md5|sha[0-9]*|py|sh|ipynb|ya?ml|toml|"
                    + "png|jpe?g|gif|svg|pdf|mp[34]|wav|flac|avi)"
                    + "|_(success|(common_)?metadata|(started|committed)_.*)",
            Pattern.CASE_INSENSITIVE);

    private Folders() {}

    /** Returns whether an entry is a README, a checksum or the like. A folder may hold records, whatever its name. */
    public static boolean isCompanion(Path file) {
        return COMPANION.matcher(String.valueOf(file.getFileName())).matches() && !Files.isDirectory(file);
    }

    /**
     * Returns the files below a folder in order of name, hidden ones aside. Like Spark, it skips the folders in it
     * whose names start with an underscore, unless they are partitions.
     *
     * @param wanted is asked about each file, folder and link to a folder
     * @param notes hears of each folder that is skipped for its name
     * @throws BadUsage if the folder is, holds or lies in a Delta, Iceberg or Hudi table
     */
    public static List<Path> filesBelow(Path folder, Predicate<Path> wanted, Consumer<String> notes)
            throws IOException {
        for (Path above = folder.toRealPath().getParent(); above != null; above = above.getParent()) {
            LakeTables.refuse(above);
        }
        return walk(folder, wanted, notes);
    }

    private static List<Path> walk(Path folder, Predicate<Path> wanted, Consumer<String> notes) throws IOException {
        LakeTables.refuse(folder.toRealPath());
        List<Path> files = new ArrayList<>();
        boolean logged = false;
        try (Stream<Path> listing = Files.list(folder)) {
            for (Path entry : listing.sorted().toList()) {
                String name = entry.getFileName().toString();
                if (!logged && (name.equals("_spark_metadata") || name.startsWith("_committed_"))) {
                    logged = true;
                    notes.accept(entry + ": this log of commits is not read, so files beside it that were "
                            + "never committed are read too");
                }
                if (name.endsWith("._COPYING_")) {
                    notes.accept(entry + ": skipped, as it is a copy that is not finished");
                } else if (name.startsWith("_") && !name.contains("=") && Files.isDirectory(entry)) {
                    notes.accept(entry + ": skipped, as its name starts with _; give it by name to read it");
                } else if (!name.startsWith(".") && wanted.test(entry)) {
                    files.addAll(Files.isDirectory(entry) ? walk(entry, wanted, notes) : List.of(entry));
                }
            }
        }
        return files;
    }

    /** Returns whether an entry is a file, a link to one, or a folder. A link to a folder could lead in a circle. */
    public static boolean isFileOrFolder(Path entry) {
        return Files.isRegularFile(entry) || Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
    }
}
