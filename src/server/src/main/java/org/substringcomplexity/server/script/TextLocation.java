package org.substringcomplexity.server.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.FieldPath;
import org.substringcomplexity.reader.FieldValues;

/** Where a script's text lies in the source of one index. It refuses a source that would give another text. */
public final class TextLocation {
    private static final Pattern ARRAY_INDEX = Pattern.compile("\\.-?[0-9]+(\\.|\\z)");

    private final FieldPath path;
    private final @Nullable Chat chat;

    /** The paths whose values {@code copy_to} brings to the field. The source has them only where they were sent. */
    private final List<FieldPath> copied = new ArrayList<>();

    private final boolean nestedObjects;
    private final boolean refusesArrays;

    /**
     * @param facts null for a document that is being indexed, whose source is as it was sent
     * @throws IllegalArgumentException if the index's source cannot have the text
     */
    TextLocation(String field, @Nullable Chat chat, @Nullable SourceFacts facts) {
        this.chat = chat;
        path = new FieldPath(facts == null ? field : resolve(field, facts));
        nestedObjects = facts != null && facts.hasNestedObjects();
        if (facts == null) {
            refusesArrays = false;
            return;
        }
        SourceFacts.Field mapped = facts.field(path.path());
        Matcher index = ARRAY_INDEX.matcher(path.path());
        String indexed = mapped == null && index.find() ? path.path().substring(0, index.start()) : null;
        requireSource(facts, chat == null && indexed == null);
        refusesArrays = losesArrays(facts, mapped, indexed);
        if (mapped != null) {
            mapped.sourcePaths().forEach(other -> copied.add(new FieldPath(other)));
            copied.remove(path);
        }
    }

    /** Follows an alias, a name without its passthrough object, or a multi-field to the field that the source has. */
    private static String resolve(String name, SourceFacts facts) {
        for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
            SourceFacts.Field field = facts.field(name.substring(0, end));
            if (field != null) {
                return field.sourcePaths().stream()
                                .filter(own -> (field.name() + ".").startsWith(own + "."))
                                .findAny()
                                .orElse(field.name())
                        + name.substring(end);
            }
        }
        return name;
    }

    private void requireSource(SourceFacts facts, boolean plainPath) {
        if (!facts.sourceIsEnabled()) {
            throw refusal("which is disabled in this index");
        }
        if (plainPath && !facts.isKeptInSource(path.path())) {
            throw refusal("whose [includes] or [excludes] leave out [" + path.path() + "]");
        }
    }

    /**
     * Returns whether only a single value comes back as it was sent. It throws if the script cannot do with one.
     *
     * @param indexed the array of which the path picks an element, if it does
     */
    private boolean losesArrays(SourceFacts facts, SourceFacts.@Nullable Field mapped, @Nullable String indexed) {
        String type = mapped == null ? "" : mapped.familyTypeName();
        // Stored text is rebuilt in its order.
        if (facts.keepsArrays(indexed == null ? path.path() : indexed) || type.equals("text") && mapped.stored()) {
            return false;
        }
        // A chat in a field of strings is JSON in one of them.
        if (indexed != null || chat != null && !type.equals("text") && !type.equals("keyword")) {
            throw arraysAreRebuilt();
        }
        return true;
    }

    boolean hasNestedObjects() {
        return nestedObjects;
    }

    /** @throws IllegalArgumentException if this document's source does not have the text as it was sent */
    FieldValues textsIn(Map<String, Object> source, EmbeddedJson json, String subject) {
        if (refusesArrays) {
            int[] values = {0};
            new FieldValues(source, path, null, json, subject).forEach(value -> values[0]++);
            if (values[0] > 1) {
                throw arraysAreRebuilt();
            }
        }
        FieldValues texts = new FieldValues(source, path, chat, json, subject);
        for (FieldPath other : copied) {
            if (!texts.isPresent() && new FieldValues(source, other, null, json, subject).isPresent()) {
                throw refusal("which lacks what [copy_to] brings to [" + path.path() + "]; name [" + other.path()
                        + "] as the [field]");
            }
        }
        return texts;
    }

    private IllegalArgumentException arraysAreRebuilt() {
        return refusal("which this index rebuilds without the order and the repeats of the arrays at [" + path.path()
                + "]; measure it with the processor, or in an index that keeps its arrays");
    }

    static IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException("a [" + ValueScript.LANGUAGE + "] script reads [_source], " + reason);
    }
}
