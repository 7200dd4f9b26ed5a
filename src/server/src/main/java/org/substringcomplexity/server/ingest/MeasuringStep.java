package org.substringcomplexity.server.ingest;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.lucene.analysis.Analyzer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.Sequence;
import org.substringcomplexity.document.Chat;
import org.substringcomplexity.document.Cut;
import org.substringcomplexity.document.FieldValues;
import org.substringcomplexity.internal.Option;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.lucene.internal.ValueEncoder;
import org.substringcomplexity.server.memory.MemoryGuard;

/** What the processor does: measures a field, and writes the values into the document as one object. Thread-safe. */
public final class MeasuringStep {
    public static final String TYPE = "substring_complexity";

    private static final String TARGET_FIELD = "target_field";
    private static final String TRIMMED_FIELD = "trimmed_field";

    private final IngestField text;
    private final IngestField target;
    private final @Nullable IngestField trimmed;
    private final @Nullable Chat chat;
    private final boolean ignoreMissing;
    private final ValueEncoder encoder;
    private final List<StoredValue> storedValues;
    private final MemoryGuard guard;

    /** Finds an analyzer that the whole node knows. */
    public interface Analyzers {
        @Nullable
        Analyzer named(String name) throws IOException;
    }

    /**
     * Validates the options, and removes them from the configuration.
     *
     * @param json the server's parser, as {@link Chat} takes it
     */
    public MeasuringStep(
            Map<String, Object> config,
            OptionErrors errors,
            Analyzers analyzers,
            Function<String, @Nullable Object> json,
            MemoryGuard guard)
            throws IOException {
        this.guard = guard;
        ProcessorOptions given = new ProcessorOptions(config, errors);
        IngestField field = given.field("field");
        if (field == null) {
            throw errors.of("field", "required property is missing");
        }
        text = field;
        target = Objects.requireNonNullElse(given.field(TARGET_FIELD), IngestField.named("complexity"));
        given.requireApart(TARGET_FIELD, target, text);
        chat = given.chat(json);
        ignoreMissing = given.flag("ignore_missing");
        String analyzerName = given.string(Option.ANALYZER);
        Options options = given.shared(analyzerName);
        trimmed = given.field(TRIMMED_FIELD);
        if (trimmed != null) {
            given.requireApart(TRIMMED_FIELD, trimmed, target);
            if (!trimmed.isSameAs(text)) {
                given.requireApart(TRIMMED_FIELD, trimmed, text);
            }
            if (!options.loop()
                    || options.unit() != Options.Unit.CHAR
                    || !options.normalize().isEmpty()) {
                throw errors.of(TRIMMED_FIELD, "needs [loop] to be [true], [unit] to be [char], and no [normalize]");
            }
        }
        Analyzer analyzer = analyzers.named(Objects.requireNonNullElse(analyzerName, Option.DEFAULT_ANALYZER));
        if (analyzer == null) {
            throw errors.of(
                    Option.ANALYZER,
                    "must be a node-level analyzer such as [standard], [simple] or [whitespace], but got ["
                            + analyzerName + "]; for an index's own analyzer use the [" + TYPE + "] field type");
        }
        encoder = new ValueEncoder(text.name(), options, analyzer);
        storedValues = StoredValue.listFor(options);
    }

    public void run(PipelineDocument document) {
        String subject = encoder.subject();
        FieldValues values = text.read(document, chat, subject);
        try (MemoryAccount account = guard.openForIngest(subject)) {
            Sequence sequence = new Sequence(encoder.options(), subject, account);
            if (values.forEach(value -> encoder.append(sequence, value))) {
                write(document, values, sequence.measure());
            } else if (!ignoreMissing) {
                throw new IllegalArgumentException(subject
                        + (chat == null
                                ? " is missing, null or an array without a value"
                                : " has no text of the role [" + chat.role() + "]")
                        + "; set [ignore_missing] to skip such documents");
            }
        }
    }

    /** The text itself changes last, so that a failure leaves it whole. */
    private void write(PipelineDocument document, FieldValues values, Measurement measurement) {
        boolean inPlace = trimmed != null && trimmed.isSameAs(text);
        if (inPlace) {
            values.requireStrings();
        }
        target.write(document, StoredValue.toObject(storedValues, measurement));
        if (inPlace) {
            values.trim(new Cut(measurement.loop()));
        } else if (trimmed != null) {
            trimmed.write(document, values.copyAfter(new Cut(measurement.loop())));
        }
    }
}
