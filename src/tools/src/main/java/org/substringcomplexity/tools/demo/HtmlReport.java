package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.substringcomplexity.input.Terminal;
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
                        <p>%s, measured at index time. δ is the most distinct substrings of one length,
                        divided by that length. It grows while a text says something new.</p>
                        """, JsonText.resource(HtmlReport.class, "report.css"), text(subject))
                + grid(
                        figure(format("%,d", findings.documents()), "documents"),
                        figure(format("%,.1f", findings.medianDelta()), "median δ"),
                        figure(
                                format("%.1f%%", 100.0 * findings.loopingCount() / findings.documents()),
                                "looping: a loop score above 1"))
                + grid(
                        section("Loop score", "Above 1, a text loops.", charts.loopScore()),
                        section("δ against length", KEY + "Loops fall below the band.", charts.deltaAgainstLength()),
                        section("Growth of δ", KEY + "Loops level off early.", charts.growth()),
                        section("Ratio", "Lower is more compressible. It falls with length.", charts.ratio()),
                        section("Scale", "The substring length at which δ is reached.", charts.scale()),
                        section("Loops over time", "By each document's timestamp.", charts.overTime()))
                + grid(
                        section(
                                "Sources, most redundant first",
                                "δ and ratio are estimates for all of a source's text together.",
                                sources()),
                        section(
                                "Highest loop scores",
                                "Start and end mark the loop without its first copy.",
                                highestScores()))
                + grid(section(
                        "Most frequent looping phrases", "The piece that repeats, found at query time.", phrases()))
                + loopingDocuments();
    }

    private String phrases() {
        StringBuilder rows = new StringBuilder("<tr><th>phrase<th>documents");
        for (JsonNode phrase : findings.phrases()) {
            rows.append(format(
                    "<tr><td><bdi>%s</bdi><td>%,d",
                    text(phrase.get("key").asText()), phrase.get("doc_count").asLong()));
        }
        return "<table>" + rows + "</table>";
    }

    private String sources() {
        StringBuilder rows = new StringBuilder("<tr><th>source<th>documents<th>looping<th>δ<th>ratio");
        for (JsonNode source : findings.sourcesByRedundancy()) {
            rows.append(format(
                    "<tr><td><bdi>%s</bdi><td>%,d<td>%,d<td>%,.1f<td>%.4f",
                    text(source.get("key").asText()),
                    source.get("doc_count").asLong(),
                    source.at("/looping/doc_count").asLong(),
                    source.at("/together/value").asDouble(),
                    source.at("/together/ratio").asDouble()));
        }
        return "<table>" + rows + "</table>";
    }

    private String highestScores() {
        StringBuilder rows = new StringBuilder("<tr><th>document<th>score<th>start<th>end<th>period<th>length");
        for (Hit hit : findings.highestScores()) {
            rows.append(format(
                    "<tr><td><bdi>%s</bdi><td>%.1f<td>%,d<td>%,d<td>%,d<td>%,d",
                    text(hit.name()),
                    hit.number("loop/score"),
                    hit.count("loop/start"),
                    hit.count("loop/end"),
                    hit.count("loop/period"),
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
                "The shaded text is the loop without its first copy. Long parts are shortened." + cut,
                body);
    }

    private static String articles(List<Hit> hits) {
        return hits.stream()
                .map(hit -> format(
                        "<article><p class='note'><bdi>%s</bdi>: score %.1f, from %,d to %,d of %,d</p>"
                                + "<p class='text' dir='auto'>%s<mark>%s</mark>%s</p></article>%n",
                        text(hit.name()),
                        hit.number("loop/score"),
                        hit.count("loop/start"),
                        hit.count("loop/end"),
                        hit.count("length"),
                        text(hit.before()),
                        text(hit.loop()),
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
