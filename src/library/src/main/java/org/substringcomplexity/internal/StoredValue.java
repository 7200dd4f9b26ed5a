package org.substringcomplexity.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Options;
import org.substringcomplexity.Prefix;
import org.substringcomplexity.loop.FoundLoop;

/** One value that is stored for a measurement. This class is the only list of them. */
public final class StoredValue {
    /** The type of a value. */
    public enum Kind {
        DOUBLE,
        INTEGER,
        BOOLEAN
    }

    private enum Quantity {
        DELTA,
        K,
        LENGTH,
        RATIO,
        REPETITION,
        SETTLED_AT,
        PREFIX,
        DENSITY,
        SCORE,
        START,
        END,
        PERIOD,
        TRUNCATED
    }

    private final Quantity quantity;

    /** The inner object that holds the value, or null if it stands in the target field itself. */
    private final @Nullable String group;

    private final String key;
    private final String name;
    private final int minLength;

    private StoredValue(Quantity quantity, @Nullable String group, String key, int minLength) {
        this.quantity = quantity;
        this.group = group;
        this.key = key;
        this.minLength = minLength;
        name = group == null ? key : group + "." + key;
    }

    private StoredValue(Quantity quantity, @Nullable String group) {
        this(quantity, group, NamedOption.key(quantity), 0);
    }

    /** Returns every value that the options can produce. */
    public static List<StoredValue> listFor(Options options) {
        List<StoredValue> values = new ArrayList<>();
        for (Options.Property property : options.properties()) {
            if (property == Options.Property.PREFIX) {
                for (Prefix prefix : options.prefixes()) {
                    values.add(new StoredValue(
                            Quantity.PREFIX, NamedOption.key(property), prefix.name(), prefix.lengthIn(0)));
                }
            } else {
                values.add(new StoredValue(Quantity.valueOf(property.name()), null));
            }
        }
        if (options.loop()) {
            for (Quantity quantity : List.of(Quantity.SCORE, Quantity.START, Quantity.END, Quantity.PERIOD)) {
                values.add(new StoredValue(quantity, NamedOption.LOOP.key()));
            }
        }
        if (options.onOverflow() == Options.Overflow.TRUNCATE) {
            values.add(new StoredValue(Quantity.TRUNCATED, null));
        }
        return List.copyOf(values);
    }

    /**
     * Returns the value with a name, whatever options it needs.
     *
     * @param asker names the option in the error for an unknown name
     * @param others further names that the asker takes
     */
    public static StoredValue named(String name, String asker, List<String> others) {
        Options all = Options.DEFAULT
                .withProperties(EnumSet.allOf(Options.Property.class))
                .withLoop(true)
                .withOnOverflow(Options.Overflow.TRUNCATE);
        Prefix prefix = prefixIn(name);
        List<String> names = new ArrayList<>();
        for (StoredValue value : listFor(prefix == null ? all : all.withPrefixes(List.of(prefix)))) {
            if (value.name.equals(name)) {
                return value;
            }
            names.add(value.name);
        }
        names.addAll(others);
        throw new IllegalArgumentException(
                "[" + asker + "] knows the values " + names + " and other prefixes, but got [" + name + "]");
    }

    /** Returns null unless the name is that of a prefix's value. */
    public static @Nullable Prefix prefixIn(String name) {
        String amount = name.substring(name.indexOf('_') + 1);
        return name.startsWith("prefix.pct_")
                ? Prefix.parse(amount + "%")
                : name.startsWith("prefix.at_") ? Prefix.parse(amount) : null;
    }

    /** Returns the path below the target field, such as {@code prefix.pct_25}. */
    public String name() {
        return name;
    }

    /** Returns the length below which the value is absent. */
    public int minLength() {
        return minLength;
    }

    public Kind kind() {
        return switch (quantity) {
            case DELTA, RATIO, REPETITION, PREFIX, DENSITY, SCORE -> Kind.DOUBLE;
            case K, LENGTH, SETTLED_AT, START, END, PERIOD -> Kind.INTEGER;
            case TRUNCATED -> Kind.BOOLEAN;
        };
    }

    /** Measures a sequence, and leaves δ out if none of the values needs it. */
    public static Measurement measure(Sequence sequence, List<StoredValue> values) {
        return measure(sequence, sequence.loopIfAsked(), values);
    }

    /** Does the same with a loop that has been found already. */
    public static Measurement measure(Sequence sequence, @Nullable FoundLoop loop, List<StoredValue> values) {
        for (StoredValue value : values) {
            if (!value.isOfLoop() && value.quantity != Quantity.LENGTH && value.quantity != Quantity.TRUNCATED) {
                return Meter.measure(sequence, loop, 1);
            }
        }
        return Meter.withoutDelta(sequence, loop);
    }

    public boolean isOfLoop() {
        return NamedOption.LOOP.key().equals(group);
    }

    /** Returns a {@link Double}, an {@link Integer} or a {@link Boolean} as the kind says, or null if absent. */
    public @Nullable Object read(Measurement measurement) {
        return switch (quantity) {
            case DELTA -> measurement.delta();
            case K -> measurement.k();
            case LENGTH -> measurement.length();
            case RATIO -> measurement.ratio();
            case REPETITION -> measurement.repetition();
            case SETTLED_AT -> measurement.settledAt();
            case PREFIX -> measurement.prefixes().get(key);
            case DENSITY -> measurement.density();
            case SCORE -> measurement.loop().score();
            case START -> measurement.loop().start();
            case END -> measurement.loop().end();
            case PERIOD -> measurement.loop().period();
            case TRUNCATED -> measurement.truncated() ? Boolean.TRUE : null;
        };
    }

    /** Returns the values that are present as a new, modifiable JSON object. */
    public static Map<String, Object> toObject(List<StoredValue> values, Measurement measurement) {
        Map<String, Object> object = new LinkedHashMap<>();
        // The values of an inner object stand together in the list.
        Map<String, Object> inner = object;
        for (StoredValue value : values) {
            Object result = value.read(measurement);
            if (result != null && value.group == null) {
                object.put(value.key, result);
            } else if (result != null) {
                if (!object.containsKey(value.group)) {
                    inner = new LinkedHashMap<>();
                    object.put(value.group, inner);
                }
                inner.put(value.key, result);
            }
        }
        return object;
    }
}
