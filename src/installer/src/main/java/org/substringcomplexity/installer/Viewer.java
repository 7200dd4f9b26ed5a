package org.substringcomplexity.installer;

import java.util.Locale;

/** The servers that show a dashboard. */
public enum Viewer {
    KIBANA("Kibana", "kbn-xsrf", "substring-complexity.ndjson"),
    OPENSEARCH_DASHBOARDS("OpenSearch Dashboards", "osd-xsrf", "substring-complexity-opensearch.ndjson");

    public final String fileName;
    final String flag;

    /** The header without which it takes no change. */
    final String header;

    private final String title;

    Viewer(String title, String header, String fileName) {
        this.title = title;
        flag = "--" + title.toLowerCase(Locale.ROOT).replace(' ', '-');
        this.header = header;
        this.fileName = fileName;
    }

    @Override
    public String toString() {
        return title;
    }
}
