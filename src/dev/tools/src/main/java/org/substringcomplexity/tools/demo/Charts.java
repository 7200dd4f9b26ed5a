package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.substringcomplexity.tools.demo.Plot.Axis;

/** Draws the findings. Each method returns HTML. */
record Charts(Findings findings) {
    private static final int LARGEST_K = 16;

    /** One bar for each band, with its lower bound as the tick. */
    String loopScore() {
        List<JsonNode> bands = findings.buckets("loop_score");
        DoubleFunction<String> bound =
                band -> band < bands.size() ? bands.get((int) band).get("key").asText() : "∞";
        Plot plot = new Plot(Axis.even("loop score", 0, 1, bands.size(), bound), documents(bands));
        for (int band = 0; band < bands.size(); band++) {
            plot.bar(band, band + 1, bands.get(band).get("doc_count").asDouble(), band > 0);
        }
        return plot.toSvg();
    }

    String scale() {
        // A few documents with a very large k̃ would squeeze the others into a corner.
        double[] counts = new double[LARGEST_K + 1];
        for (JsonNode bucket : findings.buckets("k")) {
            counts[Math.min(LARGEST_K, bucket.get("key").asInt())] +=
                    bucket.get("doc_count").asDouble();
        }
        counts[LARGEST_K] += findings.overview.at("/k/sum_other_doc_count").asDouble();
        Axis lengths = Axis.even("k̃", 0, 4, LARGEST_K / 4, k -> (int) k + (k == LARGEST_K ? "+" : ""));
        Plot plot = new Plot(
                lengths, Axis.linear("documents", Arrays.stream(counts).max().orElseThrow(), 1));
        for (int k = 0; k <= LARGEST_K; k++) {
            plot.bar(Math.max(0, k - 0.5), k + 0.5, counts[k], false);
        }
        return plot.toSvg();
    }

    String density() {
        double width = 0.2;
        List<JsonNode> buckets = findings.buckets("density");
        Plot plot =
                new Plot(Axis.linear("density", range(buckets, "/key").getMax() + width, width), documents(buckets));
        for (JsonNode bucket : buckets) {
            double from = bucket.get("key").asDouble();
            plot.bar(from, from + width, bucket.get("doc_count").asDouble(), false);
        }
        return plot.toSvg();
    }

    String overTime() {
        List<JsonNode> buckets = findings.overTime;
        if (buckets.size() < 2) {
            return "<p>All the documents have the same time.</p>";
        }
        double first = range(buckets, "/key").getMin();
        double span = range(buckets, "/key").getMax() - first;
        double days = span / Duration.ofDays(1).toMillis();
        String pattern = days < 3 ? "HH:mm" : days < 300 ? "d MMM" : "yyyy";
        DateTimeFormatter time =
                DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).withZone(ZoneOffset.UTC);
        Axis x = Axis.even("time (UTC)", first, span / 4, 4, at -> time.format(Instant.ofEpochMilli((long) at)));
        double most = range(buckets, "/looping/doc_count").getMax();
        Plot plot = new Plot(x, Axis.linear("looping documents", most, 1));
        plot.line(column(buckets, "/key"), column(buckets, "/looping/doc_count"), true);
        return plot.toSvg();
    }

    String deltaAgainstLength() {
        List<Hit> hits = findings.sample;
        if (hits.isEmpty()) {
            return "<p>All the documents are empty.</p>";
        }
        Plot plot = new Plot(logarithmic("length", "length"), logarithmic("δ", "delta"));
        hits.forEach(hit -> plot.dot(hit.number("length"), hit.number("delta"), hit.isLooping()));
        return plot.toSvg();
    }

    String growth() {
        Axis read = Axis.even("share of the text read", 0, 25, 4, at -> (int) at + "%");
        Plot plot = new Plot(read, Axis.linear("share of the final δ", 1, 0.1));
        for (boolean looping : new boolean[] {false, true}) {
            List<Hit> group = findings.sample.stream()
                    .filter(hit -> hit.isLooping() == looping)
                    .toList();
            if (!group.isEmpty()) {
                double[] shares = {0, meanShare(group, 25), meanShare(group, 50), meanShare(group, 75), 1};
                plot.line(read.ticks(), shares, looping);
            }
        }
        return plot.toSvg();
    }

    private static double meanShare(List<Hit> group, int percent) {
        return group.stream()
                .collect(Collectors.averagingDouble(hit -> hit.number("prefix/pct_" + percent) / hit.number("delta")));
    }

    private static Axis documents(List<JsonNode> buckets) {
        return Axis.linear("documents", range(buckets, "/doc_count").getMax(), 1);
    }

    private Axis logarithmic(String title, String value) {
        DoubleSummaryStatistics range =
                range(findings.sample.stream().map(Hit::values).toList(), "/" + value);
        return Axis.logarithmic(title, range.getMin(), range.getMax());
    }

    private static double[] column(List<JsonNode> rows, String pointer) {
        return rows.stream().mapToDouble(row -> row.at(pointer).asDouble()).toArray();
    }

    static DoubleSummaryStatistics range(List<JsonNode> rows, String pointer) {
        return Arrays.stream(column(rows, pointer)).summaryStatistics();
    }
}
