package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;
import org.substringcomplexity.testing.Programs;

/** Whatever points into the docs leads somewhere. */
public class DocsTest {
    private static final Path DOCS = Programs.PROJECT.resolve("docs");

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(files(DOCS, ".*\\.md"));
        pages.add(Programs.PROJECT.resolve("README.md"));
        return pages;
    }

    private static List<Path> files(Path folder, String name) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .filter(file -> file.getFileName().toString().matches(name))
                    .toList();
        }
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return Files.readString(page).replaceAll("(?ms)^```.*?^```", "");
    }

    private static List<String> linksOf(Path page) throws IOException {
        return found("]\\((?!https?:)([^)\\s]+)\\)", prose(page));
    }

    /** Anchors are made from headings as on GitHub. */
    private static boolean resolves(Path from, String link) throws IOException {
        String[] pathAndAnchor = link.split("#");
        Path target = link.startsWith("#") ? from : from.resolveSibling(pathAndAnchor[0]);
        return Files.exists(target)
                && (pathAndAnchor.length == 1
                        || found("(?m)^#+ (.*)", prose(target)).stream()
                                .map(heading -> heading.toLowerCase(Locale.ROOT)
                                        .replaceAll("(?U)[^\\w -]", "")
                                        .replace(' ', '-'))
                                .anyMatch(pathAndAnchor[1]::equals));
    }

    @Test
    public void linksAndAnchorsResolve() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (String link : linksOf(page)) {
                if (!resolves(page, link)) {
                    broken.add(Programs.PROJECT.relativize(page) + ": " + link);
                }
            }
        }
        assertEquals(List.of(), broken);
    }

    @Test
    public void indexNamesEveryPage() throws IOException {
        Path index = DOCS.resolve("README.md");
        Set<Path> missing = new HashSet<>(files(DOCS, ".*\\.md"));
        missing.remove(index);
        linksOf(index).forEach(link -> missing.remove(DOCS.resolve(link.split("#")[0])));
        assertEquals(Set.of(), missing);
    }

    @Test
    public void messagesAndCommentsNamePagesThatExist() throws IOException {
        List<Path> sources = new ArrayList<>(files(Programs.PROJECT.resolve("src"), ".*\\.(java|xml|json)"));
        sources.addAll(files(Programs.PROJECT.resolve("scripts"), ".*"));
        List<String> named = new ArrayList<>();
        for (Path source : sources) {
            if (!source.toString().contains("/resources/cases/")) {
                named.addAll(found("(docs/[\\w/-]+\\.md(#[\\w-]+)?)", Files.readString(source)));
            }
        }
        assertFalse(named.isEmpty());
        List<String> broken = new ArrayList<>();
        for (String link : named) {
            if (!resolves(DOCS, link)) {
                broken.add(link);
            }
        }
        assertEquals(List.of(), broken);
    }
}
