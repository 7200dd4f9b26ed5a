package org.substringcomplexity.tools.demo;

import static org.substringcomplexity.input.page.Html.figure;
import static org.substringcomplexity.input.page.Html.format;
import static org.substringcomplexity.input.page.Html.grid;
import static org.substringcomplexity.input.page.Html.row;
import static org.substringcomplexity.input.page.Html.section;
import static org.substringcomplexity.input.page.Html.table;

import java.util.List;
import org.substringcomplexity.input.page.Html;

/** The report as one page. */
record HtmlReport(Findings findings) {
    private static final String KEY = "<b class='looping'>Looping</b> and <b class='ordinary'>other</b> documents. ";

    String render(String subject) {
        Charts charts = new Charts(findings);
        return Html.top(
                        "Text repetitiveness",
                        Html.text(subject) + ", measured at index time. δ is the most distinct substrings"
                                + " of one length, divided by that length. It grows while a text says something new.")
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
        return table(
                "phrase,documents",
                findings.phrases().stream()
                        .map(phrase -> row(
                                phrase.get("key").asText(),
                                "%,d",
                                phrase.get("doc_count").asLong()))
                        .toList());
    }

    private String sources() {
        return table(
                "source,documents,looping,δ,ratio",
                findings.sourcesByRedundancy().stream()
                        .map(source -> row(
                                source.get("key").asText(),
                                "%,d|%,d|%,.1f|%.4f",
                                source.get("doc_count").asLong(),
                                source.at("/looping/doc_count").asLong(),
                                source.at("/together/value").asDouble(),
                                source.at("/together/ratio").asDouble()))
                        .toList());
    }

    private String highestScores() {
        return table(
                "document,score,start,end,period,length",
                findings.highestScores().stream()
                        .map(hit -> row(
                                hit.name(),
                                "%.1f|%,d|%,d|%,d|%,d",
                                hit.number("loop/score"),
                                hit.count("loop/start"),
                                hit.count("loop/end"),
                                hit.count("loop/period"),
                                hit.count("length")))
                        .toList());
    }

    private String loopingDocuments() {
        List<Hit> all = findings.looping();
        String cut = all.size() < findings.loopingCount() ? format(" These are the first %,d.", all.size()) : "";
        return section(
                "Looping documents",
                "The shaded text is the loop without its first copy. Long parts are shortened." + cut,
                Html.articles(all.stream().map(HtmlReport::article).toList()));
    }

    private static String article(Hit hit) {
        String note = format(
                "score %.1f, from %,d to %,d of %,d",
                hit.number("loop/score"), hit.count("loop/start"), hit.count("loop/end"), hit.count("length"));
        return Html.article(hit.name(), note, hit.excerpt());
    }
}
