package org.substringcomplexity.cli.clean;

import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Loop;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Meter;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Condition;
import org.substringcomplexity.cli.flags.Flag;
import org.substringcomplexity.cli.flags.InputReader;
import org.substringcomplexity.document.Cut;
import org.substringcomplexity.input.Format;
import org.substringcomplexity.input.records.Edits;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.TextSelector;
import org.substringcomplexity.input.records.Texts;
import org.substringcomplexity.internal.StoredValue;

/** Decides whether a record is written, and with which changes. Thread-safe. */
public final class Judge {
    /** Each cut measures a text again, so a long one with very many loops would take days. */
    private static final long MOST_SYMBOLS_TO_TRIM = 1L << 31;

    private final List<Condition> conditions;
    private final TextSelector selector;
    private final boolean drops;
    private final boolean trims;
    private final List<StoredValue> added;

    /** What is tested or added, and the reader that measures it. */
    private final List<StoredValue> needed;

    private final InputReader measuring;
    private final InputReader finding;

    /** A record as it is to be written, and the symbols that were cut from it. */
    public record Verdict(InputRecord record, long cut) {}

    public Judge(Arguments arguments) {
        conditions = arguments.conditions;
        selector = arguments.recordFiles().selector();
        drops = arguments.flags.hasAny(Flag.DROP_LOOPS);
        trims = arguments.flags.hasAny(Flag.TRIM_LOOPS);
        added = arguments.flags.hasAny(Flag.ANNOTATE) ? StoredValue.listFor(arguments.options()) : List.of();
        needed = Stream.concat(added.stream(), conditions.stream().map(Condition::value))
                .toList();
        measuring = arguments.reader.with(Condition.optionsFor(conditions, arguments.options(), !added.isEmpty()));
        finding = arguments.reader.with(arguments.options().withLoop(true));
    }

    /** Returns the values that each written record gains. */
    public List<StoredValue> added() {
        return added;
    }

    /** Refuses a format that has no way to hold the changes. */
    public void check(Format format) throws IOException {
        if (trims && !format.takesCuts() || !added.isEmpty() && !format.takesValues()) {
            throw new IOException("is in the format " + format + ", which "
                    + (trims && !format.takesCuts()
                            ? "--trim-loops would spoil"
                            : "has no place for --annotate's values"));
        }
    }

    /**
     * Returns null for a record that is rejected.
     *
     * @throws IllegalArgumentException if it cannot be measured or changed
     */
    public @Nullable Verdict judge(InputRecord record, Texts texts, Consumer<String> remarks) {
        List<String> values = texts.values();
        Map<String, Object> fields = texts.record();
        if (isTruncated(values)) {
            remarks.accept("were longer than --max-length, and only their start was judged");
        }
        if (drops && anyLoops(values)) {
            return null;
        }
        Measurement measurement =
                needed.isEmpty() ? null : StoredValue.measure(measuring.sequenceOf(selector.measuredIn(texts)), needed);
        for (Condition condition : conditions) {
            if (!condition.holdsFor(Objects.requireNonNull(measurement))) {
                return null;
            }
        }
        boolean loops = trims && anyLoops(values);
        if (loops && anyLoops(selector.argumentsIn(texts))) {
            return null;
        }
        if (!loops && added.isEmpty()) {
            return new Verdict(record, 0);
        }
        if (!added.isEmpty()) {
            Edits.requireRoom(fields.keySet());
        }
        Edits edits = new Edits(new IdentityHashMap<>(), added, measurement);
        long cut = loops ? trim(texts, edits.texts()) : 0;
        return new Verdict(record.edited(fields, edits), cut);
    }

    private boolean isTruncated(List<String> values) {
        return finding.options().onOverflow() == Options.Overflow.TRUNCATE
                && (needed.isEmpty() ? values.stream().map(List::of) : Stream.of(values))
                        .anyMatch(texts -> finding.sequenceOf(texts).truncated());
    }

    private Loop loopOf(String text) {
        return Meter.loopOf(finding.sequenceOf(List.of(text)));
    }

    private boolean anyLoops(List<String> texts) {
        for (String text : texts) {
            if (loopOf(text).loops()) {
                return true;
            }
        }
        return false;
    }

    /** Enters the new texts, and returns the symbols cut. A chat in a string gets a new string. */
    private long trim(Texts texts, Map<String, String> replacements) {
        long cut = 0;
        for (String text : texts.values()) {
            String rest = withoutLoops(text);
            if (rest.length() < text.length() && replacements.put(text, rest) == null) {
                cut += text.codePointCount(0, text.length()) - rest.codePointCount(0, rest.length());
            }
        }
        texts.completeReplacements(replacements);
        return cut;
    }

    private String withoutLoops(String text) {
        String rest = text;
        long measured = 0;
        for (Loop loop = loopOf(rest); loop.loops(); loop = loopOf(rest)) {
            rest = Objects.requireNonNull(new Cut(loop).apply(rest));
            measured += rest.length();
            if (measured > MOST_SYMBOLS_TO_TRIM) {
                throw new IllegalArgumentException("has too many loops to trim");
            }
        }
        return rest;
    }
}
