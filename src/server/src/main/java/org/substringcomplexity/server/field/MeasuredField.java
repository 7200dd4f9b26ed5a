package org.substringcomplexity.server.field;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.lucene.internal.ValueEncoder;
import org.substringcomplexity.server.memory.MemoryGuard;

/** One field of this type in a mapping, whose stored values are its sub-fields. Thread-safe. */
public record MeasuredField(ValueEncoder encoder, List<StoredValue> storedValues, MemoryGuard guard) {
    public static final String TYPE = "substring_complexity";

    public MeasuredField(String path, Options options, Analyzer analyzer, MemoryGuard guard) {
        this(new ValueEncoder(path, options, analyzer), StoredValue.listFor(options), guard);
    }

    public String path() {
        return encoder.field();
    }

    public Options options() {
        return encoder.options();
    }

    public String pathOf(StoredValue value) {
        return path() + "." + value.name();
    }

    /** Returns a sub-field that is present whenever any is. */
    public StoredValue witness() {
        return Collections.min(storedValues, Comparator.comparingInt(StoredValue::minLength));
    }

    MemoryAccount openAccount() {
        return guard.open(encoder.subject());
    }

    /** Returns how a refusal names the field. */
    public String describe() {
        return "field [" + path() + "] of type [" + TYPE + "]";
    }

    public static IllegalArgumentException unmeasurable(boolean binary) {
        return new IllegalArgumentException("a value of type [" + (binary ? "binary" : "object")
                + "] cannot be measured; it must be text, a number, a boolean or an array of them");
    }

    public static IllegalArgumentException notWritable(String subField) {
        return new IllegalArgumentException("field [" + subField + "] is computed, and cannot be written");
    }

    /** Returns what to tell whoever searches, sorts or aggregates the field itself. */
    public String useSubField() {
        return describe() + " has no value of its own; use a sub-field such as [" + pathOf(witness()) + "]";
    }
}
