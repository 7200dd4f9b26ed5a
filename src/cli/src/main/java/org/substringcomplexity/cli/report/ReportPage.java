package org.substringcomplexity.cli.report;

import static org.substringcomplexity.formats.page.Html.figure;
import static org.substringcomplexity.formats.page.Html.format;
import static org.substringcomplexity.formats.page.Html.grid;
import static org.substringcomplexity.formats.page.Html.row;
import static org.substringcomplexity.formats.page.Html.section;
import static org.substringcomplexity.formats.page.Html.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.substringcomplexity.cli.report.ReportLine.Key;
import org.substringcomplexity.formats.page.Excerpt;
import org.substringcomplexity.formats.page.Html;

/** Sums a report's lines up for a person who must decide whether to trust the run. Its size has a fixed bound. */
final class ReportPage {
    private static final int FILES = 20;
    private static final int PHRASES = 12;
    private static final int EXAMPLES = 20;
    private static final int PHRASES_COUNTED = 50_000;

    /** The verdicts with their reasons, those that most need a look first. */
    private enum Group {
        DOUBTFUL("Rejected: doubtful", "These may be tables or lists, and are never cut. Most false alarms are here."),
        TRIMMED("Trimmed", "These were written without their loops. The shaded text is the longest cut."),
        LOOP("Rejected: loop", "Exact copies stand in a row, or a long text runs away to its end."),
        STUCK("Rejected: stuck", "An exchange or a segment stands five times in a row. The score is its copies / 4."),
        KEEP("Rejected: keep", "These failed a test of --keep."),
        BROKEN("Broken", "These could not be read or measured.");

        final String title;
        final String note;

        Group(String title, String note) {
            this.title = title;
            this.note = note;
        }
    }

    /** What one file had. */
    private static final class Counts {
        /** Negative for a file whose records are not known, and are therefore in no total. */
        long read = -1;

        String lack = "";

        final long[] byGroup = new long[Group.values().length];

        long of(Group... groups) {
            return Arrays.stream(groups)
                    .mapToLong(group -> byGroup[group.ordinal()])
                    .sum();
        }

        long rejected() {
            return of(Group.DOUBTFUL, Group.LOOP, Group.STUCK, Group.KEEP);
        }
    }

    private final Map<String, Counts> files = new TreeMap<>();
    private final Map<String, Long> phrases = new HashMap<>();
    private final Map<Group, List<ReportLine>> examples = new EnumMap<>(Group.class);
    private final UnreadLoops unread = new UnreadLoops();
    private boolean phrasesForgotten;

    void add(ReportLine line) {
        Counts counts = files.computeIfAbsent(line.text(Key.FILE), unused -> new Counts());
        if (line.has(Key.READ)) {
            counts.read = (long) line.number(Key.READ);
            unread.addAll(line.object(Key.UNREAD));
            return;
        }
        if (line.text(Key.VERDICT).equals("unknown")) {
            counts.lack = line.text(Key.REASON);
            return;
        }
        Group group = Group.valueOf(line.text(line.text(Key.VERDICT).equals("rejected") ? Key.REASON : Key.VERDICT)
                .toUpperCase(Locale.ROOT));
        counts.byGroup[group.ordinal()]++;
        List<ReportLine> shown = examples.computeIfAbsent(group, unused -> new ArrayList<>());
        shown.add(line);
        shown.sort(Comparator.<ReportLine>comparingDouble(one -> one.number(Key.SCORE))
                .thenComparing(one -> one.text(Key.FILE))
                .thenComparingDouble(one -> one.number(Key.RECORD)));
        shown.subList(Math.min(EXAMPLES, shown.size()), shown.size()).clear();
        if (line.object(Key.PAGE).get("phrase") instanceof String phrase) {
            phrases.merge(phrase.isBlank() ? "(white space)" : phrase, 1L, Long::sum);
        }
        // Misra and Gries: each count is then too low by at most the lines over the phrases that are counted.
        if (phrases.size() > PHRASES_COUNTED) {
            phrases.replaceAll((phrase, count) -> count - 1);
            phrasesForgotten |= phrases.values().removeIf(count -> count == 0);
        }
    }

