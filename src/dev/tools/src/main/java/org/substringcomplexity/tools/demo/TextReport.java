package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.substringcomplexity.terminal.Terminal;

/** The report in the terminal. */
record TextReport(Findings findings, PrintWriter out) {
    private static final int BAR_WIDTH = 40;

    void print(String subject) {
        line(
                "%n%s: %,d indexed, median δ %,.1f, median density %.2f",
                subject, findings.documents(), findings.median("delta"), findings.median("density"));
        line("δ is the most distinct substrings of one length k̃, divided by that length.");
        line("Density is δ · log₂ n / n for n characters, and reads as bits a character.");
        line("δ 25%%, δ 50%% and δ 75%% are δ of those prefixes of the text.");
        findings.extremes().forEach(this::printListing);
        findings.ranges().forEach(this::printListing);
        printSources();
        printLoops();
    }

    private void printListing(Findings.Listing listing) {
        line("%n%s%n%s", listing.title(), listing.note());
        if (!listing.hits().isEmpty()) {
            line("  density          δ     k̃     length      δ 25%%      δ 50%%      δ 75%%  document");
        }
        for (Hit hit : listing.hits()) {
            String measures =
                    String.format(Locale.ROOT, "%7.2f %,10.1f %,5d %,10d %,10.1f %,10.1f %,10.1f", hit.measures());
            line("  %s  %s", measures, Terminal.inert(hit.name()));
        }
    }

    private void printLoops() {
        line("%nHighest loop scores (above 1, a text loops from \"start\" to \"end\")");
        line("    score      start        end     length          δ  document");
        for (Hit hit : findings.highestScores()) {
            line(
                    "  %7.1f %,10d %,10d %,10d %,10.1f  %-26s %s",
                    hit.number("loop/score"),
                    hit.count("loop/start"),
                    hit.count("loop/end"),
                    hit.count("length"),
                    hit.number("delta"),
                    Terminal.inert(hit.name()),
                    shorten(hit.values().at("/loop/phrase").asText(hit.start()), 28));
        }
        line(
                "%nRange query, loop.score > 1: %,d of %,d look like loops",
                findings.loopingCount(), findings.documents());
        printHistogram();
        line("%nMost frequent looping phrases");
        findings.buckets("phrases")
                .forEach(phrase ->
                        line("  %,7d  %s", phrase.get("doc_count").asLong(), shorten(Findings.phrase(phrase), 70)));
    }

    private void printSources() {
        line("%nSources, by the compressed size of all their text, in bytes (an estimate)");
        line("  documents    looping         text   compressed  saving  source");
        for (Findings.Source source : findings.sources()) {
            line(
                    "  %s  %s",
                    String.format(Locale.ROOT, "%,9d %,10d %,12d %,12d %6.0f%%", source.figures()),
                    shorten(source.name(), 60));
        }
    }

    private void printHistogram() {
        line("%nDocuments by loop score");
        List<JsonNode> buckets = findings.buckets("loop_score");
        long tallest = buckets.stream()
                .mapToLong(bucket -> bucket.get("doc_count").asLong())
                .reduce(1, Math::max);
        for (JsonNode bucket : buckets) {
            long count = bucket.get("doc_count").asLong();
            String bar = "█".repeat((int) Math.ceil((double) BAR_WIDTH * count / tallest));
            line("  from %2s %,7d %s", bucket.get("key").asText(), count, bar);
        }
    }

    private static String shorten(String text, int length) {
        String flat = Terminal.inert(text.strip().replaceAll("\\s+", " "));
        return flat.codePointCount(0, flat.length()) <= length
                ? flat
                : flat.substring(0, flat.offsetByCodePoints(0, length - 1)) + "…";
    }

    private void line(String format, Object... arguments) {
        out.println(String.format(Locale.ROOT, format, arguments).stripTrailing());
    }
}
