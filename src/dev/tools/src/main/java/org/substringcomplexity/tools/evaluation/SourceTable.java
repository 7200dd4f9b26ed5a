package org.substringcomplexity.tools.evaluation;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.substringcomplexity.terminal.Terminal;

/** The shares that each signal flags in each source. In the mean every source counts the same, whatever its size. */
final class SourceTable {
    private final Map<String, List<LabelledText>> sources;
    private final Predicate<LabelledText> positive;
    private final Predicate<LabelledText> negative;

    /** Flags a text whose suspicion is above the bound. */
    private record Rule(Signal signal, double bound, String title) {}

    SourceTable(List<LabelledText> samples, Predicate<LabelledText> positive, Predicate<LabelledText> negative) {
        sources = samples.stream()
                .collect(Collectors.groupingBy(LabelledText::source, LinkedHashMap::new, Collectors.toList()));
        this.positive = positive;
        this.negative = negative;
    }

    void print(Function<Signal, Double> thresholds, PrintWriter out) {
        List<Rule> rules = new ArrayList<>();
        for (Signal signal : Signal.values()) {
            double threshold = thresholds.apply(signal);
            rules.add(new Rule(signal, signal.orient(threshold), signal + " " + signal.comparison() + " " + threshold));
        }
        rules.add(zlibAt(mean(rules.get(Signal.LOOP.ordinal()), negative).orElse(0)));
        out.printf("%nPercent flagged, as positives / negatives."
                + " The last column has the mean false alarms of the first.%n%n");
        row(out, "source", rules, Rule::title);
        row(out, "---", rules, rule -> "---:");
        sources.forEach((name, samples) ->
                row(out, name, rules, rule -> cell(share(samples, rule, positive), share(samples, rule, negative))));
        row(out, "mean", rules, rule -> cell(mean(rule, positive), mean(rule, negative)));
    }

    /** Returns the most sensitive zlib rule whose mean false alarms are at most the given share. */
    private Rule zlibAt(double falseAlarms) {
        double[] bounds = sources.values().stream()
                .flatMap(List::stream)
                .filter(negative)
                .mapToDouble(sample -> sample.suspicion(Signal.ZLIB))
                .sorted()
                .toArray();
        int low = 0;
        int high = bounds.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (mean(new Rule(Signal.ZLIB, bounds[middle], ""), negative).orElse(0) <= falseAlarms) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return new Rule(Signal.ZLIB, bounds[low], String.format(Locale.ROOT, "%s > %.2f", Signal.ZLIB, bounds[low]));
    }

    private static OptionalDouble share(List<LabelledText> samples, Rule rule, Predicate<LabelledText> kind) {
        return samples.stream()
                .filter(kind)
                .mapToInt(sample -> sample.suspicion(rule.signal) > rule.bound ? 1 : 0)
                .average();
    }

    private OptionalDouble mean(Rule rule, Predicate<LabelledText> kind) {
        return sources.values().stream()
                .flatMapToDouble(samples -> share(samples, rule, kind).stream())
                .average();
    }

    private static String cell(OptionalDouble positives, OptionalDouble negatives) {
        return percent(positives) + " / " + percent(negatives);
    }

    private static String percent(OptionalDouble share) {
        return share.isPresent() ? String.format(Locale.ROOT, "%.1f", 100 * share.getAsDouble()) : "–";
    }

    private void row(PrintWriter out, String title, List<Rule> rules, Function<Rule, String> cell) {
        int width = sources.keySet().stream().mapToInt(String::length).reduce(6, Math::max);
        String cells = rules.stream()
                .map(rule -> String.format(Locale.ROOT, " %17s |", cell.apply(rule)))
                .collect(Collectors.joining());
        out.printf("| %-" + width + "s |%s%n", Terminal.inert(title), cells);
    }
}
