package org.substringcomplexity.cli.report;

import static org.substringcomplexity.formats.page.Html.figure;
import static org.substringcomplexity.formats.page.Html.grid;
import static org.substringcomplexity.formats.page.Html.section;
import static org.substringcomplexity.formats.page.Html.table;
import static org.substringcomplexity.terminal.Terminal.format;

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
import java.util.function.Function;
import org.substringcomplexity.cli.report.ReportLine.Key;
import org.substringcomplexity.formats.page.Excerpt;
import org.substringcomplexity.formats.page.Html;
import org.substringcomplexity.formats.records.PathTally;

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

        /** Returns the share of its records that were not kept as they are. A file that failed exceeds them all. */
        double share() {
            return read < 0 ? 2 : of(Group.values()) / Math.max(1.0, read);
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
        long unwritten = all.rejected() + all.of(Group.BROKEN);
        String lack = ", of which <b class='looping'>%,d failed or were done without a report</b>, and are in no total";
        String introduction = format("%,d files" + (failed == 0 ? "" : lack), files.size(), failed)
                + ". Shaded text is a loop without its first copy, and long parts are shortened. Each list starts"
                + " with its lowest scores, which are the most doubtful.";
        StringBuilder page = new StringBuilder(Html.top("Cleaning report", introduction));
        String written = format("written, of which %,d trimmed", all.of(Group.TRIMMED));
        page.append(grid(
                figure(format("%,d", all.read), "records read"),
                figure(format("%,d", all.read - unwritten), written),
                figure(format("%,d", unwritten), "rejected or broken")));
        if (!unread.byPath().isEmpty()) {
            String note = "They changed no verdict, so they may be among the written records.";
            page.append(grid(section("Loops not read", note, "<p>" + Html.text(unread.toString()) + "</p>")));
        }
        page.append(grid(byReason(all), phrases())).append(grid(byFile()));
        examples.forEach((group, lines) -> {
            List<String> articles = lines.stream().map(ReportPage::article).toList();
            page.append(grid(section(group.title, group.note, Html.articles(articles))));
        });
        return page.toString();
    }

    private static String byReason(Counts all) {
        Function<Group, List<?>> row =
                group -> List.of(group.title, all.of(group), 100.0 * all.of(group) / Math.max(1, all.read));
        String table = table("verdict,records,share", "%,d|%.2f%%", List.of(Group.values()), row);
        return section("By reason", "The share is of all records.", table);
    }

    private String phrases() {
        List<String> commonest = PathTally.largest(phrases, PHRASES);
        String table = table("phrase,records", "%,d", commonest, text -> List.of(shortened(text), phrases.get(text)));
        String note = "What the loops repeat." + (phrasesForgotten ? " The counts may be low." : "");
        return section("Commonest phrases", note, table);
    }

    private String byFile() {
        List<String> worst = new ArrayList<>(files.keySet());
        worst.sort(Comparator.comparing(
                files::get, Comparator.comparingDouble(Counts::share).reversed()));
        worst = worst.subList(0, Math.min(FILES, worst.size()));
        String table = table("file,read,rejected,trimmed,broken", "%s|%,d|%,d|%,d", worst, name -> {
            Counts file = files.get(name);
            String read = file.read < 0 ? Html.text(file.lack) : format("%,d", file.read);
            return List.of(name, read, file.rejected(), file.of(Group.TRIMMED), file.of(Group.BROKEN));
        });
        return section("By file", "At most " + FILES + ", those with the largest share of such records first.", table);
    }

    private static String shortened(String text) {
        return Excerpt.of(text, 0, 0, 70).after();
    }

    private static String article(ReportLine line) {
        String name = line.text(Key.FILE) + ", record " + line.text(Key.RECORD)
                + (line.has(Key.ID) ? ", id " + shortened(line.text(Key.ID)) : "");
        String note = line.has(Key.SCORE)
                ? format("%s, score %.2f", line.text(Key.PATH), line.number(Key.SCORE))
                : line.text(Key.REASON);
        String cut = line.number(Key.CUT) > 0 ? format(", %,.0f symbols cut", line.number(Key.CUT)) : "";
        Excerpt excerpt = new Excerpt(shown(line, "before"), shown(line, "loop"), shown(line, "after"));
        return Html.article(name, note + cut, excerpt);
    }

    private static String shown(ReportLine line, String part) {
        return Objects.toString(line.object(Key.PAGE).get(part), "");
    }
}
