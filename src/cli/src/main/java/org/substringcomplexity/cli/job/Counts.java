package org.substringcomplexity.cli.job;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.substringcomplexity.cli.clean.Verdict;
import org.substringcomplexity.cli.report.UnreadLoops;

/** How many records went where. */
final class Counts {
    private static final int LONG_RUN = 5;

    long written;
    long broken;
    long cut;
    final Map<Verdict.Reason, Long> rejected = new EnumMap<>(Verdict.Reason.class);
    final UnreadLoops unread = new UnreadLoops();

    /** The long runs of neighbouring records with equal texts, and the longest of them. */
    long runs;

    private Run longest = new Run("", 0, 0);

    private record Run(String file, long last, long records) {}

    void noteEqual(String file, long number, long inARow) {
        runs += inARow == LONG_RUN ? 1 : 0;
        longest = inARow > longest.records ? new Run(file, number, inARow) : longest;
    }

    String describeRuns() {
        return String.format(
                Locale.ROOT,
                "%,d runs of %d or more neighbouring records have equal texts, which changed no verdict; "
                        + "the longest is records %,d to %,d of %s; if that file is one transcript,"
                        + " make it one record, as jq '{segments: .}' does with a JSON array",
                runs,
                LONG_RUN,
                longest.last - longest.records + 1,
                longest.last,
                longest.file);
    }

    synchronized void add(Counts other) {
        runs += other.runs;
        longest = other.longest.records > longest.records ? other.longest : longest;
        written += other.written;
        broken += other.broken;
        cut += other.cut;
        unread.addAll(other.unread.byPath());
        other.rejected.forEach((reason, count) -> rejected.merge(reason, count, Long::sum));
    }

    long read() {
        return written
                + broken
                + rejected.values().stream().mapToLong(Long::longValue).sum();
    }

    String reasons() {
        return rejected.entrySet().stream()
                .map(reason -> String.format(Locale.ROOT, "%,d %s", reason.getValue(), reason.getKey()))
                .collect(Collectors.joining(", ", "rejected by reason: ", ""));
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%,d records read, %,d written, %,d rejected, %,d broken, %,d symbols cut",
                read(),
                written,
                read() - written - broken,
                broken,
                cut);
    }
}
