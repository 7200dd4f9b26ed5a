package org.substringcomplexity.server.aggregation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.sketch.SketchSettings;

/** The request for an estimate of δ over all the values in a bucket. */
public record SketchRequest(String field, SketchSettings settings) {
    public static final String NAME = "substring_complexity";

    public static final String FIELD = "field";
    public static final String UNIT = "unit";
    public static final String PRECISION = "precision";
    public static final String MAX_K = "max_k";

    /** Takes the parsed options in the order of the constants above, with null for one that was left out. */
    public static SketchRequest of(@Nullable Object[] options) {
        return new SketchRequest(
                (String) Objects.requireNonNull(options[0]),
                SketchSettings.of((String) options[1], (Integer) options[2], (Integer) options[3]));
    }

    public Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>(Map.of(FIELD, field));
        json.put(UNIT, NamedOption.key(settings.unit()));
        json.put(PRECISION, settings.precision());
        json.put(MAX_K, settings.maxK());
        return json;
    }
}
