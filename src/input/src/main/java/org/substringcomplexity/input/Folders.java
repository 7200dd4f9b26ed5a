package org.substringcomplexity.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
     * Returns the files below a folder in order of name, hidden ones aside.
     *
     * @param wanted is asked about each file, folder and link to a folder
     */
    public static List<Path> filesBelow(Path folder, Predicate<Path> wanted) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> listing = Files.list(folder)) {
            for (Path entry : listing.sorted().toList()) {
                if (!entry.getFileName().toString().startsWith(".") && wanted.test(entry)) {
                    files.addAll(Files.isDirectory(entry) ? filesBelow(entry, wanted) : List.of(entry));
                }
            }
        }
        return files;
    }

    /**
     * Returns whether an entry is a file, a link to one, or a folder itself. A link to a folder could lead in a circle.
     */
    public static boolean isFileOrFolder(Path entry) {
        return Files.isRegularFile(entry) || Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
    }
}
