package org.substringcomplexity;

import java.util.List;
import org.substringcomplexity.internal.Meter;
import org.substringcomplexity.internal.Sequence;

/**
 * Measures δ = max over k of (distinct substrings of length k)/k, exactly, for input that is known in full.
 *
 * <pre>{@code
 * Measurement m = SubstringComplexity.of("mississippi");   // m.delta() == 4.0, m.k() == 1
 * }</pre>
 *
 * <p>For n ≥ 1 symbols of which σ are distinct, σ ≤ δ ≤ n. Reversing the input or renaming its symbols leaves δ
 * unchanged, and appending never lowers it. The default algorithm takes O(n log n) time and about 34n bytes at most.
 * From a million symbols on it takes 20n bytes, or 10n if at most 256 are distinct. See Kucherov and Nekrich, <i>Online
 * computation of normalized substring complexity</i>, arXiv 2510.16454.
 *
 * <p>Every method is thread-safe, and throws {@link IllegalArgumentException} for input past {@link
 * Options#maxLength} unless the options say to truncate.
 */
public final class SubstringComplexity {
    private static final String SUBJECT = "the input";

    private SubstringComplexity() {}

    /** Measures a text's code points. */
    public static Measurement of(CharSequence text) {
        return of(text, Options.DEFAULT);
    }

    /** Measures a text. Tokens need an analyzer: see {@code org.substringcomplexity.lucene}. */
    public static Measurement of(CharSequence text, Options options) {
        return of(List.of(text), options);
    }

    /** Measures several values as one sequence, with a separator that is in no alphabet between neighbours. */
    public static Measurement of(Iterable<? extends CharSequence> values, Options options) {
        return Meter.measure(sequenceOf(values, options));
    }

    /** Returns the distance between two texts' code points. */
    public static double distance(CharSequence a, CharSequence b) {
        return distance(a, b, Options.DEFAULT);
    }

    /**
     * Returns (δ(A, B) − min(δ(A), δ(B))) / max(δ(A), δ(B)), where δ(A, B) counts the substrings of either text and
     * none that spans both. It is symmetric, 0 for equal texts, and at most 1. Of the options, the unit, the
     * normalization and the length limit apply, to each text.
     */
    public static double distance(CharSequence a, CharSequence b, Options options) {
        return sequenceOf(List.of(a), options)
                .toComparand()
                .distanceTo(sequenceOf(List.of(b), options).toComparand());
    }

    private static Sequence sequenceOf(Iterable<? extends CharSequence> values, Options options) {
        if (options.unit() == Options.Unit.TOKEN) {
            throw new IllegalArgumentException(
                    "[unit] [token] needs an analyzer; use org.substringcomplexity.lucene.SubstringComplexityFields");
        }
        Sequence sequence = new Sequence(options, SUBJECT, MemoryAccount.UNLIMITED);
        for (CharSequence value : values) {
            sequence.appendValue(value);
        }
        return sequence;
    }

    /** Measures non-negative symbols, such as a language model's token ids. The unit and normalization do not apply. */
    public static Measurement ofSymbols(int[] symbols, Options options) {
        Sequence sequence = new Sequence(options, SUBJECT, MemoryAccount.UNLIMITED);
        sequence.appendSymbols(symbols);
        for (int i = 0; i < sequence.length(); i++) {
            OnlineDelta.requireSymbol(symbols[i]);
        }
        return Meter.measure(sequence);
    }
}
