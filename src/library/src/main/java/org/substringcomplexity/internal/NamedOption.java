package org.substringcomplexity.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.Prefix;

/**
 * The options by the names that pipelines, mappings, analysis settings and the command line use. A value may be given
 * as JSON has it or as text, and a lone value stands for a list of one.
 */
public enum NamedOption {
    UNIT,
    NORMALIZE,
    PREFIXES,
    PROPERTIES,
    ALGORITHM,
    MAX_LENGTH,
    ON_OVERFLOW,
    LOOP;

    /** The option that names the analyzer. Each adapter resolves the name in its own way. */
    public static final String ANALYZER = "analyzer";

    public static final String DEFAULT_ANALYZER = "standard";

    /** Returns the option's name as users write it. */
    public String key() {
        return key(this);
    }

    /** Returns the options with this one set, or throws an error that names it and the values it accepts. */
    public Options set(Options options, Object value) {
        return switch (this) {
            case UNIT -> options.withUnit(choice(key(), Options.Unit.class, value));
            case NORMALIZE -> options.withNormalize(choices(key(), Options.Normalization.class, value));
            case PREFIXES ->
                options.withPrefixes(entries(value).stream()
                        .map(entry -> Prefix.parse(String.valueOf(entry)))
                        .toList());
            case PROPERTIES -> options.withProperties(choices(key(), Options.Property.class, value));
            case ALGORITHM -> options.withAlgorithm(choice(key(), Options.Algorithm.class, value));
            case MAX_LENGTH -> options.withMaxLength(wholeNumber(key(), value, 1, Options.LONGEST_INPUT));
            case ON_OVERFLOW -> options.withOnOverflow(choice(key(), Options.Overflow.class, value));
            case LOOP -> options.withLoop(flag(key(), value));
        };
    }

    /** Returns its value as a string, a number, a boolean or a list of strings, which {@link #set} reads back. */
    public Object get(Options options) {
        return switch (this) {
            case UNIT -> key(options.unit());
            case NORMALIZE -> keys(options.normalize());
            case PREFIXES -> options.prefixes().stream().map(Prefix::toString).toList();
            case PROPERTIES -> keys(options.properties());
            case ALGORITHM -> key(options.algorithm());
            case MAX_LENGTH -> options.maxLength();
            case ON_OVERFLOW -> key(options.onOverflow());
            case LOOP -> options.loop();
        };
    }

    /** Returns the options with each of the given ones set that the configuration holds, and removes those from it. */
    public static Options consume(Map<String, ?> configuration, Options defaults, NamedOption... accepted) {
        Options options = defaults;
        for (NamedOption option : accepted) {
            Object value = configuration.remove(option.key());
            if (value != null) {
                options = option.set(options, value);
            }
        }
        return options;
    }

    /** Refuses options that contradict each other: an analyzer without tokens, or nothing to store. */
    public static void checkTogether(Options options, @Nullable String analyzer) {
        if (!options.loop()
                && options.prefixes().isEmpty()
                && options.properties().equals(Set.of(Options.Property.PREFIX))) {
            throw new IllegalArgumentException("[prefixes] must not be empty when [properties] is only [prefix]");
        }
        if (analyzer != null && options.unit() != Options.Unit.TOKEN) {
            throw new IllegalArgumentException(
                    "[analyzer] applies only when [unit] is [token], but [unit] is [" + key(options.unit()) + "]");
        }
    }

    public static int wholeNumber(String name, Object value, int min, int max) {
        double number;
        try {
            number = Double.parseDouble(value.toString());
        } catch (NumberFormatException e) {
            number = Double.NaN;
        }
        if (number != Math.rint(number) || number < min || number > max) {
            throw new IllegalArgumentException("[" + name + "] must be a whole number from [" + min + "] to [" + max
                    + "], but got [" + value + "]");
        }
        return (int) number;
    }

    private static boolean flag(String name, Object value) {
        return switch (value.toString()) {
            case "true" -> true;
            case "false" -> false;
            default ->
                throw new IllegalArgumentException("[" + name + "] must be [true] or [false], but got [" + value + "]");
        };
    }

    /** Returns a constant's name as users write it. */
    public static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static List<String> keys(Collection<? extends Enum<?>> constants) {
        return constants.stream().map(constant -> key(constant)).toList();
    }

    private static <E extends Enum<E>> E choice(String name, Class<E> type, @Nullable Object value) {
        for (E constant : type.getEnumConstants()) {
            if (key(constant).equals(value)) {
                return constant;
            }
        }
        throw new IllegalArgumentException("[" + name + "] must be one of "
                + keys(Arrays.asList(type.getEnumConstants())) + ", but got [" + value + "]");
    }

    public static <E extends Enum<E>> List<E> choices(String name, Class<E> type, Object value) {
        return entries(value).stream().map(entry -> choice(name, type, entry)).toList();
    }

    private static Collection<?> entries(Object value) {
        return value instanceof Collection<?> collection ? collection : Collections.singletonList(value);
    }
}