    String render() {
        Counts all = new Counts();
        all.read = 0;
        for (Counts file :
                files.values().stream().filter(file -> file.read >= 0).toList()) {
            all.read += file.read;
            Arrays.setAll(all.byGroup, i -> all.byGroup[i] + file.byGroup[i]);
        }
        long failed = files.values().stream().filter(file -> file.read < 0).count();
        StringBuilder page = new StringBuilder(Html.top(
                "Cleaning report",
                format(
                        "%,d files%s. Shaded text is a loop without its first copy, and long parts are shortened."
                                + " Each list starts"
                                + " with its lowest scores, which are the most doubtful.",
                        files.size(),
                        failed == 0
                                ? ""
                                : format(
                                        ", of which <b class='looping'>%,d failed or were done without a report</b>,"
                                                + " and are in no total",
                                        failed))));
        page.append(grid(
                figure(format("%,d", all.read), "records read"),
                figure(
                        format("%,d", all.read - all.rejected() - all.of(Group.BROKEN)),
                        format("written, of which %,d trimmed", all.of(Group.TRIMMED))),
                figure(format("%,d", all.rejected() + all.of(Group.BROKEN)), "rejected or broken")));
        if (!unread.byPath().isEmpty()) {
            page.append(grid(section(
                    "Loops not read",
                    "They changed no verdict, so they may be among the written records.",
                    "<p>" + Html.text(unread.toString()) + "</p>")));
        }
        page.append(grid(
                section(
                        "By reason",
                        "The share is of all records.",
                        table(
                                "verdict,records,share",
                                Arrays.stream(Group.values())
                                        .map(group -> row(
                                                group.title,
                                                "%,d|%.2f%%",
                                                all.of(group),
                                                100.0 * all.of(group) / Math.max(1, all.read)))
                                        .toList())),
                section(
                        "Commonest phrases",
                        "What the loops repeat." + (phrasesForgotten ? " The counts may be low." : ""),
                        phrases())));
        page.append(grid(section(
                "By file", "At most " + FILES + ", those with the largest share of such records first.", byFile())));
        examples.forEach((group, lines) -> page.append(grid(section(
                group.title,
                group.note,
                Html.articles(lines.stream().map(ReportPage::article).toList())))));
        return page.toString();
    }

    private String phrases() {
        return table(
                "phrase,records",
                phrases.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue()
                                .reversed()
                                .thenComparing(Map.Entry.comparingByKey()))
                        .limit(PHRASES)
                        .map(phrase -> row(Excerpt.of(phrase.getKey(), 0, 0, 70).after(), "%,d", phrase.getValue()))
                        .toList());
    }

    private String byFile() {
        return table(
                "file,read,rejected,trimmed,broken",
                files.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue(Comparator.comparingDouble(
                                file -> file.read < 0 ? -2 : -file.of(Group.values()) / Math.max(1.0, file.read))))
                        .limit(FILES)
                        .map(file -> row(
                                file.getKey(),
                                "%s|%,d|%,d|%,d",
                                file.getValue().read < 0
                                        ? Html.text(file.getValue().lack)
                                        : format("%,d", file.getValue().read),
                                file.getValue().rejected(),
                                file.getValue().of(Group.TRIMMED),
                                file.getValue().of(Group.BROKEN)))
                        .toList());
    }

    private static String article(ReportLine line) {
        String name = line.text(Key.FILE) + ", record " + line.text(Key.RECORD)
                + (line.has(Key.ID)
                        ? ", id " + Excerpt.of(line.text(Key.ID), 0, 0, 70).after()
                        : "");
        String note = line.has(Key.SCORE)
                ? format("%s, score %.2f", line.text(Key.PATH), line.number(Key.SCORE))
                : line.text(Key.REASON);
        return Html.article(
                name,
                note + (line.number(Key.CUT) > 0 ? format(", %,.0f symbols cut", line.number(Key.CUT)) : ""),
                new Excerpt(shown(line, "before"), shown(line, "loop"), shown(line, "after")));
    }

    private static String shown(ReportLine line, String part) {
        return Objects.toString(line.object(Key.PAGE).get(part), "");
    }
}
