package org.substringcomplexity.server.field;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.lucene.SubstringComplexityAttribute;
import org.substringcomplexity.server.analysis.ChargedFilters;
import org.substringcomplexity.server.memory.MemoryGuard;

/**
 * Runs the token filter over a new document's values before Lucene does, while a refusal is still harmless.
 *
 * <p>A trial is a second analysis, so it is spent only on a value that could be refused: one that is long, or any value
 * where a filter fails at a length limit of its own.
 */
record FilterTrial(MemoryGuard guard, boolean triesEveryValue) {
    /** Far below the default [max_length], even for an analyzer that multiplies its text. */
    private static final int LONG_VALUE = 1 << 16;

    /** Eight times what the costliest algorithm takes for a symbol. */
    private static final int BYTES_PER_CHAR = 1024;

    /** Returns null for an index whose analyzers cannot hold the filter. */
    static @Nullable FilterTrial forIndex(Set<String> keys, UnaryOperator<String> settings, MemoryGuard guard) {
        List<String> naming = keys.stream()
                .filter(key -> key.startsWith("index.analysis.")
                        && String.valueOf(settings.apply(key)).contains(ChargedFilters.TYPE))
                .toList();
        boolean ownLimit = naming.stream()
                .filter(key -> key.endsWith(".type"))
                .map(key -> key.substring(0, key.length() - "type".length()))
                .anyMatch(filter -> keys.contains(filter + NamedOption.MAX_LENGTH.key())
                        && !NamedOption.key(Options.Overflow.TRUNCATE)
                                .equals(settings.apply(filter + NamedOption.ON_OVERFLOW.key())));
        return naming.isEmpty() ? null : new FilterTrial(guard, ownLimit);
    }

    /** Throws what the filter would throw for the field, if it may. */
    void run(IndexableField field, Function<String, @Nullable Analyzer> analyzers) throws IOException {
        if (field.fieldType().indexOptions() == IndexOptions.NONE
                || !field.fieldType().tokenized()) {
            return;
        }
        String text = textOf(field);
        long shortest = triesEveryValue ? 0 : Math.min(LONG_VALUE, guard.limit() / BYTES_PER_CHAR);
        Analyzer analyzer = text == null || text.length() < shortest ? null : analyzers.apply(field.name());
        if (analyzer == null) {
            return;
        }
        try (TokenStream tokens = analyzer.tokenStream(field.name(), text)) {
            if (tokens.hasAttribute(SubstringComplexityAttribute.class) && guard.mayRefuse()) {
                tokens.reset();
                boolean more = true;
                while (more) {
                    more = tokens.incrementToken();
                }
                tokens.end();
            }
        }
    }

    /** A field that holds a reader gets a fresh one. */
    private static @Nullable String textOf(IndexableField field) throws IOException {
        if (field.readerValue() == null || !(field instanceof Field replaceable)) {
            return field.stringValue();
        }
        StringWriter copy = new StringWriter();
        field.readerValue().transferTo(copy);
        String text = copy.toString();
        replaceable.setReaderValue(new StringReader(text));
        return text;
    }
}
