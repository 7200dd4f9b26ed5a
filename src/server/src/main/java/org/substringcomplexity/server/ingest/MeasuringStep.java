package org.substringcomplexity.server.ingest;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.internal.StoredValue;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.lucene.internal.ValueEncoder;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.Cut;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.FieldValues;
import org.substringcomplexity.reader.LoopSearch;
import org.substringcomplexity.reader.WrongShape;

/** What the processor does: measures a field, and writes the values into the document as one object. Thread-safe. */
public final class MeasuringStep {
    public static final String TYPE = "substring_complexity";

    private static final String TARGET_FIELD = "target_field";
    private static final String TRIMMED_FIELD = "trimmed_field";
    private static final String PHRASE_FIELD = "phrase_field";
    private static final String ERROR_FIELD = "error_field";

    private final IngestField text;
    private final IngestField target;
    private final @Nullable IngestField trimmed;
    private final @Nullable IngestField phrase;
    private final @Nullable IngestField error;

    /** The fields that it writes outside the target, other than the text. */
    private final List<IngestField> beside;

    private final int minCut;
    private final LoopSearch search;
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
        storedValues = StoredValue.listFor(options);
        boolean separately = given.flag(LoopSearch.OPTION);
        if (separately && !options.loop()) {
            throw errors.of(LoopSearch.OPTION, "needs [loop] to be [true]");
        }
        search = LoopSearch.of(options.loop(), separately);
        trimmed = fromLoop(TRIMMED_FIELD, given, errors);
        minCut = given.count("min_cut");
        if (minCut > 0 && trimmed == null) {
            throw errors.of("min_cut", "needs [trimmed_field]");
        }
        if (trimmed != null) {
            given.requireApart(TRIMMED_FIELD, trimmed, target);
            if (!trimmed.isSameAs(text)) {
                given.requireApart(TRIMMED_FIELD, trimmed, text);
            }
        }
        phrase = fromLoop(PHRASE_FIELD, given, errors);
        requireOwnPlace(PHRASE_FIELD, phrase, given, text, trimmed);
        error = given.field(ERROR_FIELD);
        requireOwnPlace(ERROR_FIELD, error, given, text, trimmed, phrase);
        beside = Stream.of(trimmed, phrase, error)
                .filter(field -> field != null && !field.isInside(target) && !field.isSameAs(text))
                .toList();
    }

    /** A keyword may stand among the values, under a name that none of them has. */
    private void requireOwnPlace(
            String option, @Nullable IngestField field, ProcessorOptions given, @Nullable IngestField... others) {
        if (field != null) {
            Stream<IngestField> values = field.isInside(target)
                    ? storedValues.stream().map(value -> target.child(value.name()))
                    : Stream.of(target);
            Stream.concat(values, Stream.of(others).filter(Objects::nonNull))
                    .forEach(other -> given.requireApart(option, field, other));
        }
    }

    /** Reads a field that needs the loop's place in the text. */
    private @Nullable IngestField fromLoop(String option, ProcessorOptions given, OptionErrors errors) {
        IngestField field = given.field(option);
        if (field != null && !(encoder.options().loop() && Cut.fits(encoder.options()))) {
            throw errors.of(option, "needs [loop] to be [true], [unit] to be [char], and no [normalize]");
        }
        return field;
    }

    public void run(PipelineDocument document) {
        if (error != null && !hasRoom(document)) {
            return;
        }
        try {
            boolean measured = measure(document);
            if (!measured && !ignoreMissing) {
                String lack = chat == null
                        ? " is missing, null or an array without a value"
                        : " has no text of the role [" + chat.role() + "]";
                String message = encoder.subject() + lack + "; set [ignore_missing] to skip such documents";
                refuse(document, "missing", new IllegalArgumentException(message));
            } else if (error != null && !(measured && error.isInside(target))) {
                error.remove(document);
            }
        } catch (WrongShape e) {
            refuse(document, e.chatExpected ? "not_chat" : "not_text", e.plain());
        } catch (TooLarge e) {
            refuse(document, "too_large", e);
        } catch (UncheckedIOException unreadableByTheAnalyzer) {
            refuse(document, "not_text", unreadableByTheAnalyzer);
        } catch (RuntimeException e) {
            refuse(document, "failed", e);
            node.failures().add(e);
        }
    }

    /** Returns false if a value of the document's own, such as a string, stands where an object must. */
    private boolean hasRoom(PipelineDocument document) {
        boolean room = target.isOpen(document, true);
        for (IngestField field : beside) {
            room &= field.isOpen(document, false);
        }
        return room;
    }

    /** Throws the cause, or leaves the keyword in place of all that an earlier run wrote. */
    private void refuse(PipelineDocument document, String keyword, RuntimeException cause) {
        if (error == null || node.guard().isShortage(cause)) {
            throw cause;
        }
        target.remove(document);
        beside.forEach(field -> field.remove(document));
        error.write(document, keyword);
    }

    /** Returns false if the field has no text. */
    private boolean measure(PipelineDocument document) {
        String subject = encoder.subject();
        try (MemoryAccount account = node.guard().openRefusable(subject)) {
            FieldValues values = text.read(document, chat, new EmbeddedJson(node.json(), account), subject);
            Sequence sequence = encoder.newSequence(account);
            boolean found = values.forEach(value -> encoder.append(sequence, value));
            if (found) {
                write(document, values, sequence, account);
            }
            return found;
        }
    }

    /** The text itself changes last, so that a failure leaves it whole. */
    private void write(PipelineDocument document, FieldValues values, Sequence sequence, MemoryAccount account) {
        FoundLoop loop = search.find(sequence, values);
        String repeated = phrase == null ? null : LoopSearch.phraseOf(sequence, loop);
        Measurement measurement = StoredValue.measure(sequence, loop, storedValues);
        boolean inPlace = trimmed != null && trimmed.isSameAs(text);
        if (inPlace) {
            values.requireStrings();
        }
        Cut cut = null;
        if (trimmed != null) {
            Sequence again = sequenceOf(values, measurement.loop().loops(), account);
            cut = new Cut(again, 1, minCut, search == LoopSearch.SEPARATELY);
            values.chargeForCut(cut);
        }
        target.write(document, StoredValue.toObject(storedValues, measurement));
        if (repeated != null) {
            phrase.write(document, repeated);
        } else if (phrase != null) {
            phrase.remove(document);
        }
        if (inPlace) {
            values.trim(cut);
        } else if (trimmed != null) {
            trimmed.write(document, values.copyAfter(cut));
        }
    }

    /** Measuring has used the first sequence up. Without a loop, an empty one will do. */
    private Sequence sequenceOf(FieldValues values, boolean loops, MemoryAccount account) {
        Sequence sequence = encoder.newSequence(account);
        if (loops) {
            values.forEach(value -> encoder.append(sequence, value));
        }
        return sequence;
    }
}
