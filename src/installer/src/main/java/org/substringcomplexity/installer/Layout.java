package org.substringcomplexity.installer;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.installer.support.ToolException;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.reader.Chat;

/**
 * Where a user's documents are, what their fields are called, what is stored, and what the install is called.
 *
 * @param name that of the pipeline and of the templates, and the start of each saved object's id
 * @param role if not null, the text field is a chat, and this role's turns are measured
 * @param parts of each turn, in one spelling for each choice; empty for the processor's default
 * @param sourceField a keyword that says where each document came from
 * @param values of which the properties, the prefixes and the loop are used
 */
public record Layout(
        String name,
        String indexPattern,
        String textField,
        @Nullable String role,
        List<String> parts,
        String sourceField,
        String timeField,
        Options values) {
    /** The names in the dashboard as it ships, and in the demo. */
    public static final Layout DEFAULT = new Layout(
            "substring-complexity",
            "complexity-*",
            "message",
            null,
            List.of(),
            "source",
            "@timestamp",
            Options.DEFAULT.withLoop(true).withProperties(EnumSet.allOf(Options.Property.class)));

    /** The processor's type, and the scripts' language. */
    static final String TYPE = "substring_complexity";

    /** The field that holds the values. */
    static final String TARGET = "complexity";

    static final String PHRASE = TARGET + ".loop.phrase";
    static final String ERROR = TARGET + ".error";

    /** The multi-field that dynamic mapping gives a text. */
    static final String KEYWORD = ".keyword";

    private static final NamedOption[] VALUES = {NamedOption.PROPERTIES, NamedOption.PREFIXES, NamedOption.LOOP};

    /** Returns it as an install's record stores it, so these keys stay. */
    ObjectNode toJson() {
        ObjectNode json = text().put("name", name)
                .put("index_pattern", indexPattern)
                .put("source_field", sourceField)
                .put("time_field", timeField);
        for (NamedOption option : VALUES) {
            json.set(option.key(), JsonText.MAPPER.valueToTree(option.get(values)));
        }
        return json;
    }

    /** Returns it with some of the entries of {@link #toJson} replaced. */
    Layout with(ObjectNode changes) {
        Map<String, Object> all = JsonText.MAPPER.convertValue(toJson().setAll(changes), new TypeReference<>() {});
        try {
            String speaker = (String) all.get("role");
            Set<Chat.Part> chosen = Chat.Part.parse(all.get("parts"), speaker);
            Options options = NamedOption.consume(all, values, VALUES);
            NamedOption.checkTogether(options, null);
            return new Layout(
                    (String) all.get("name"),
                    (String) all.get("index_pattern"),
                    (String) all.get("field"),
                    speaker,
                    chosen.equals(Chat.Part.parse(null, speaker))
                            ? List.of()
                            : chosen.stream().sorted().map(NamedOption::key).toList(),
                    (String) all.get("source_field"),
                    (String) all.get("time_field"),
                    options);
        } catch (IllegalArgumentException e) {
            throw new ToolException(
                    String.valueOf(e.getMessage()).replaceAll("\\[(parts|role|properties|prefixes)]", "--$1"));
        }
    }

    Layout with(String key, String value) {
        return with(JsonText.object().put(key, value));
    }

    Patterns patterns() {
        return Patterns.of(indexPattern);
    }

    /** Names the component that holds the final pipeline. */
    String attachment() {
        return name + "@attached";
    }

    /** Returns the options that say which text a processor or a script reads. */
    ObjectNode text() {
        ObjectNode options = JsonText.object().put("field", textField);
        if (role != null) {
            options.put("role", role);
        }
        parts.forEach(part -> options.withArrayProperty("parts").add(part));
        return options;
    }

    /** Returns the type of each field that the install maps, by its path. */
    Map<String, String> types() {
        Map<String, String> types = new TreeMap<>(Map.of(ERROR, "keyword"));
        // No install stores "truncated". All map it, which tells their mappings from a user's.
        for (StoredValue value : StoredValue.listFor(values.withOnOverflow(Options.Overflow.TRUNCATE))) {
            types.put(TARGET + "." + value.name(), NamedOption.key(value.kind()));
        }
        if (values.loop()) {
            types.put(PHRASE, "keyword");
        }
        return types;
    }

    /** Returns a path as a mapping knows it, without the numbers that pick an array's elements. */
    static String mapped(String path) {
        return path.replaceAll("\\.-?[0-9]+(?=\\.|$)", "");
    }

    static boolean isWithin(String path, String outer) {
        return (path + ".").startsWith(outer + ".");
    }
}
