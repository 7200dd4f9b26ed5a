package org.substringcomplexity.tools.demo;

import static org.substringcomplexity.formats.page.Html.figure;
import static org.substringcomplexity.formats.page.Html.format;
import static org.substringcomplexity.formats.page.Html.grid;
import static org.substringcomplexity.formats.page.Html.row;
import static org.substringcomplexity.formats.page.Html.section;
import static org.substringcomplexity.formats.page.Html.table;

import java.util.List;
import org.substringcomplexity.formats.page.Html;

/** The report as one page. */
record HtmlReport(Findings findings) {
    private static final String KEY = "<b class='looping'>Looping</b> and <b class='ordinary'>other</b> documents.";

    String render(String subject) {
        Charts charts = new Charts(findings);
        return Html.top(
                        "Text repetitiveness",
                        Html.text(subject) + ", measured at index time. δ is the most distinct substrings of one"
                                + " length k̃, divided by that length. It grows while a text says something new, as δ"
                                + " of the first 25%, 50% and 75% shows. Density is δ · log₂ n / n for n characters,"
                                + " and reads as bits a character.")
                + grid(
                        figure(format("%,d", findings.documents()), "documents"),
                        figure(format("%,.1f", findings.median("delta")), "median δ"),
                        figure(format("%.2f", findings.median("density")), "median density"))
                + listings(findings.extremes())
                + listings(findings.ranges())
                + grid(
                        section("Density", "Lower is more compressible.", charts.density()),
                        section("δ against length", KEY, charts.deltaAgainstLength()),
                        section("Scale", "The substring length at which δ is reached.", charts.scale()))
                + grid(section(
                        "Sources, by compressed size",
                        "In bytes, for all of a source's text together. The compressed size is an estimate.",
                        sources()))
                + grid(
                        section(
                                "Loop score",
                                format(
                                        "Above 1, a text loops: %,d of %,d do.",
                                        findings.loopingCount(), findings.documents()),
                                charts.loopScore()),
                        section("Growth of δ", KEY, charts.growth()),
                        section("Loops over time", "By each document's timestamp.", charts.overTime()))
                + grid(
                        section(
                                "Most frequent looping phrases",
                                "The piece that repeats, stored as a keyword.",
                                phrases()),
                        section(
                                "Highest loop scores",
                                "Start and end mark the loop without its first copy.",
                                highestScores()))
                + loopingDocuments();
    }

    private static String listings(List<Findings.Listing> listings) {
        return grid(listings.stream()
                .map(listing -> section(listing.title(), Html.text(listing.note()), measures(listing.hits())))
                .toArray(String[]::new));
    }

    private static String measures(List<Hit> hits) {
        return table(
                "document,density,δ,k̃,length,δ 25%,δ 50%,δ 75%",
                hits.stream()
                        .map(hit -> row(hit.name(), "%.2f|%,.1f|%,d|%,d|%,.1f|%,.1f|%,.1f", hit.measures()))
                        .toList());
    }

    private String phrases() {
        return table(
                "phrase,documents",
                findings.buckets("phrases").stream()
                        .map(phrase -> row(
                                Findings.phrase(phrase),
                                "%,d",
                                phrase.get("doc_count").asLong()))
                        .toList());
    }

    private String sources() {
        return table(
                "source,documents,looping,text,compressed,saving",
                findings.sources().stream()
                        .map(source -> row(source.name(), "%,d|%,d|%,d|%,d|%.0f%%", source.figures()))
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
