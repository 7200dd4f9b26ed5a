package org.substringcomplexity.elasticsearch.mapper;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.util.BytesRef;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Sequence;
import org.substringcomplexity.elasticsearch.breaker.MemoryGuard;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.lucene.internal.ValueEncoder;
import org.substringcomplexity.lucene.internal.ValueFields;

/**
 * Gathers one field's values in one Lucene document, and measures them when Lucene first reads a sub-field.
 *
 * <p>A mapper sees the values of an array, or of several {@code copy_to} sources, one by one, and is not told which is
 * the last. Waiting measures them once, holds memory only inside one call, and puts that call where the {@link
 * MemoryGuard} knows whether the document may be refused.
 *
 * <p>This is a {@link Field} only so that the document can keep it under a key. It is never indexed.
 */
final class PendingMeasurement extends Field {
    private static final FieldType NOT_INDEXED = new FieldType();

    private final LuceneDocument document;
    private final ValueEncoder encoder;
    private final MemoryGuard guard;

    /** The sub-fields that the document does not have yet. */
    private final List<SubFieldMapper> absent;

    private final List<String> values = new ValueList();

    /** UTF-16 units and separators, an estimate of the length that costs nothing. */
    private long roughLength;

    /** Has counted the first {@code counted} values. Counting is a second analysis, so it waits for a reason. */
    private @Nullable Sequence counter;

    private int counted;
    private @Nullable Measurement measurement;

    private PendingMeasurement(
            LuceneDocument document, ValueEncoder encoder, List<SubFieldMapper> subFields, MemoryGuard guard) {
        super(encoder.field(), NOT_INDEXED);
        this.document = document;
        this.encoder = encoder;
        this.guard = guard;
        absent = new ArrayList<>(subFields);
    }

    /** Returns the document's instance for the encoder's field, making it for the first value. */
    static PendingMeasurement of(
            LuceneDocument document, ValueEncoder encoder, List<SubFieldMapper> subFields, MemoryGuard guard) {
        if (document.getByKey(encoder.field()) instanceof PendingMeasurement existing) {
            return existing;
        }
        PendingMeasurement created = new PendingMeasurement(document, encoder, subFields, guard);
        document.onlyAddKey(encoder.field(), created);
        return created;
    }

    /** Takes the next value, and adds the sub-fields that are now sure to exist. */
    void add(String value) {
        if (counter != null && counter.truncated()) {
            return;
        }
        values.add(value);
        roughLength += value.length() + 1L;
        if (roughLength > encoder.options().maxLength()) {
            // Refuses overlong input now, before the document's other fields are indexed.
            count();
        }
        absent.removeIf(this::addIfPresent);
    }

    private boolean addIfPresent(SubFieldMapper subField) {
        StoredValue value = subField.value();
        if (value.kind() == StoredValue.Kind.BOOLEAN) {
            boolean truncated = count().truncated();
            if (truncated) {
                document.addAll(ValueFields.of(subField.fullPath(), value.kind(), true));
            }
            return truncated;
        }
        boolean present = value.minLength() == 0 || count().length() >= value.minLength();
        if (present) {
            document.add(new LazyNumber(ValueFields.number(subField.fullPath(), value.kind(), 0), value));
        }
        return present;
    }

    private Sequence count() {
        if (counter == null) {
            counter = Sequence.counting(encoder.options(), encoder.subject());
        }
        while (counted < values.size()) {
            encoder.append(counter, values.get(counted++));
        }
        return counter;
    }

    private Measurement measurement() {
        if (measurement == null) {
            try (MemoryAccount account = guard.open(encoder.subject())) {
                measurement = encoder.measure(values, account);
            }
        }
        return measurement;
    }

    /** A numeric field whose value is the measurement's. */
    private final class LazyNumber extends Field {
        private final StoredValue value;
        private @Nullable Field resolved;

        LazyNumber(Field model, StoredValue value) {
            super(model.name(), model.fieldType());
            this.value = value;
        }

        private Field resolve() {
            if (resolved == null) {
                Object number = Objects.requireNonNull(value.reader().apply(measurement()));
                resolved = ValueFields.number(name(), value.kind(), (Number) number);
            }
            return resolved;
        }

        @Override
        public BytesRef binaryValue() {
            return resolve().binaryValue();
        }

        @Override
        public Number numericValue() {
            return resolve().numericValue();
        }
    }
}
