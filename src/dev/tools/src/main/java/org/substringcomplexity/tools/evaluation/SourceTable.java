package org.substringcomplexity.tools.evaluation;

import static org.substringcomplexity.terminal.Terminal.format;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.substringcomplexity.terminal.Terminal;

/** The shares that each rule flags in each source. In the mean every source counts the same, whatever its size. */
final class SourceTable {
    private final Map<String, List<LabelledText>> sources = new LinkedHashMap<>();
    private final List<String> positive;
    private final List<String> negative;

    /** The two lists are of labels. */
    SourceTable(List<LabelledText> texts, List<String> positive, List<String> negative) {
        texts.forEach(text -> sources.computeIfAbsent(text.source(), name -> new ArrayList<>())
                .add(text));
        this.positive = positive;
        this.negative = negative;
    }

    void printSignals(Function<Signal, Double> thresholds, PrintWriter out) {
        Map<String, Predicate<LabelledText>> rules = new LinkedHashMap<>();
        for (Signal signal : Signal.values()) {
            double threshold = thresholds.apply(signal);
            rules.put(signal + " " + signal.comparison() + " " + threshold, above(signal, signal.orient(threshold)));
        }
        double bound = zlibAt(mean(sources.values(), negative, above(Signal.LOOP, thresholds.apply(Signal.LOOP))));
        List<String> titles = new ArrayList<>(List.of("source"));
        titles.addAll(rules.keySet());
        titles.add(format("%s > %.2f", Signal.ZLIB, bound));
        rules.put("", above(Signal.ZLIB, bound));
        int width = sources.keySet().stream().mapToInt(String::length).reduce(6, Math::max);
        String row = "| %-" + width + "s |" + " %17s |".repeat(rules.size()) + "%n";
        out.printf("%nPercent flagged, as positives / negatives."
                + " The last column has the mean false alarms of the first.%n%n");
        out.printf(row, titles.toArray());
        out.printf(row, (Object[]) ("---" + " ---:".repeat(rules.size())).split(" "));
        printShares(row, "%.1f", List.copyOf(rules.values()), out);
    }

    /** Prints the shares that the guard stops while they are written, beside a rule of exact copies. */
    void printStops(PrintWriter out) {
        out.printf("%nPercent stopped while written, as positives / negatives.%n%n");
        out.printf("| source | guard | %s |%n|---|---:|---:|%n", ExactCopies.RULE);
        printShares("| %s | %s | %s |%n", "%.2f", List.of(LabelledText::guarded, LabelledText::copied), out);
    }

    private void printShares(String row, String number, List<Predicate<LabelledText>> rules, PrintWriter out) {
        BiConsumer<String, Collection<List<LabelledText>>> print = (title, groups) -> {
            Stream<String> cells = rules.stream()
                    .map(rule -> Stream.of(positive, negative)
                            .map(labels -> format(number, 100 * mean(groups, labels, rule))
                                    .replace("NaN", "–"))
                            .collect(Collectors.joining(" / ")));
            out.printf(
                    row, Stream.concat(Stream.of(Terminal.inert(title)), cells).toArray());
        };
        sources.forEach((name, texts) -> print.accept(name, List.of(texts)));
        print.accept("mean", sources.values());
    }

    private static Predicate<LabelledText> above(Signal signal, double bound) {
        return text -> text.suspicion(signal) > bound;
    }

    /** Returns the lowest bound of the zlib ratio whose mean false alarms are at most the given share. */
    private double zlibAt(double falseAlarms) {
        double[] bounds = sources.values().stream()
                .flatMap(List::stream)
                .filter(text -> negative.contains(text.label()))
                .mapToDouble(text -> text.suspicion(Signal.ZLIB))
                .sorted()
                .toArray();
        int low = 0;
        int high = bounds.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (mean(sources.values(), negative, above(Signal.ZLIB, bounds[middle])) <= falseAlarms) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return bounds[low];
    }

    /** Returns the mean of the shares of the groups that have such labels, or NaN if none has. */
    private static double mean(
            Collection<List<LabelledText>> groups, List<String> labels, Predicate<LabelledText> rule) {
        return groups.stream()
                .flatMapToDouble(texts -> texts.stream()
                        .filter(text -> labels.contains(text.label()))
                        .mapToInt(text -> rule.test(text) ? 1 : 0)
                        .average()
                        .stream())
                .average()
                .orElse(Double.NaN);
    }
}
