package org.substringcomplexity.tools.node;

import java.util.List;
import java.util.Locale;

/** The servers that the plugin is built for, and what differs in running them. */
public enum Server {
    ELASTICSEARCH("Elasticsearch", "es", "ES"),
    OPENSEARCH("OpenSearch", "os", "OPENSEARCH");

    final String zipTag;
    private final String title;
    private final String variablePrefix;

    Server(String title, String zipTag, String variablePrefix) {
        this.title = title;
        this.zipTag = zipTag;
        this.variablePrefix = variablePrefix;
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

    /** Returns the full name of one of its environment variables, such as {@code JAVA_HOME}. */
    String variable(String name) {
        return variablePrefix + "_" + name;
    }

    /** Returns the features that a local node without security does without. */
    List<String> switchedOff() {
        return this == OPENSEARCH
                ? List.of()
                : List.of(
                        "xpack.security", "xpack.security.autoconfiguration", "telemetry.tracing", "telemetry.metrics");
    }

    @Override
    public String toString() {
        return title;
    }
}
