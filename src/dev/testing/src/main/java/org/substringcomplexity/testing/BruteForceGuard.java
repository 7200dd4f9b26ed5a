package org.substringcomplexity.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rule in docs/internals/guard.md, word for word and slowly. An instance is one reading. */
public final class BruteForceGuard {
    private final List<String> symbols = new ArrayList<>();

    /** What has entered, by its position in the text. A number stands at its last digit. */
    private final NavigableMap<Integer, Double> weights = new TreeMap<>();

    private int distance;
    private int streak;
    private double sum;

    private BruteForceGuard() {}

    /** Returns the code points up to the one that shows a loop, or −1 if none does. */
    public static int stop(String text) {
        List<String> all = text.codePoints().mapToObj(Character::toString).toList();
        String ascii =
                all.stream().map(symbol -> symbol.length() > 1 ? "?" : symbol).collect(Collectors.joining());
        BruteForceGuard first = new BruteForceGuard();
        BruteForceGuard second = new BruteForceGuard();
        List<Long> numbers = new ArrayList<>();
        boolean row = false;
        int numberStart = 0;
        int signs = 0;
        for (int at = 0; at < all.size(); at++) {
            int markup = markupStart(ascii, at);
            first.enterSymbol(all.get(at), at, markup);
            boolean digit = all.get(at).matches("[0-9]");
            if (!digit && numberStart < at) {
                long value = Long.parseLong(ascii.substring(Math.max(numberStart, at - 18), at));
                int weight = BruteForceLoop.numberWeight(numbers, value, at - numberStart);
                second.enter("a number", at - 1, weight < 0 && !row ? weight - 32 : weight);
                row |= weight < 0;
                numbers.add(0, value);
            }
            if (!digit) {
                numberStart = at + 1;
                second.enterSymbol(all.get(at), at, markup);
                row &= !ascii.substring(Math.max(0, at - 4), at + 1).matches("(?s).*\\n|</tr>|</TR>");
            }
            signs = all.get(at).matches("[\\p{ASCII}&&[^A-Za-z0-9]]") ? signs + 1 : 0;
            if (isFlood(ascii.substring(at + 1 - signs, at + 1))
                    || first.exceeds(64, ascii, at)
                    || !digit && second.exceeds(512, ascii, at)) {
                return at + 1;
            }
        }
        return -1;
    }

    private static boolean isFlood(String run) {
        if (run.isEmpty() || run.length() % 1000 != 0) {
            return false;
        }
        String signs = run.substring(run.length() - 1000);
        return IntStream.rangeClosed(16, 1000)
                        .filter(end -> signs.indexOf(signs.substring(end - 16, end)) == end - 16)
                        .count()
                <= 100;
    }

    private static int markupStart(String ascii, int last) {
        Matcher markup = BruteForceLoop.MARKUP.matcher(ascii);
        for (int start = Math.max(0, last - 255); start < last; start++) {
            if (markup.region(start, last + 1).matches()
                    && (ascii.charAt(start) == '<' || ascii.substring(0, last).matches("(?s).*[\\[{].*"))) {
                return start;
            }
        }
        return -1;
    }

    private double weightFrom(int position) {
        return weights.tailMap(position).values().stream()
                .mapToDouble(weight -> weight)
                .sum();
    }

    private void enterSymbol(String symbol, int at, int markup) {
        enter(symbol, at, markup < 0 ? BruteForceLoop.symbolWeight(symbol, false) : 0.5 - weightFrom(markup));
    }

    private void enter(String symbol, int at, double weight) {
        weights.put(at, weight);
        symbols.add(symbol);
        int n = symbols.size();
        if (distance > 0 && symbol.equals(symbols.get(n - 1 - distance))) {
            streak++;
        } else {
            distance = IntStream.rangeClosed(1, Math.min(4095, n - 16))
                    .filter(d -> symbols.subList(n - 16 - d, n - d).equals(symbols.subList(n - 16, n)))
                    .findFirst()
                    .orElse(0);
            streak = 16;
            sum = 0;
        }
        sum = distance == 0 ? 0 : Math.max(0, sum + weight);
    }

    private boolean exceeds(int limit, String ascii, int at) {
        int opening = ascii.lastIndexOf('<', at);
        boolean open = opening >= 0
                && at - opening < 255
                && ascii.substring(opening, at + 1).matches("[^>\\n]*");
        return 2 * streak >= 3 * distance && sum > limit && (!open || sum - weightFrom(opening) > limit);
    }
}
