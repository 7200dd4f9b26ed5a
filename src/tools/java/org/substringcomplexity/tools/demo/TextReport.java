package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.substringcomplexity.cli.Terminal;

/** The report in the terminal. */
record TextReport(Findings findings, PrintWriter out) {
    private static final int BAR_WIDTH = 40;

    void print(String subject) {
        line("%n%s: %,d indexed, median δ %,.1f", subject, findings.documents(), findings.medianDelta());
        line("%nMost repetitive (\"settled\" is the position after which δ no longer grew)");
        line("  repetition          δ    k̃    settled     length  document");
        for (Hit hit : findings.mostRepetitive()) {
            line(
                    "  %10.3f %,10.1f %4d %,10d %,10d  %-26s %s",
                    hit.number("repetition"),
                    hit.number("delta"),
                    hit.count("k"),
                    hit.count("settled_at"),
                    hit.count("length"),
                    Terminal.inert(hit.name()),
                    shorten(hit.start(), 28));
        }
        line(
                "%nRange query, repetition > %s and length ≥ %d: %,d of %,d look like loops",
                Findings.LOOP_REPETITION, Findings.LOOP_LENGTH, findings.loopingCount(), findings.documents());
        printHistogram();
        line("%nSources, each taken as a whole, most redundant first (δ is an estimate)");
        line("       ratio          δ  documents  source");
        for (JsonNode source : findings.sourcesByRedundancy()) {
            line(
                    "  %10.4f %,10.1f %,10d  %s",
                    source.at("/together/ratio").asDouble(),
                    source.at("/together/value").asDouble(),
                    source.get("doc_count").asLong(),
                    shorten(source.get("key").asText(), 60));
        }
    }

    private void printHistogram() {
        line("%nHistogram of repetition");
        List<JsonNode> buckets = findings.buckets("repetition");
        long tallest = buckets.stream()
                .mapToLong(bucket -> bucket.get("doc_count").asLong())
                .reduce(1, Math::max);
        for (JsonNode bucket : buckets) {
            long count = bucket.get("doc_count").asLong();
            String bar = "█".repeat((int) Math.ceil((double) BAR_WIDTH * count / tallest));
            line("  %.2f %,7d %s", bucket.get("key").asDouble(), count, bar);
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
