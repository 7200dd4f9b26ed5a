package org.substringcomplexity.formats.records;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.regex.Pattern;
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
 * @param gone the code points that each cut text has lost
 * @param columns the values to add under {@link #KEY}, if any
 */
public record Edits(
        Map<Place, String> texts,
        Map<Place, BitSet> gone,
        List<StoredValue> columns,
        @Nullable Measurement measurement) {
    public static final String KEY = "complexity";

    public Edits(List<StoredValue> columns, @Nullable Measurement measurement) {
        this(new HashMap<>(), new HashMap<>(), columns, measurement);
    }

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
            gone.put(cut.span().place(), cut.gone());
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

    /**
     * Returns the new text of a column, or null. Each line that stays gets its own ending back.
     *
     * @param spelled the old text as the file has it, before CR LF was read as LF
     */
    public @Nullable String textOf(String column, String spelled) {
        Place place = texts.keySet().stream()
                .filter(key -> key.isColumn(column))
                .findAny()
                .orElse(null);
        if (place == null || !spelled.contains("\r\n")) {
            return texts.get(place);
        }
        // JSON in a cell loses no line, as a cut lies within one of its strings.
        BitSet lost = gone.getOrDefault(place, new BitSet());
        Queue<String> ends = new ArrayDeque<>();
        int position = 0;
        for (int at = 0; at < spelled.length(); at = spelled.offsetByCodePoints(at, 1)) {
            if (spelled.charAt(at) == '\n' && !lost.get(position)) {
                ends.add(spelled.startsWith("\r\n", at - 1) ? "\r\n" : "\n");
            }
            position += spelled.startsWith("\r\n", at) ? 0 : 1;
        }
        return Pattern.compile("\n").matcher(texts.get(place)).replaceAll(end -> ends.remove());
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
