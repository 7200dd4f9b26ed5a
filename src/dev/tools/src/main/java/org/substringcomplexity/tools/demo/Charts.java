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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws the findings. Each method returns HTML. */
record Charts(Findings findings) {
    private static final int LARGEST_K = 16;

    /** One bar for each band, with its lower bound as the tick. */
    String loopScore() {
        List<JsonNode> bands = findings.buckets("loop_score");
        Plot plot = new Plot(
                new Plot.Axis(
                        "loop score",
                        IntStream.rangeClosed(0, bands.size())
                                .asDoubleStream()
                                .boxed()
                                .toList(),
                        false,
                        band -> band < bands.size()
                                ? bands.get((int) band).get("key").asText()
                                : "∞"),
                Plot.Axis.linear("documents", range(bands, "/doc_count").getMax(), 1));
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
        counts[LARGEST_K] += findings.overview().at("/k/sum_other_doc_count").asDouble();
        Plot plot = new Plot(
                new Plot.Axis(
                        "k̃",
                        List.of(0.0, 4.0, 8.0, 12.0, (double) LARGEST_K),
                        false,
                        k -> (int) k + (k == LARGEST_K ? "+" : "")),
                Plot.Axis.linear("documents", Arrays.stream(counts).max().orElseThrow(), 1));
        for (int k = 0; k <= LARGEST_K; k++) {
            plot.bar(Math.max(0, k - 0.5), k + 0.5, counts[k], false);
        }
        return plot.toSvg();
    }

    String density() {
        double width = 0.2;
        List<JsonNode> buckets = findings.buckets("density");
        Plot plot = new Plot(
                Plot.Axis.linear("density", range(buckets, "/key").getMax() + width, width),
                Plot.Axis.linear("documents", range(buckets, "/doc_count").getMax(), 1));
        for (JsonNode bucket : buckets) {
            double from = bucket.get("key").asDouble();
            plot.bar(from, from + width, bucket.get("doc_count").asDouble(), false);
        }
        return plot.toSvg();
    }

    String overTime() {
        List<JsonNode> buckets = findings.overTime();
        if (buckets.size() < 2) {
            return "<p>All the documents have the same time.</p>";
        }
        double first = range(buckets, "/key").getMin();
        double span = range(buckets, "/key").getMax() - first;
        DateTimeFormatter format = DateTimeFormatter.ofPattern(
                        span < Duration.ofDays(3).toMillis()
                                ? "HH:mm"
                                : span < Duration.ofDays(300).toMillis() ? "d MMM" : "yyyy",
                        Locale.ENGLISH)
                .withZone(ZoneOffset.UTC);
        List<Double> ticks =
                Stream.of(0, 1, 2, 3, 4).map(i -> first + span * i / 4).toList();
        Plot plot = new Plot(
                new Plot.Axis("time (UTC)", ticks, false, millis -> format.format(Instant.ofEpochMilli((long) millis))),
                Plot.Axis.linear(
                        "looping documents",
                        range(buckets, "/looping/doc_count").getMax(),
                        1));
        plot.line(column(buckets, "/key"), column(buckets, "/looping/doc_count"), true);
        return plot.toSvg();
    }

    String deltaAgainstLength() {
        List<Hit> hits = nonEmptySample();
        if (hits.isEmpty()) {
            return "<p>All the documents are empty.</p>";
        }
        List<JsonNode> values = hits.stream().map(Hit::values).toList();
        Plot plot = new Plot(
                Plot.Axis.logarithmic(
                        "length",
                        range(values, "/length").getMin(),
                        range(values, "/length").getMax()),
                Plot.Axis.logarithmic(
                        "δ",
                        range(values, "/delta").getMin(),
                        range(values, "/delta").getMax()));
        hits.forEach(hit -> plot.dot(hit.number("length"), hit.number("delta"), hit.isLooping()));
        return plot.toSvg();
    }

    String growth() {
        Plot plot = new Plot(
                new Plot.Axis(
                        "share of the text read", List.of(0.0, 25.0, 50.0, 75.0, 100.0), false, at -> (int) at + "%"),
                Plot.Axis.linear("share of the final δ", 1, 0.1));
        for (boolean looping : new boolean[] {false, true}) {
            List<Hit> group = nonEmptySample().stream()
                    .filter(hit -> hit.isLooping() == looping)
                    .toList();
            if (!group.isEmpty()) {
                double[] shares = {0, meanShare(group, 25), meanShare(group, 50), meanShare(group, 75), 1};
                plot.line(new double[] {0, 25, 50, 75, 100}, shares, looping);
            }
        }
        return plot.toSvg();
    }

    private static double meanShare(List<Hit> group, int percent) {
        return group.stream()
                .mapToDouble(hit -> hit.values().at("/prefix/pct_" + percent).asDouble() / hit.number("delta"))
                .average()
                .orElseThrow();
    }

    private List<Hit> nonEmptySample() {
        return findings.sample().stream().filter(hit -> hit.count("length") > 0).toList();
    }

    private static double[] column(List<JsonNode> rows, String pointer) {
        return rows.stream().mapToDouble(row -> row.at(pointer).asDouble()).toArray();
    }

    private static DoubleSummaryStatistics range(List<JsonNode> rows, String pointer) {
        return Arrays.stream(column(rows, pointer)).summaryStatistics();
    }
}
