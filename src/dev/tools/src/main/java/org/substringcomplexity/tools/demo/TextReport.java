package org.substringcomplexity.tools.demo;

import static org.substringcomplexity.terminal.Terminal.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import org.substringcomplexity.terminal.Terminal;

/** The report in the terminal. */
record TextReport(Findings findings, PrintWriter out) {
    private static final int BAR_WIDTH = 40;

    void print(String subject) {
        String medians = format("δ %,.1f, median density %.2f", findings.median("delta"), findings.median("density"));
        line("%n%s: %,d indexed, median %s", subject, findings.documents, medians);
        line("δ is the most distinct substrings of one length k̃, divided by that length.");
        line("Density is δ · log₂ n / n for n characters, and reads as bits a character.");
        line("δ 25%%, δ 50%% and δ 75%% are δ of those prefixes of the text.");
        findings.extremes.forEach(this::printListing);
        findings.ranges.forEach(this::printListing);
        line("%nSources, by the compressed size of all their text, in bytes (an estimate)");
        line("  documents    looping         text   compressed  saving  source");
        findings.sources().forEach(source -> row("%,9d %,10d %,12d %,12d %6.0f%%", Findings.sizes(source), 60));
        printLoops();
    }

    private void printListing(Findings.Listing listing) {
        line("%n%s%n%s", listing.title(), listing.note());
        if (!listing.hits().isEmpty()) {
            line("  density          δ     k̃     length      δ 25%%      δ 50%%      δ 75%%  document");
        }
        for (Hit hit : listing.hits()) {
            row("%7.2f %,10.1f %,5d %,10d %,10.1f %,10.1f %,10.1f", hit.measures(), Integer.MAX_VALUE);
        }
    }

    private void printLoops() {
        line("%nHighest loop scores (above 1, a text loops from \"start\" to \"end\")");
        line("    score      start        end     length          δ  document");
        for (Hit hit : findings.highestScores) {
            String loop = format("%2$7.1f %3$,10d %4$,10d %6$,10d", hit.loop().toArray());
            String phrase = shorten(hit.values().at("/loop/phrase").asText(hit.start()), 28);
            line("  %s %,10.1f  %-26s %s", loop, hit.number("delta"), Terminal.inert(hit.name()), phrase);
        }
        line("%nRange query, loop.score > 1: %,d of %,d look like loops", findings.loopingCount, findings.documents);
        line("%nDocuments by loop score");
        List<JsonNode> buckets = findings.buckets("loop_score");
        double tallest = Math.max(1, Charts.range(buckets, "/doc_count").getMax());
        for (JsonNode bucket : buckets) {
            long count = bucket.get("doc_count").asLong();
            String bar = "█".repeat((int) Math.ceil(BAR_WIDTH * count / tallest));
            line("  from %2s %,7d %s", bucket.get("key").asText(), count, bar);
        }
        line("%nMost frequent looping phrases");
        findings.buckets("phrases").forEach(phrase -> row("%,7d", Findings.phrase(phrase), 70));
    }

    /** Prints a row's numbers, and then its name in so much room. */
    private void row(String cells, List<?> row, int room) {
        Object[] numbers = row.subList(1, row.size()).toArray();
        line("  %s  %s", format(cells, numbers), shorten(row.get(0).toString(), room));
    }

    private static String shorten(String text, int length) {
        String flat = Terminal.inert(text.strip().replaceAll("\\s+", " "));
        return flat.codePointCount(0, flat.length()) <= length
                ? flat
                : flat.substring(0, flat.offsetByCodePoints(0, length - 1)) + "…";
    }

    private void line(String format, Object... arguments) {
        out.println(format(format, arguments).stripTrailing());
    }
}
