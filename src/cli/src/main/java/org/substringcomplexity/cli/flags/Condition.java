package org.substringcomplexity.cli.flags;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Options;
import org.substringcomplexity.Prefix;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.internal.StoredValue;

/** One test of {@code --keep}, such as {@code loop.score<=1}. A record that lacks the value does not pass. */
public record Condition(StoredValue value, DoublePredicate test) {
    private static final Pattern FORM = Pattern.compile(
            "\\s*([a-z_.0-9]+)\\s*([<>]=?)\\s*([-+]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?)\\s*");

    static Condition parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new BadUsage("[--keep] must be a name, one of < <= > >=, and a number, in quotes, as in "
                    + "'loop.score<=1', but got [" + text + "]");
        }
        double bound = Double.parseDouble(parts.group(3));
        return new Condition(
                number(parts.group(1)),
                switch (parts.group(2)) {
                    case "<" -> number -> number < bound;
                    case "<=" -> number -> number <= bound;
                    case ">" -> number -> number > bound;
                    default -> number -> number >= bound;
                });
    }

    private static StoredValue number(String name) {
        StoredValue value = StoredValue.named(name, "--keep", List.of());
        if (value.kind() == StoredValue.Kind.BOOLEAN) {
            throw new BadUsage("[--keep] needs a number, but [" + name + "] is none");
        }
        return value;
    }

    /** Returns options that measure what the conditions test, and also what is to be written. */
    public static Options optionsFor(List<Condition> conditions, Options given, boolean valuesAreWritten) {
        Stream<Prefix> tested = conditions.stream()
                .map(condition -> StoredValue.prefixIn(condition.value.name()))
                .filter(Objects::nonNull);
        return given.withProperties(EnumSet.allOf(Options.Property.class))
                .withPrefixes(Stream.concat(tested, valuesAreWritten ? given.prefixes().stream() : Stream.empty())
                        .distinct()
                        .toList());
    }

    public boolean holdsFor(Measurement measurement) {
        return value.read(measurement) instanceof Number number && test.test(number.doubleValue());
    }
}
