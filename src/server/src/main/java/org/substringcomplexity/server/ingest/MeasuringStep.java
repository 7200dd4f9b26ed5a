package org.substringcomplexity.server.ingest;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Meter;
import org.substringcomplexity.Options;
import org.substringcomplexity.Sequence;
import org.substringcomplexity.document.Chat;
import org.substringcomplexity.document.Cut;
import org.substringcomplexity.document.EmbeddedJson;
import org.substringcomplexity.document.FieldValues;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.lucene.internal.ValueEncoder;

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
    private final NodeTools node;

    /** Validates the options, and removes them from the configuration. */
    public MeasuringStep(Map<String, Object> config, OptionErrors errors, NodeTools node) {
        this.node = node;
        ProcessorOptions given = new ProcessorOptions(config, errors);
        text = IngestField.named(given.textPath());
        target = Objects.requireNonNullElse(given.field(TARGET_FIELD), IngestField.named("complexity"));
        given.requireApart(TARGET_FIELD, target, text);
        chat = given.chat();
        ignoreMissing = given.flag("ignore_missing");
        encoder = given.encoder(text.name(), node);
        Options options = encoder.options();
        trimmed = given.field(TRIMMED_FIELD);
        if (trimmed != null) {
            given.requireApart(TRIMMED_FIELD, trimmed, target);
            if (!trimmed.isSameAs(text)) {
                given.requireApart(TRIMMED_FIELD, trimmed, text);
            }
            if (!options.loop() || !Cut.fits(options)) {
                throw errors.of(TRIMMED_FIELD, "needs [loop] to be [true], [unit] to be [char], and no [normalize]");
            }
        }

        storedValues = StoredValue.listFor(options);
    }

    public void run(PipelineDocument document) {
        String subject = encoder.subject();
        FieldValues values = text.read(document, chat, new EmbeddedJson(node.json()), subject);
        try (MemoryAccount account = node.guard().openRefusable(subject)) {
            Sequence sequence = new Sequence(encoder.options(), subject, account);
            if (values.forEach(value -> encoder.append(sequence, value))) {
                write(document, values, Meter.measure(sequence), account);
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
    private void write(PipelineDocument document, FieldValues values, Measurement measurement, MemoryAccount account) {
        boolean inPlace = trimmed != null && trimmed.isSameAs(text);
        if (inPlace) {
            values.requireStrings();
        }
        Cut cut = trimmed == null
                ? null
                : new Cut(sequenceOf(values, measurement.loop().loops(), account), 1);
        target.write(document, StoredValue.toObject(storedValues, measurement));
        if (inPlace) {
            values.trim(cut);
        } else if (trimmed != null) {
            trimmed.write(document, values.copyAfter(cut));
        }
    }

    /** Measuring has used the first sequence up. Without a loop, an empty one will do. */
    private Sequence sequenceOf(FieldValues values, boolean loops, MemoryAccount account) {
        Sequence sequence = new Sequence(encoder.options(), encoder.subject(), account);
        if (loops) {
            values.forEach(value -> encoder.append(sequence, value));
        }
        return sequence;
    }
}
