package org.substringcomplexity.installer;

/** The servers that show a dashboard. */
public enum Viewer {
    KIBANA("Kibana", "--kibana", "kbn-xsrf", "substring-complexity.ndjson"),
    OPENSEARCH_DASHBOARDS(
            "OpenSearch Dashboards", "--opensearch-dashboards", "osd-xsrf", "substring-complexity-opensearch.ndjson");

    public final String fileName;
    final String flag;

    /** The header without which it takes no change. */
    final String header;

    private final String title;

    Viewer(String title, String flag, String header, String fileName) {
        this.title = title;
        this.flag = flag;
        this.header = header;
        this.fileName = fileName;
    }

    @Override
    public String toString() {
        return title;
    }
}
