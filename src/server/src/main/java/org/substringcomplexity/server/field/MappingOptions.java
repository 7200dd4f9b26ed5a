package org.substringcomplexity.server.field;

import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.NamedOption;

/** The rules for the field type's options. Each value is held in the one form that {@link NamedOption#get} gives. */
public final class MappingOptions {
    private MappingOptions() {}

    public static Object canonical(NamedOption option, Object given) {
        return option.get(option.set(Options.DEFAULT, given));
    }

    public static Options combine(Function<NamedOption, Object> values) {
        Options result = Options.DEFAULT;
        for (NamedOption option : NamedOption.values()) {
            result = option.set(result, values.apply(option));
        }
        return result;
    }

    /** Returns whether an update leaves every stored value as it is, and every accepted document acceptable. */
    public static boolean mayChange(NamedOption option, Object previous, Object next, Options current) {
        return previous.equals(next)
                || option == NamedOption.ALGORITHM
                || option == NamedOption.MAX_LENGTH
                        && (int) next > (int) previous
                        && current.onOverflow() == Options.Overflow.FAIL;
    }

    public static boolean isSameAnalyzer(@Nullable String previous, @Nullable String next) {
        return orDefault(previous).equals(orDefault(next));
    }

    /** Finds the named analyzer, or the default one, among an index's own. */
    public static <A extends Analyzer> A analyzer(@Nullable String name, Function<String, @Nullable A> analyzers) {
        A found = analyzers.apply(orDefault(name));
        if (found == null) {
            throw new IllegalArgumentException(
                    "[analyzer] [" + orDefault(name) + "] has not been configured in this index");
        }
        return found;
    }

    private static String orDefault(@Nullable String analyzerName) {
        return Objects.requireNonNullElse(analyzerName, NamedOption.DEFAULT_ANALYZER);
    }
}
