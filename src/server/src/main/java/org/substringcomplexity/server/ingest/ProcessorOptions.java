package org.substringcomplexity.server.ingest;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.document.Chat;
import org.substringcomplexity.document.FieldPath;
import org.substringcomplexity.internal.Option;

/** Reads a processor's configuration, and removes each option from it, as the servers expect. */
final class ProcessorOptions {
    private final Map<String, Object> config;
    private final OptionErrors errors;

    ProcessorOptions(Map<String, Object> config, OptionErrors errors) {
        this.config = config;
        this.errors = errors;
    }

    @Nullable
    String string(String option) {
        Object value = config.remove(option);
        if (value == null || value instanceof String) {
            return (String) value;
        }
        throw errors.of(
                option,
                "property isn't a string, but of type [" + value.getClass().getName() + "]");
    }

    boolean flag(String option) {
        Object value = config.remove(option);
        if (value == null || value instanceof Boolean) {
            return Boolean.TRUE.equals(value);
        }
        throw errors.of(
                option,
                "property isn't a boolean, but of type [" + value.getClass().getName() + "]");
    }

    @Nullable
    IngestField field(String option) {
        String path = string(option);
        if (path != null && !FieldPath.isWellFormed(path)) {
            throw errors.of(option, "must be a field's path, but got [" + path + "]");
        }
        return path == null ? null : IngestField.named(path);
    }

    @Nullable
    Chat chat(Function<String, @Nullable Object> json) {
        String role = string("role");
        if (role != null && role.isBlank()) {
            throw errors.of("role", "must name a role such as [assistant], or be [any]");
        }
        Set<Chat.Part> parts = checked(() -> Chat.Part.parse(config.remove("parts"), role));
        return role == null ? null : new Chat(role, parts, json);
    }

    Options shared(@Nullable String analyzerName) {
        return checked(() -> {
            Options options = Option.consume(config, Options.DEFAULT, Option.values());
            Option.checkTogether(options, analyzerName);
            return options;
        });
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
