package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.installer.support.JsonText;
import picocli.CommandLine.Option;

/** The options that make a {@link Layout}. One that is left out is null, so that a recorded value can stand in. */
final class LayoutOptions {
    @Option(names = "--index-pattern", paramLabel = "PATTERN", description = "Default: complexity-*.")
    private @Nullable String indexPattern;

    @Option(names = "--field", paramLabel = "NAME", description = "The text to measure. Default: message.")
    private @Nullable String textField;

    @Option(names = "--role", paramLabel = "NAME", description = "The field is a chat: measure this role's turns.")
    private @Nullable String role;

    @Option(
            names = "--parts",
            paramLabel = "LIST",
            split = ",",
            description = "With --role: any of content, reasoning and tool_calls. Default: content.")
    private @Nullable List<String> parts;

    @Option(
            names = "--properties",
            paramLabel = "LIST",
            split = ",",
            description = "Store only these of delta, k, length, ratio, density, repetition, settled_at and prefix.")
    private @Nullable List<String> properties;

    @Option(
            names = "--prefixes",
            paramLabel = "LIST",
            split = ",",
            description = "The percentages or lengths at which to store prefix. Default: 25%%,50%%,75%%.")
    private @Nullable List<String> prefixes;

    @Option(names = "--no-loop", description = "Store no loop values and no phrase.")
    private boolean noLoop;

    @Option(names = "--source-field", paramLabel = "NAME", description = "A keyword to group by. Default: source.")
    private @Nullable String sourceField;

    @Option(names = "--time-field", paramLabel = "NAME", description = "Default: @timestamp.")
    private @Nullable String timeField;

    Layout appliedTo(Layout base, Consumer<String> report) {
        ObjectNode changes = JsonText.object()
                .put("index_pattern", indexPattern)
                .put("field", textField)
                .put("role", role)
                .put("loop", noLoop ? Boolean.FALSE : null)
                .put("source_field", sourceField)
                .put("time_field", timeField);
        changes.set("parts", JsonText.MAPPER.valueToTree(parts));
        changes.set("properties", JsonText.MAPPER.valueToTree(properties));
        changes.set("prefixes", JsonText.MAPPER.valueToTree(prefixes));
        Layout layout = base.with(changes.removeNulls());
        if (prefixes != null && !layout.values().properties().contains(Options.Property.PREFIX)) {
            report.accept("Warning: --prefixes has no effect, as --properties lacks prefix.");
        }
        return layout;
    }
}
