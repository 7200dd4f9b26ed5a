package org.substringcomplexity.lucene;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Meter;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.lucene.internal.TokenSymbols;
import org.substringcomplexity.lucene.internal.ValueEncoder;
import org.substringcomplexity.lucene.internal.ValueFields;

/**
 * Measures a text and adds the values to a document, as {@code name.delta}, {@code name.k} and so on. Each is a {@code
 * DoubleField} or an {@code IntField}, so it serves range queries and sorting.
 *
 * <pre>{@code
 * SubstringComplexityFields.add(document, "complexity", text);
 * Query compressible = DoubleField.newRangeQuery("complexity.ratio", 0, 0.1);
 * }</pre>
 *
 * <p>Each method returns the measurement. If it throws, the document is unchanged.
 */
public final class SubstringComplexityFields {
    private static final Analyzer STANDARD = new StandardAnalyzer();

    private SubstringComplexityFields() {}

    /** Measures a text's code points. */
    public static Measurement add(Document document, String name, CharSequence text) {
        return add(document, name, text, Options.DEFAULT);
    }

    /** Measures a text. Tokens are those of {@link StandardAnalyzer}. */
    public static Measurement add(Document document, String name, CharSequence text, Options options) {
        return add(document, name, List.of(text), options, STANDARD);
    }

    /** Measures several values as one sequence. The analyzer is used when the unit is the token. */
    public static Measurement add(
            Document document,
            String name,
            Iterable<? extends CharSequence> values,
            Options options,
            Analyzer analyzer) {
        ValueEncoder encoder = new ValueEncoder(name, options, analyzer);
        Sequence sequence = encoder.newSequence(MemoryAccount.UNLIMITED);
        values.forEach(value -> encoder.append(sequence, value));
        return addFields(document, name, options, sequence);
    }

    /** Measures a stream's tokens. It resets, consumes and closes the stream. */
    public static Measurement add(Document document, String name, TokenStream tokens) throws IOException {
        return add(document, name, tokens, Options.DEFAULT.withUnit(Options.Unit.TOKEN));
    }

    /**
     * Measures a stream as {@link SubstringComplexityFilter} does. It resets, consumes and closes the stream.
     *
     * @throws IllegalArgumentException if the options ask for normalization, which is the analyzer's job here
     */
    public static Measurement add(Document document, String name, TokenStream tokens, Options options)
            throws IOException {
        Sequence sequence = new Sequence(options, "field [" + name + "]", MemoryAccount.UNLIMITED);
        try (tokens) {
            SubstringComplexityFilter.requireNoNormalization(options);
            new TokenSymbols(tokens).appendAll(sequence, options.unit(), () -> {});
        }
        return addFields(document, name, options, sequence);
    }

    private static Measurement addFields(Document document, String name, Options options, Sequence sequence) {
        Measurement measurement = Meter.measure(sequence);
        for (StoredValue stored : StoredValue.listFor(options)) {
            Object value = stored.read(measurement);
            if (value != null) {
                ValueFields.of(name + "." + stored.name(), stored.kind(), value).forEach(document::add);
            }
        }
        return measurement;
    }
}
