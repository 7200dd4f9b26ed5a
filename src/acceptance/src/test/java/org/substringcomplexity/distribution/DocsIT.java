package org.substringcomplexity.distribution;

import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;
import org.substringcomplexity.testing.Programs;
import org.substringcomplexity.tools.setup.ElasticsearchSetup;
import org.substringcomplexity.tools.setup.Layout;
import org.substringcomplexity.tools.support.JsonClient;

/** Runs each page's requests on a node that is set up as by {@code scripts/install}. */
public class DocsIT {

    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#]+)");

    private static List<Path> pages() throws Exception {
        try (Stream<Path> docs = Files.list(Programs.PROJECT.resolve("docs"))) {
            return Stream.concat(Stream.of(Programs.PROJECT.resolve("README.md")), docs)
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    public void requestsGiveTheAnswersShown() throws Exception {
        int answersChecked = 0;
        for (Path page : pages()) {
            JsonClient client = Rest.onEmptyNode().client();
            new ElasticsearchSetup(client, Layout.DEFAULT, line -> {}).install(false);
            if (!page.equals(WithoutPluginIT.REMOVAL)) {
                answersChecked += ConsoleBlocks.run(client, page, Files.readString(page));
            }
        }
        assertTrue(answersChecked >= 10);
    }

    @Test
    public void linksLeadSomewhere() throws Exception {
        for (Path page : pages()) {
            LINK.matcher(Files.readString(page))
                    .results()
                    .forEach(link ->
                            assertTrue(page + ": " + link.group(1), Files.exists(page.resolveSibling(link.group(1)))));
        }
    }
}
