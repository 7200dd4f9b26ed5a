package org.substringcomplexity.formats.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.guess.Judge;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.Place;

/**
 * What to change in a record.
 *
 * @param texts replacements, by place, so that an equal string elsewhere stays
 * @param columns the values to add under {@link #KEY}, if any
 */
public record Edits(
        Map<Place, String> texts,
        List<StoredValue> columns,
        @Nullable Measurement measurement) {
    public static final String KEY = "complexity";

    /**
     * Adds a judge's cuts, and new JSON for each string that one of them lies in.
     *
     * @return false if that JSON is cut short, and so cannot be written again
     * @throws BrokenRecord if a text is no string of the record
     */
    public boolean add(List<Judge.Edit> cuts, EmbeddedJson json) {
        List<Place> changed = new ArrayList<>();
        for (Judge.Edit cut : cuts) {
            if (!(cut.span().place().get() instanceof String)) {
                throw new BrokenRecord("has a number that loops, which cannot be trimmed");
            }
            texts.put(cut.span().place(), cut.rest());
            changed.add(cut.span().place());
        }
        try {
            // A string that holds strings at several depths is written again until it has the changes of all.
            while (!changed.isEmpty()) {
                changed = changed.stream()
                        .map(Place::host)
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList();
                for (Place host : changed) {
                    String text = (String) host.get();
                    texts.put(host, JsonStrings.replace(text, host.parsed(json.known(text)), texts));
                }
            }
            return true;
        } catch (IOException cutShort) {
            return false;
        }
    }

    /** Returns the new text of a column, or null. */
    public @Nullable String textOf(String column) {
        return texts.keySet().stream()
                .filter(place -> place.isColumn(column))
                .findAny()
                .map(texts::get)
                .orElse(null);
    }

    /** Refuses to annotate where that would replace or hide the user's own data. */
    public static void requireRoom(Collection<String> keys) {
        for (String key : keys) {
            if (key.equals(KEY) || key.startsWith(KEY + ".")) {
                throw new BrokenRecord("already has [" + KEY + "], which --annotate does not replace");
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
