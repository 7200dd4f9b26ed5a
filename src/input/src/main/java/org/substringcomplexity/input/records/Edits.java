package org.substringcomplexity.input.records;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.internal.StoredValue;

/**
 * What to change in a record.
 *
 * @param texts replacements, by the identity of a field's string, so that an equal one elsewhere stays
 * @param columns the values to add under {@link #KEY}, if any
 */
public record Edits(
        IdentityHashMap<String, String> texts,
        List<StoredValue> columns,
        @Nullable Measurement measurement) {
    public static final String KEY = "complexity";

    /** Refuses to annotate where that would replace or hide the user's own data. */
    public static void requireRoom(Collection<String> keys) {
        for (String key : keys) {
            if (key.equals(KEY) || key.startsWith(KEY + ".")) {
                throw new IllegalArgumentException("already has [" + KEY + "], which --annotate does not replace");
            }
        }
    }

    /** Returns null for a value that is absent. */
    public @Nullable Object valueOf(StoredValue column) {
        return column.read(Objects.requireNonNull(measurement));
    }

    /** Returns the values as the processor writes them. */
    public Map<String, Object> values() {
        return StoredValue.toObject(columns, Objects.requireNonNull(measurement));
    }
}
