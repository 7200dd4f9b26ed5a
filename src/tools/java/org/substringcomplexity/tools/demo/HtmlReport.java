package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.substringcomplexity.cli.Terminal;
import org.substringcomplexity.tools.support.JsonText;

/** The report as one page, with no script and nothing to fetch. Users' text enters it only through {@link #text}. */
record HtmlReport(Findings findings) {
    private static final int SHOWN_OPEN = 6;
    private static final String KEY = "<b class='looping'>Looping</b> and <b class='ordinary'>other</b> documents. ";

    String render(String subject) {
        Charts charts = new Charts(findings);
        return format("""
                        <!DOCTYPE html>
                        <html lang='en'>
                        <meta charset='utf-8'>
                        <meta name='viewport' content='width=device-width, initial-scale=1'>
                        <meta http-equiv='Content-Security-Policy'
                          content="default-src 'none'; style-src 'unsafe-inline'">
                        <title>Text repetitiveness</title>
                        <style>%s</style>
                        <h1>Text repetitiveness</h1>
                        <p>%s, measured by Elasticsearch at index time. δ is the most distinct substrings of one length,
                        divided by that length. It grows while a text says something new.</p>
                        """, JsonText.resource(HtmlReport.class, "report.css"), text(subject))
                + grid(
                        figure(format("%,d", findings.documents()), "documents"),
                        figure(format("%,.1f", findings.medianDelta()), "median δ"),
                        figure(
                                format("%.1f%%", 100.0 * findings.loopingCount() / findings.documents()),
                                format(
                                        "looping: repetition above %s, in %d symbols or more",
                                        Findings.LOOP_REPETITION, Findings.LOOP_LENGTH)))
                + grid(
                        section("Repetition", "The share of windows that repeat an earlier one.", charts.repetition()),
                        section("δ against length", KEY + "Loops fall below the band.", charts.deltaAgainstLength()),
                        section("Growth of δ", KEY + "Loops level off early.", charts.growth()),
                        section("Ratio", "Lower is more compressible. It falls with length.", charts.ratio()),
                        section("Scale", "The substring length at which δ is reached.", charts.scale()),
                        section("Repetition over time", "By each document's timestamp.", charts.overTime()))
                + grid(
                        section(
                                "Sources, most redundant first",
                                "δ and ratio are estimates for all of a source's text together.",
                                sources()),
                        section(
                                "Most repetitive documents",
                                "After it has settled, a text no longer raises δ.",
                                mostRepetitive()))
                + loopingDocuments();
    }

    private String sources() {
        StringBuilder rows = new StringBuilder("<tr><th>source<th>documents<th>mean repetition<th>δ<th>ratio");
        for (JsonNode source : findings.sourcesByRedundancy()) {
            rows.append(format(
                    "<tr><td><bdi>%s</bdi><td>%,d<td>%.2f<td>%,.1f<td>%.4f",
                    text(source.get("key").asText()),
                    source.get("doc_count").asLong(),
                    source.at("/repetition/value").asDouble(),
                    source.at("/together/value").asDouble(),
                    source.at("/together/ratio").asDouble()));
        }
        return "<table>" + rows + "</table>";
    }

    private String mostRepetitive() {
        StringBuilder rows = new StringBuilder("<tr><th>document<th>repetition<th>δ<th>k̃<th>settled at<th>length");
        for (Hit hit : findings.mostRepetitive()) {
            rows.append(format(
                    "<tr><td><bdi>%s</bdi><td>%.3f<td>%,.1f<td>%d<td>%,d<td>%,d",
                    text(hit.name()),
                    hit.number("repetition"),
                    hit.number("delta"),
                    hit.count("k"),
                    hit.count("settled_at"),
                    hit.count("length")));
        }
        return "<table>" + rows + "</table>";
    }

    private String loopingDocuments() {
        List<Hit> all = findings.looping();
        int open = Math.min(SHOWN_OPEN, all.size());
        String body = all.isEmpty() ? "<p>None.</p>" : articles(all.subList(0, open));
        if (all.size() > open) {
            body += format(
                    "<details><summary>%,d more</summary>%s</details>",
                    all.size() - open, articles(all.subList(open, all.size())));
        }
        String cut = all.size() < findings.loopingCount() ? format(" These are the first %,d.", all.size()) : "";
        return section(
                "Looping documents",
                "The shaded text did not raise δ. Long texts are cut around the mark." + cut,
                body);
    }

    private static String articles(List<Hit> hits) {
        return hits.stream()
                .map(hit -> format(
                        "<article><p class='note'><bdi>%s</bdi>: repetition %.3f, settled at %,d of %,d</p>"
                                + "<p class='text' dir='auto'>%s<span class='settled'></span>"
                                + "<span class='after'>%s</span></p></article>%n",
                        text(hit.name()),
                        hit.number("repetition"),
                        hit.count("settled_at"),
                        hit.count("length"),
                        text(hit.before()),
                        text(hit.after())))
                .collect(Collectors.joining());
    }

    private static String grid(String... sections) {
        return "<div class='grid'>" + String.join("\n", sections) + "</div>\n";
    }

    private static String figure(String number, String caption) {
        return "<section><div class='figure'>" + number + "</div>" + caption + "</section>";
    }

    private static String section(String title, String note, String body) {
        return "<section><h2>" + title + "</h2><p class='note'>" + note + "</p>" + body + "</section>";
    }

    /** Escapes markup, and replaces controls other than line feeds and tabs, and unpaired surrogates. */
    private static String text(String raw) {
        return raw.codePoints()
                .mapToObj(c -> switch (c) {
                    case '<', '>', '&', '"', '\'', '\n', '\t' -> "&#" + c + ";";
                    default ->
                        Character.getType(c) == Character.SURROGATE ? "\uFFFD" : Terminal.inert(Character.toString(c));
                })
                .collect(Collectors.joining());
    }

    private static String format(String format, Object... arguments) {
        return String.format(Locale.ROOT, format, arguments);
    }
}
