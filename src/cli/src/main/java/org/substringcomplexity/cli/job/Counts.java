package org.substringcomplexity.cli.job;

import static org.substringcomplexity.terminal.Terminal.format;

import java.util.EnumMap;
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
        return format("%,d runs of %d or more neighbouring records have equal texts", runs, LONG_RUN)
                + format(
                        ", which changed no verdict; the longest is records %,d to %,d",
                        longest.last - longest.records + 1, longest.last)
                + " of " + longest.file + "; if that file is one transcript, make it one record, as"
                + " jq '{segments: .}' does with a JSON array";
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
        return rejected.values().stream().reduce(written + broken, Long::sum);
    }

    String reasons() {
        return rejected.entrySet().stream()
                .map(reason -> format("%,d %s", reason.getValue(), reason.getKey()))
                .collect(Collectors.joining(", ", "rejected by reason: ", ""));
    }

    @Override
    public String toString() {
        String sorted = format("%,d written, %,d rejected, %,d broken", written, read() - written - broken, broken);
        return format("%,d records read, %s, %,d symbols cut", read(), sorted, cut);
    }
}
