package org.substringcomplexity.cli.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.clean.Verdict;
import org.substringcomplexity.cli.flags.InputReader;
import org.substringcomplexity.cli.report.ReportLine.Key;
import org.substringcomplexity.formats.page.Excerpt;
import org.substringcomplexity.guess.FoundTexts;
import org.substringcomplexity.guess.Judge;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.reader.Cut;

/**
 * Says in a report's line what became of a record, and why. Any thread may use it.
 *
 * @param forPage whether the line also gets what only the page shows
 */
public record Explainer(InputReader reader, boolean forPage) {
    private static final int ROOM_IN_A_LINE = 200;
    private static final int ROOM_ON_THE_PAGE = 360;

    /** @param line says which record it is */
    public ReportLine describe(ReportLine line, Verdict verdict, FoundTexts texts) {
        Map<String, Object> page = new HashMap<>();
        line.judged(verdict.written() == null ? "rejected" : "trimmed", String.valueOf(verdict.reason()));
        if (verdict.evidence() != null) {
            addLoop(line, page, verdict.evidence());
            line.with(Key.CUT, verdict.cut());
        } else if (verdict.reason() == Verdict.Reason.STUCK) {
            FoundTexts.Stuck stuck = Objects.requireNonNull(texts.stuck());
            line.with(Key.PATH, stuck.list().path(true));
            line.with(Key.SCORE, stuck.exchanges().score());
            String copies = String.join(" · ", texts.stuckStrings());
            line.with(Key.EXCERPT, show(page, copies, 0, Integer.MAX_VALUE).loop());
        } else if (!texts.values().isEmpty()) {
            show(page, texts.values().get(0), 0, 0);
        }
        if (!verdict.edits().isEmpty()) {
            // The longest cut of the text with the worst loop, so that a user can check it without a diff.
            Judge.Edit edit = verdict.edits().get(0);
            Excerpt sides = show(page, edit.span().text(), edit.longest()[0], edit.longest()[1]);
            line.with(Key.BEFORE, sides.before());
            line.with(Key.AFTER, sides.after());
        }
        return line.with(Key.PAGE, forPage ? page : null);
    }

    private void addLoop(ReportLine line, Map<String, Object> page, Judge.Finding evidence) {
        line.with(Key.PATH, evidence.span().place().path(true));
        line.with(Key.SCORE, evidence.loop().score());
        // Only code points place a loop in its text.
        boolean placed = Cut.fits(reader.options());
        Sequence text = (placed ? reader : reader.with(Options.DEFAULT.withMaxLength(Options.LONGEST_INPUT)))
                .sequenceOf(List.of(evidence.text()));
        FoundLoop loop = placed ? evidence.loop() : text.loops().worst();
        Excerpt excerpt = show(page, evidence.text(), loop.loops() ? loop.start() : 0, loop.loops() ? loop.end() : 0);
        line.with(Key.EXCERPT, loop.loops() ? excerpt.loop() : excerpt.after());
        if (forPage && loop.loops()) {
            page.put("phrase", text.loops().phraseOf(loop));
        }
    }

    /** Shades a range of a text on the page, and returns the shorter excerpt of it for a line. */
    private Excerpt show(Map<String, Object> page, String text, int start, int end) {
        if (forPage) {
            Excerpt excerpt = Excerpt.of(text, start, end, ROOM_ON_THE_PAGE);
            page.putAll(Map.of("before", excerpt.before(), "loop", excerpt.loop(), "after", excerpt.after()));
        }
        return Excerpt.of(text, start, end, ROOM_IN_A_LINE);
    }
}
