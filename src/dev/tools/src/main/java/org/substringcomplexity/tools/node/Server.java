package org.substringcomplexity.tools.node;

import java.util.Locale;
import java.util.Map;

/** The servers that the plugin is built for, and what differs in running them. */
public enum Server {
    ELASTICSEARCH(
            "Elasticsearch",
            "es",
            "ES",
            Map.of(
                    "xpack.security.enabled", "false",
                    "xpack.security.autoconfiguration.enabled", "false",
                    "telemetry.tracing.enabled", "false",
                    "telemetry.metrics.enabled", "false")),
    OPENSEARCH("OpenSearch", "os", "OPENSEARCH", Map.of());

    private final String title;
    private final String zipTag;
    private final String variablePrefix;
    private final Map<String, String> settings;

    Server(String title, String zipTag, String variablePrefix, Map<String, String> settings) {
        this.title = title;
        this.zipTag = zipTag;
        this.variablePrefix = variablePrefix;
        this.settings = settings;
    }

    /** Returns the one that the system property {@code server.name} names. */
    public static Server ofBuild() {
        return valueOf(System.getProperty("server.name", "elasticsearch").toUpperCase(Locale.ROOT));
    }

    /** Returns the release that the system property {@code server.version} names. */
    public static String releaseOfBuild() {
        return System.getProperty("server.version", "");
    }

    /** Returns the name of its program, its settings file and its distribution. */
    public String program() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the key under which a search defines fields by scripts. */
    public String scriptFieldsKey() {
        return this == ELASTICSEARCH ? "runtime_mappings" : "derived";
    }

    String zipTag() {
        return zipTag;
    }

    /** Returns the full name of one of its environment variables, such as {@code JAVA_HOME}. */
    String variable(String name) {
        return variablePrefix + "_" + name;
    }

    /** Returns what a local node without security needs beyond the common settings. */
    Map<String, String> settings() {
        return settings;
    }

    @Override
    public String toString() {
        return title;
    }
}
