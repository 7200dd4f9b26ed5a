package org.substringcomplexity.server.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Meter;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.lucene.internal.ValueEncoder;
import org.substringcomplexity.lucene.internal.ValueFields;

/**
 * Gathers one field's values in one Lucene document, and measures them once, when the document has been parsed.
 *
 * <p>A mapper sees the values of an array, or of several {@code copy_to} sources, one by one, and is not told which is
 * the last. Yet the sub-fields must be in the document by then, for {@code include_in_parent} and index-time scripts.
 * So they stand there as {@link LazyNumber}s, which {@link Admission} resolves.
 *
 * <p>This is a {@link Field} only so that the document can keep it under a key. It is never indexed.
 */
public final class PendingMeasurement extends Field {
    private static final FieldType NOT_INDEXED = new FieldType();

    private final MeasuredField field;
    private final Consumer<IndexableField> document;

    private final ValueEncoder encoder;

    /** The sub-fields that the document does not have yet. */
    private final List<StoredValue> absent;

    private final ValueList values = new ValueList();

    /** Counting is a second analysis, so it waits for a reason. */
    private @Nullable Sequence counter;

    private @Nullable Measurement measurement;

    /** Kept, because a script may swallow it and leave a document whose values depend on free memory. */
    private @Nullable RuntimeException failure;

    private PendingMeasurement(MeasuredField field, Consumer<IndexableField> document) {
        super(field.path(), NOT_INDEXED);
        this.field = field;
        encoder = field.encoder();
        this.document = document;

        absent = new ArrayList<>(field.storedValues());
    }

    /**
     * Takes a document's next value.
     *
     * @param value a string, or a number as it is parsed: an update and a pipeline both write a number anew, so its
     *     spelling in the request must not count
     * @param kept what the document keeps under the field's path, or null before the first value
     * @param keep keeps something under that key, without indexing it
     * @param document takes the fields to index
     */
    public static void add(
            MeasuredField field,
            Object value,
            @Nullable IndexableField kept,
            Consumer<IndexableField> keep,
            Consumer<IndexableField> document) {
        PendingMeasurement pending =
                kept instanceof PendingMeasurement known ? known : new PendingMeasurement(field, document);
        if (pending != kept) {
            keep.accept(pending);
        }
        pending.add(value.toString());
    }

    /** Takes the next value, and adds the sub-fields that are now sure to exist. */
    private void add(String value) {
        if (counter != null && counter.truncated()) {
            return;
        }
        values.add(value);
        if (counter != null && !absent.isEmpty()) {
            encoder.append(counter, value);
        }
        absent.removeIf(this::addIfPresent);
    }

    private boolean addIfPresent(StoredValue value) {
        if (value.kind() == StoredValue.Kind.BOOLEAN) {
            boolean truncated = count().truncated();
            if (truncated) {
                ValueFields.of(field.pathOf(value), value.kind(), true).forEach(document);
            }
            return truncated;
        }
        boolean present = value.minLength() == 0 || count().length() >= value.minLength();
        if (present) {
            document.accept(new LazyNumber(ValueFields.number(field.pathOf(value), value.kind(), 0), value));
        }
        return present;
    }

    private Sequence count() {
        if (counter == null) {
            // Whether a text is refused for its length is for the measurement to decide.
            Options options = encoder.options();
            boolean cuts = options.onOverflow() == Options.Overflow.TRUNCATE;
            Options limited = cuts ? options : options.withMaxLength(Options.LONGEST_INPUT);
            counter = Sequence.counting(limited, encoder.subject(), MemoryAccount.UNLIMITED);
            values.forEach(value -> encoder.append(count(), value));
        }
        return counter;
    }

    private Measurement measurement() {
        if (failure != null) {
            throw failure;
        }
        if (measurement == null) {
            try (MemoryAccount account = field.openAccount()) {
                Sequence sequence = encoder.newSequence(account);
                values.forEach(value -> encoder.append(sequence, value));
                measurement = Meter.measure(sequence);
            } catch (RuntimeException e) {
                failure = e;
                throw e;
            }
        }
        return measurement;
    }

    /** A numeric field whose value is the measurement's. Once it is resolved, nothing in it can throw. */
    final class LazyNumber extends Field {
        private final StoredValue value;
        private @Nullable Field resolved;

        private LazyNumber(Field model, StoredValue value) {
            super(model.name(), model.fieldType());
            this.value = value;
        }

        MeasuredField measuredField() {
            return field;
        }

        Field resolve() {
            if (resolved == null) {
                Object number = Objects.requireNonNull(value.read(measurement()));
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
