package org.substringcomplexity.lucene.internal;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.text.Normalizers;
import org.substringcomplexity.text.NormalizingReader;

/**
 * Turns the values of a field into symbols of any unit. Thread-safe.
 *
 * @param analyzer used only when the unit is the token
 */
public record ValueEncoder(String field, Options options, Analyzer analyzer) {
    /** Returns how errors name the field. */
    public String subject() {
        return "field [" + field + "]";
    }

    public Sequence newSequence(MemoryAccount account) {
        return new Sequence(options, subject(), account);
    }

    public void append(Sequence sequence, CharSequence value) {
        if (sequence.truncated()) {
            return;
        }
        sequence.startValue();
        if (options.unit() == Options.Unit.TOKEN) {
            try {
                appendTokens(sequence, new StringReader(value.toString()), () -> {});
            } catch (IOException e) {
                throw new UncheckedIOException("could not analyze " + subject(), e);
            }
        } else {
            sequence.appendText(value);
        }
        sequence.endValue();
    }

    /** Normalizes and analyzes a text, and appends its terms to the current value. */
    public void appendTokens(Sequence sequence, Reader text, Runnable afterEachToken) throws IOException {
        Normalizers normalizers = Sequence.normalizers(options);
        Reader normalized = normalizers.isIdentity() ? text : new NormalizingReader(text, normalizers);
        try (TokenStream stream = analyzer.tokenStream(field, normalized)) {
            new TokenSymbols(stream).appendAll(sequence, Options.Unit.TOKEN, afterEachToken);
        }
    }
}
