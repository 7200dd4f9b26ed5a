package org.substringcomplexity.tools.demo;

import static org.substringcomplexity.formats.page.Html.figure;
import static org.substringcomplexity.formats.page.Html.grid;
import static org.substringcomplexity.formats.page.Html.section;
import static org.substringcomplexity.formats.page.Html.table;
import static org.substringcomplexity.terminal.Terminal.format;

import java.util.List;
import org.substringcomplexity.formats.page.Html;

/** The report as one page. */
record HtmlReport(Findings findings) {
    private static final String KEY = "<b class='looping'>Looping</b> and <b class='ordinary'>other</b> documents.";
    private static final String TERMS = ", measured at index time. δ is the most distinct substrings of one length k̃,"
            + " divided by that length. It grows while a text says something new, as δ of the first 25%, 50% and 75%"
            + " shows. Density is δ · log₂ n / n for n characters, and reads as bits a character.";

    String render(String subject) {
        Charts charts = new Charts(findings);
        String bytes = "In bytes, for all of a source's text together. The compressed size is an estimate.";
        String loops = format("Above 1, a text loops: %,d of %,d do.", findings.loopingCount, findings.documents);
        return Html.top("Text repetitiveness", Html.text(subject) + TERMS)
                + grid(
                        figure(format("%,d", findings.documents), "documents"),
                        figure(format("%,.1f", findings.median("delta")), "median δ"),
                        figure(format("%.2f", findings.median("density")), "median density"))
                + grid(findings.extremes.stream().map(HtmlReport::listing).toArray(String[]::new))
                + grid(findings.ranges.stream().map(HtmlReport::listing).toArray(String[]::new))
                + grid(
                        section("Density", "Lower is more compressible.", charts.density()),
                        section("δ against length", KEY, charts.deltaAgainstLength()),
                        section("Scale", "The substring length at which δ is reached.", charts.scale()))
                + grid(section("Sources, by compressed size", bytes, sources()))
                + grid(
                        section("Loop score", loops, charts.loopScore()),
                        section("Growth of δ", KEY, charts.growth()),
                        section("Loops over time", "By each document's timestamp.", charts.overTime()))
                + grid(phrases(), highestScores())
                + loopingDocuments();
    }

    private static String listing(Findings.Listing listing) {
        String columns = "document,density,δ,k̃,length,δ 25%,δ 50%,δ 75%";
        String table = table(columns, "%.2f|%,.1f|%,d|%,d|%,.1f|%,.1f|%,.1f", listing.hits(), Hit::measures);
        return section(listing.title(), Html.text(listing.note()), table);
    }

    private String phrases() {
        String table = table("phrase,documents", "%,d", findings.buckets("phrases"), Findings::phrase);
        return section("Most frequent looping phrases", "The piece that repeats, stored as a keyword.", table);
    }

    private String sources() {
        String columns = "source,documents,looping,text,compressed,saving";
        return table(columns, "%,d|%,d|%,d|%,d|%.0f%%", findings.sources(), Findings::sizes);
    }

    private String highestScores() {
        String columns = "document,score,start,end,period,length";
        String table = table(columns, "%.1f|%,d|%,d|%,d|%,d", findings.highestScores, Hit::loop);
        return section("Highest loop scores", "Start and end mark the loop without its first copy.", table);
    }

    private String loopingDocuments() {
        List<Hit> all = findings.looping;
        String cut = all.size() < findings.loopingCount ? format(" These are the first %,d.", all.size()) : "";
        String note = "The shaded text is the loop without its first copy. Long parts are shortened." + cut;
        List<String> articles = all.stream().map(HtmlReport::article).toList();
        return section("Looping documents", note, Html.articles(articles));
    }

    private static String article(Hit hit) {
        String note =
                format("score %2$.1f, from %3$,d to %4$,d of %6$,d", hit.loop().toArray());
        return Html.article(hit.name(), note, hit.excerpt());
    }
}
