package org.substringcomplexity.cli.clean;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.clean.Verdict.Reason;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.flags.Cleaning;
import org.substringcomplexity.cli.flags.Condition;
import org.substringcomplexity.cli.flags.InputReader;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.records.Edits;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.guess.FoundTexts;
import org.substringcomplexity.guess.Judge;
import org.substringcomplexity.guess.Judge.Finding;
import org.substringcomplexity.internal.StoredValue;

/** Decides whether a record is written, and with which changes. Thread-safe. */
public final class Sieve {
    private final List<Condition> conditions;
    private final TextSelector selector;
    private final Cleaning run;
    private final Judge judge;

    /** For the strings that are not read, whose length must not break a record. */
    private final Judge unlimited;

    public final List<StoredValue> added;

    /** What is tested or added, and the reader that measures it. */
    private final List<StoredValue> needed;

    private final InputReader measuring;
    private final InputReader finding;

    public Sieve(Arguments arguments) {
        conditions = arguments.conditions;
        selector = arguments.recordFiles.selector();
        run = arguments.cleaning;
        added = run.annotates ? StoredValue.listFor(arguments.options()) : List.of();
        needed = Stream.concat(added.stream(), conditions.stream().map(Condition::value))
                .toList();
        measuring = arguments.reader.with(Condition.optionsFor(conditions, arguments.options(), !added.isEmpty()));
        finding = arguments.reader.with(arguments.options().withLoop(true));
        judge = new Judge(finding::borrowedSequenceOf, arguments.maxLoopScore, arguments.minCut);
        InputReader any = finding.with(finding.options().withMaxLength(Options.LONGEST_INPUT));
        unlimited = new Judge(any::borrowedSequenceOf, arguments.maxLoopScore, arguments.minCut);
    }

    /** Refuses a format that has no way to hold the changes. */
    public void check(Format format) throws IOException {
        if (run.trims && !format.takesCuts()) {
            throw new IOException("is in the format " + format + ", which --trim-loops would spoil");
        } else if (run.annotates && !format.takesValues()) {
            throw new IOException("is in the format " + format + ", which has no place for --annotate's values");
        }
    }

    /**
     * @param unread hears of each path with a loop that was not read
     * @throws BrokenRecord if the record cannot be measured or changed
     */
    public Verdict sift(InputRecord record, FoundTexts texts, Consumer<String> remarks, Consumer<String> unread) {
        if (isTruncated(texts)) {
            remarks.accept("were longer than --max-length, and only their start was judged");
        }
        // Otherwise one certain loop settles a record.
        boolean every = run.trims || run.report != null;
        List<Finding> loops =
                run.judgesLoops() ? judge.loopsIn(texts.judged(), selector.isDefault(), every) : List.of();
        if (run.judgesLoops() && selector.isDefault()) {
            unlimited.unreadLoops(texts, loops).forEach(unread);
        }
        return texts.stuck() == null ? verdictOn(record, texts, loops) : Verdict.rejected(Reason.STUCK, null);
    }

    private Verdict verdictOn(InputRecord record, FoundTexts texts, List<Finding> loops) {
        if (run.drops && !loops.isEmpty()) {
            return rejectedFor(loops.get(0));
        }
        Measurement measurement = needed.isEmpty()
                ? null
                : StoredValue.measure(measuring.sequenceOf(selector.selection().measuredIn(texts)), needed);
        if (measurement != null && !conditions.stream().allMatch(condition -> condition.holdsFor(measurement))) {
            return Verdict.rejected(Reason.KEEP, null);
        }
        if (loops.isEmpty() && added.isEmpty()) {
            return new Verdict(record, null, null, List.of());
        }
        if (!added.isEmpty()) {
            Edits.requireRoom(texts.record().keySet());
        }
        Edits edits = new Edits(added, measurement);
        return loops.isEmpty()
                ? new Verdict(record.edited(texts.record(), edits), null, null, List.of())
                : trim(record, texts, loops, edits);
    }

    private boolean isTruncated(FoundTexts texts) {
        return finding.options().onOverflow() == Options.Overflow.TRUNCATE
                && (needed.isEmpty() ? texts.values().stream().map(List::of) : Stream.of(texts.values()))
                        .anyMatch(values -> finding.sequenceOf(values).truncated());
    }

    private static Verdict rejectedFor(Finding found) {
        return Verdict.rejected(found.isCertain() ? Reason.LOOP : Reason.DOUBTFUL, found);
    }

    private Verdict trim(InputRecord record, FoundTexts texts, List<Finding> loops, Edits edits) {
        Judge.Trim trim = judge.trim(loops);
        if (trim.stays() != null) {
            return rejectedFor(trim.stays());
        }
        return texts.transcripts().isEmpty() && edits.add(trim.edits(), texts.json())
                ? new Verdict(record.edited(texts.record(), edits), Reason.LOOP, loops.get(0), trim.edits())
                : rejectedFor(loops.get(0));
    }
}
