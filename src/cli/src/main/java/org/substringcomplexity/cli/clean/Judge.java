package org.substringcomplexity.cli.clean;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Loop;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Meter;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.clean.Verdict.Evidence;
import org.substringcomplexity.cli.clean.Verdict.Reason;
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
    private static final Comparator<Evidence> WORST_FIRST = Comparator.comparing(
                    (Evidence found) -> Meter.isCertain(found.loop()))
            .thenComparingDouble(found -> found.loop().score())
            .reversed();

    private final List<Condition> conditions;
    private final TextSelector selector;
    private final boolean drops;
    private final boolean trims;
    private final double tolerated;

    /** If not, one certain loop settles a record. */
    private final boolean needsEveryLoop;

    private final List<StoredValue> added;

    /** What is tested or added, and the reader that measures it. */
    private final List<StoredValue> needed;

    private final InputReader measuring;
    private final InputReader finding;

    public Judge(Arguments arguments) {
        conditions = arguments.conditions;
        selector = arguments.recordFiles().selector();
        drops = arguments.flags.hasAny(Flag.DROP_LOOPS);
        trims = arguments.flags.hasAny(Flag.TRIM_LOOPS);
        needsEveryLoop = trims || arguments.flags.hasAny(Flag.REPORT);
        tolerated = arguments.maxLoopScore;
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

    /** @throws IllegalArgumentException if the record cannot be measured or changed */
    public Verdict judge(InputRecord record, Texts texts, Consumer<String> remarks) {
        if (isTruncated(texts.values())) {
            remarks.accept("were longer than --max-length, and only their start was judged");
        }
        if (texts.stuck() != null) {
            return Verdict.rejected(Reason.STUCK, null);
        }
        List<Evidence> loops = drops || trims ? loopsIn(texts.values(), texts) : List.of();
        if (drops && !loops.isEmpty()) {
            return rejectedFor(loops.get(0));
        }
        Measurement measurement =
                needed.isEmpty() ? null : StoredValue.measure(measuring.sequenceOf(selector.measuredIn(texts)), needed);
        if (!passes(measurement)) {
            return Verdict.rejected(Reason.KEEP, null);
        }
        if (loops.isEmpty() && added.isEmpty()) {
            return new Verdict(record, null, null, 0);
        }
        if (!added.isEmpty()) {
            Edits.requireRoom(texts.record().keySet());
        }
        Edits edits = new Edits(new IdentityHashMap<>(), added, measurement);
        return loops.isEmpty()
                ? new Verdict(record.edited(texts.record(), edits), null, null, 0)
                : trim(record, texts, loops, edits);
    }

    private boolean passes(@Nullable Measurement measurement) {
        return measurement == null || conditions.stream().allMatch(condition -> condition.holdsFor(measurement));
    }

    private boolean isTruncated(List<String> values) {
        return finding.options().onOverflow() == Options.Overflow.TRUNCATE
                && (needed.isEmpty() ? values.stream().map(List::of) : Stream.of(values))
                        .anyMatch(texts -> finding.sequenceOf(texts).truncated());
    }

    /** Returns the loop of each text that has one: the certain ones first, and then the higher score. */
    private List<Evidence> loopsIn(List<String> values, Texts texts) {
        List<Evidence> loops = new ArrayList<>();
        Set<String> arguments = null;
        for (String text : values) {
            Loop loop = Meter.loopOf(finding.sequenceOf(List.of(text)));
            if (loop.score() > tolerated && selector.isId(text) && arguments == null) {
                arguments = Texts.byIdentity(selector.argumentsIn(texts));
            }
            if (loop.score() <= tolerated || arguments != null && selector.isId(text) && arguments.contains(text)) {
                continue;
            }
            if (!needsEveryLoop && Meter.isCertain(loop)) {
                return List.of(new Evidence(text, text, loop));
            }
            loops.add(new Evidence(text, text, loop));
        }
        if (loops.size() > 1) {
            loops.sort(WORST_FIRST);
        }
        return loops;
    }

    private static Verdict rejectedFor(Evidence evidence) {
        return Verdict.rejected(Meter.isCertain(evidence.loop()) ? Reason.LOOP : Reason.DOUBTFUL, evidence);
    }

    /** A call's arguments are never cut, as its result answers them. */
    private Verdict trim(InputRecord record, Texts texts, List<Evidence> loops, Edits edits) {
        Set<String> arguments = Texts.byIdentity(selector.argumentsIn(texts));
        List<Evidence> ofCalls =
                loops.stream().filter(found -> arguments.contains(found.text())).toList();
        if (!ofCalls.isEmpty() || selector.leavesSegments(texts.record())) {
            return rejectedFor((ofCalls.isEmpty() ? loops : ofCalls).get(0));
        }
        long cut = 0;
        for (Evidence found : loops) {
            String text = found.text();
            String rest = Objects.requireNonNullElse(
                    new Cut(finding.sequenceOf(List.of(text)), tolerated, false).apply(text), "");
            List<Evidence> left = loopsIn(List.of(rest), texts);
            if (!left.isEmpty()) {
                return rejectedFor(new Evidence(text, rest, left.get(0).loop()));
            }
            if (edits.texts().put(text, rest) == null) {
                cut += text.codePointCount(0, text.length()) - rest.codePointCount(0, rest.length());
            }
        }
        return texts.completeReplacements(edits.texts())
                ? new Verdict(record.edited(texts.record(), edits), Reason.LOOP, loops.get(0), cut)
                : rejectedFor(loops.get(0));
    }
}
