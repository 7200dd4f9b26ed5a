package org.substringcomplexity.server.ingest;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.lucene.internal.ValueEncoder;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.FieldPath;

/** Reads a processor's configuration or a script's parameters, and removes each option, as the servers expect. */
public record ProcessorOptions(Map<String, Object> config, OptionErrors errors) {

    private <T> @Nullable T take(String option, Class<T> type, String kind) {
        Object value = config.remove(option);
        if (value != null && !type.isInstance(value)) {
            String actual = value.getClass().getName();
            throw errors.of(option, "property isn't a " + kind + ", but of type [" + actual + "]");
        }
        return type.cast(value);
    }

    public boolean flag(String option) {
        return Boolean.TRUE.equals(take(option, Boolean.class, "boolean"));
    }

    /** Returns 0 if the option was left out. */
    int count(String option) {
        Object given = Objects.requireNonNullElse(config.remove(option), 0);
        return checked(() -> NamedOption.wholeNumber(option, given, 0, Options.LONGEST_INPUT));
    }

    private @Nullable String path(String option) {
        String path = take(option, String.class, "string");
        if (path != null && !FieldPath.isWellFormed(path)) {
            throw errors.of(option, "must be a field's path, but got [" + path + "]");
        }
        return path;
    }

    @Nullable
    IngestField field(String option) {
        String path = path(option);
        return path == null ? null : IngestField.named(path);
    }

    public String textPath() {
        String path = path("field");
        if (path == null) {
            throw errors.of("field", "required property is missing");
        }
        return path;
    }

    public @Nullable Chat chat() {
        String role = take("role", String.class, "string");
        if (role != null && role.isBlank()) {
            throw errors.of("role", "must name a role such as [assistant], or be [any]");
        }
        Set<Chat.Part> parts = checked(() -> Chat.Part.parse(config.remove("parts"), role));
        return role == null ? null : new Chat(role, parts);
    }

    /** Reads the shared options and the analyzer. */
    public ValueEncoder encoder(String field, NodeTools node) {
        String name = take(NamedOption.ANALYZER, String.class, "string");
        Options options = checked(() -> {
            Options given = NamedOption.consume(config, Options.DEFAULT, NamedOption.values());
            NamedOption.checkTogether(given, name);
            return given;
        });
        Analyzer analyzer;
        try {
            analyzer = node.analyzers().named(Objects.requireNonNullElse(name, NamedOption.DEFAULT_ANALYZER));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (analyzer == null) {
            throw errors.of(
                    NamedOption.ANALYZER,
                    "must be a node-level analyzer such as [standard], [simple] or [whitespace], but got [" + name
                            + "]; for an index's own analyzer use the [substring_complexity] field type");
        }
        return new ValueEncoder(field, options, analyzer);
    }

    private <T> T checked(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            // The message already names the option.
            throw errors.of(null, String.valueOf(e.getMessage()));
        }
    }

    void requireApart(String option, IngestField written, IngestField other) {
        if (written.overlaps(other)) {
            throw errors.of(option, "[" + written.name() + "] would overwrite the field [" + other.name() + "]");
        }
    }
}
