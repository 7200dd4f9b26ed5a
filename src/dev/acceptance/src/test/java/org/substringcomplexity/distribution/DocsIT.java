package org.substringcomplexity.distribution;

import static org.junit.Assert.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.Test;
import org.substringcomplexity.installer.ElasticsearchSetup;
import org.substringcomplexity.installer.Layout;
import org.substringcomplexity.installer.support.JsonClient;

/** Runs each page's requests on a node that is set up as by {@code scripts/install}. */
public class DocsIT {

    @Test
    public void requestsGiveTheAnswersShown() throws Exception {
        int answersChecked = 0;
        for (Path page : DocsTest.pages()) {
            JsonClient client = Rest.onEmptyNode().client();
            ElasticsearchSetup.install(client, Layout.DEFAULT);
            if (!page.equals(WithoutPluginIT.REMOVAL)) {
                answersChecked += ConsoleBlocks.run(client, page, Files.readString(page));
            }
        }
        assertTrue(answersChecked >= 10);
    }
}
