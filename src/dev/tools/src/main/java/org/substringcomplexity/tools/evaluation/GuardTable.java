package org.substringcomplexity.tools.evaluation;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.substringcomplexity.LoopGuard;
import org.substringcomplexity.terminal.Terminal;

/** The shares of texts that the guard stops while they are written, beside a rule of exact copies. */
final class GuardTable {
    /** A word with its blank, or any other character. It stands in for a model's token. */
    private static final Pattern TOKEN = Pattern.compile("(?s) ?[A-Za-z]+|.");

    private static final int SHORTEST = 16;
    private static final int LONGEST = 1024;
    private static final int COPIES = 3;

    /** Whether each rule stopped one text. */
    private record Outcome(String label, boolean guard, boolean copies) {}

    private final Map<String, List<Outcome>> sources = new LinkedHashMap<>();

    /** @param onset a stop up to this character is no hit */
    void add(String source, String label, String text, long onset) {
        LoopGuard guard = new LoopGuard();
        boolean stopped = guard.append(text) && guard.length() > onset;
        sources.computeIfAbsent(source, name -> new ArrayList<>())
                .add(new Outcome(label, stopped, stopByCopies(text) > onset));
    }

    /** Returns the characters up to the end of the first piece of tokens that stands thrice in a row, or −1. */
    static int stopByCopies(String text) {
        Map<String, Integer> latest = new HashMap<>();
        int[] earlier = new int[text.length() + 1];
        // For each distance, the streak of tokens that equal those that far back, and the token at which it ended.
        int[] streaks = new int[LONGEST + 1];
        int[] ends = new int[LONGEST + 1];
        Matcher token = TOKEN.matcher(text);
        for (int at = 1; token.find(); at++) {
            earlier[at] = Objects.requireNonNullElse(latest.put(token.group(), at), 0);
            for (int same = earlier[at]; same > 0 && at - same <= LONGEST; same = earlier[same]) {
                int distance = at - same;
                streaks[distance] = ends[distance] == at - 1 ? streaks[distance] + 1 : 1;
                ends[distance] = at;
                if (distance >= SHORTEST && streaks[distance] >= (COPIES - 1) * distance) {
                    return text.codePointCount(0, token.end());
                }
            }
        }
        return -1;
    }

    void print(List<String> positive, List<String> negative, PrintWriter out) {
        out.printf(
                "%nPercent stopped while written, as positives / negatives.%n%n| source | guard | 3 exact copies "
                        + "of %d to %d tokens |%n|---|---:|---:|%n",
                SHORTEST, LONGEST);
        BiConsumer<String, Collection<List<Outcome>>> row = (title, groups) -> out.printf(
                "| %s | %s / %s | %s / %s |%n",
                Terminal.inert(title),
                mean(groups, positive, Outcome::guard),
                mean(groups, negative, Outcome::guard),
                mean(groups, positive, Outcome::copies),
                mean(groups, negative, Outcome::copies));
        sources.forEach((name, outcomes) -> row.accept(name, List.of(outcomes)));
        row.accept("mean", sources.values());
    }

    private static String mean(Collection<List<Outcome>> groups, List<String> labels, Predicate<Outcome> rule) {
        OptionalDouble share = groups.stream()
                .flatMapToDouble(outcomes -> outcomes.stream()
                        .filter(outcome -> labels.contains(outcome.label))
                        .mapToInt(outcome -> rule.test(outcome) ? 100 : 0)
                        .average()
                        .stream())
                .average();
        return share.isPresent() ? String.format(Locale.ROOT, "%.2f", share.getAsDouble()) : "–";
    }
}
