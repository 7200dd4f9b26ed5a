package org.substringcomplexity.lucene;

import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.NamedOption;

/**
 * Makes a {@link SubstringComplexityFilter} from {@code unit}, {@code algorithm}, {@code max_length}, {@code
 * on_overflow} and {@code max_repeat}, all optional.
 *
 * <pre>{@code
 * CustomAnalyzer.builder().withTokenizer("standard").addTokenFilter("substring_complexity", "max_repeat", "8").build()
 * }</pre>
 */
public final class SubstringComplexityFilterFactory extends TokenFilterFactory {
    /** The name under which Lucene's service loader finds the factory. */
    public static final String NAME = "substring_complexity";

    private static final String MAX_REPEAT = "max_repeat";

    private final Options options;
    private final int maxRepeat;

    /** Consumes the arguments, and refuses any that it does not know. */
    public SubstringComplexityFilterFactory(Map<String, String> args) {
        super(args);
        options = NamedOption.consume(
                args,
                Options.DEFAULT.withUnit(Options.Unit.TOKEN),
                NamedOption.UNIT,
                NamedOption.ALGORITHM,
                NamedOption.MAX_LENGTH,
                NamedOption.ON_OVERFLOW);
        String repeat = args.remove(MAX_REPEAT);
        maxRepeat = repeat == null
                ? SubstringComplexityFilter.KEEP_REPEATS
                : NamedOption.wholeNumber(MAX_REPEAT, repeat, 0, Options.LONGEST_INPUT);
        if (!args.isEmpty()) {
            throw new IllegalArgumentException("unknown parameters " + args.keySet() + "; the [" + NAME
                    + "] filter takes [unit, algorithm, max_length, on_overflow, max_repeat]");
        }
    }

    /** Exists only because the service loader demands it. */
    public SubstringComplexityFilterFactory() {
        throw defaultCtorException();
    }

    @Override
    public TokenStream create(TokenStream input) {
        return create(input, () -> MemoryAccount.UNLIMITED);
    }

    /** Makes a filter that charges its memory to an account for each use. */
    public TokenStream create(TokenStream input, Supplier<? extends MemoryAccount> accounts) {
        return new SubstringComplexityFilter(input, options, maxRepeat, accounts);
    }
}
