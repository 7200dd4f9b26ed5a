package org.substringcomplexity.testing;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The definition in docs/internals/loops.md, word for word and slowly. A symbol is a string, and the separator is the
 * empty one.
 */
public record BruteForceLoop(double score, int start, int end, int period) {
    /** A symbol of a reading, which stands for the text's symbols from {@code start} to {@code end}. */
    private record Item(String symbol, double weight, int start, int end) {}

    /** It scores weight / needed. */
    private record Candidate(double weight, double needed, int start, int end) {}

    private static final String NAME = "[A-Za-z][\\w-]*";
    static final Pattern MARKUP =
            Pattern.compile("</?" + NAME + "( ?/| " + NAME + "=[^<>\\n]*)?>|\"[^\":<>\\n]+\":|(null|true|false),");

    /** @param terms whether the symbols are terms, whose only filler is the separator, and which join into no number */
    public static BruteForceLoop of(List<String> text, boolean terms) {
        int n = text.size();
        int width = 0;
        while (width * width < n) {
            width++;
        }
        Predicate<String> blank = symbol -> symbol.isEmpty() || !terms && symbol.matches("[ \\t\\r\\n]");
        boolean closes = !terms && String.join("", text).matches("(?s).*[.!?)\\]}\"'`*;$>。！？」”][ \\t\\r\\n]*");
        int bar = Math.min(64, Math.max(3, width - 3));
        Map<Integer, Double> special = terms ? new HashMap<>() : markupWeights(text);
        quotedPositions(text, width).forEach(position -> special.put(position, 0.0));
        List<Candidate> candidates = new ArrayList<>();
        for (boolean numbersAlike : new boolean[] {false, true}) {
            List<Item> reading = read(text, terms, numbersAlike, special);
            int[] distances = distances(reading, width);
            candidates.addAll(runs(reading, distances, width, bar * (numbersAlike ? 8 : 2.5)));
            candidates.add(ending(reading, distances, width, blank, closes, bar * 1.5));
        }
        Stream.concat(floods(text, blank).stream(), stutters(text, terms, read(text, terms, false, special)).stream())
                .filter(candidate -> candidate.weight > candidate.needed)
                .forEach(candidates::add);
        Candidate best = new Candidate(0, 1, n, n);
        for (Candidate candidate : candidates) {
            best = candidate.weight * best.needed > best.weight * candidate.needed ? candidate : best;
        }
        double score = best.weight / best.needed;
        return score > 1
                ? new BruteForceLoop(score, best.start, best.end, period(text, best.start, best.end))
                : new BruteForceLoop(score, n, n, 0);
    }

    /** Returns the weight at each position that lies in markup. */
    private static Map<Integer, Double> markupWeights(List<String> text) {
        String ascii = text.stream()
                .map(symbol -> symbol.isEmpty() ? "\n" : symbol.length() > 1 ? "?" : symbol)
                .collect(Collectors.joining());
        Map<Integer, Double> weights = new HashMap<>();
        Matcher markup = MARKUP.matcher(ascii);
        for (int at = 0; at < ascii.length(); at++) {
            if (!weights.containsKey(at)
                    && markup.region(at, Math.min(ascii.length(), at + 256)).lookingAt()
                    && (ascii.charAt(at) == '<' || ascii.substring(0, at).matches("(?s).*[\\[{].*"))) {
                IntStream.range(at, markup.end())
                        .forEach(position -> weights.put(position, position == markup.end() - 1 ? 0.5 : 0));
            }
        }
        return weights;
    }

    private static IntStream quotedPositions(List<String> text, int width) {
        List<List<String>> values = new ArrayList<>(List.of(new ArrayList<>()));
        for (String symbol : text) {
            if (symbol.isEmpty()) {
                values.add(new ArrayList<>());
            } else {
                values.get(values.size() - 1).add(symbol);
            }
        }
        IntStream.Builder positions = IntStream.builder();
        int start = 0;
        for (int i = 0; i < values.size(); i++) {
            List<String> value = values.get(i);
            if (value.size() >= width && Collections.frequency(values, value) == 2 && values.indexOf(value) < i) {
                IntStream.range(start, start + value.size()).forEach(positions);
            }
            start += value.size() + 1;
        }
        return positions.build();
    }

    private static List<Candidate> floods(List<String> text, Predicate<String> blank) {
        List<Candidate> floods = new ArrayList<>();
        int from = 0;
        for (int to = 0; to <= text.size(); to++) {
            if (to == text.size() || !blank.test(text.get(to))) {
                floods.add(new Candidate(to - from, 300, from + 1, to));
                from = to + 1;
            }
        }
        return floods;
    }

    private record Burst(int start, int end, int piece) {}

    /** Returns every burst, by its start and then from the shortest piece. */
    private static List<Burst> bursts(List<String> text) {
        List<Burst> bursts = new ArrayList<>();
        for (int start = 0; start < text.size(); start++) {
            for (int piece = 1; piece <= 24; piece++) {
                int end = start + piece;
                while (end < text.size() && text.get(end).equals(text.get(end - piece))) {
                    end++;
                }
                if (end - start >= 4 * piece
                        && (start == 0 || !text.get(start - 1).equals(text.get(start - 1 + piece)))) {
                    bursts.add(new Burst(start, end, piece));
                }
            }
        }
        return bursts;
    }

    private static List<Candidate> stutters(List<String> text, boolean terms, List<Item> literal) {
        List<Candidate> stutters = new ArrayList<>();
        Deque<Burst> bursts = new ArrayDeque<>(bursts(text));
        while (!bursts.isEmpty()) {
            Burst first = bursts.peek();
            int end = first.end;
            int longest = 0;
            while (!bursts.isEmpty()
                    && bursts.peek().start <= end + 2
                    && IntStream.range(end, bursts.peek().start)
                            .allMatch(gap -> symbolWeight(text.get(gap), terms) == 0.125)) {
                Burst next = bursts.remove();
                end = Math.max(end, next.end);
                longest = Math.max(longest, next.end - next.start);
            }
            if (2 * longest <= end - first.start) {
                stutters.add(new Candidate(
                        candidate(literal, first.start, end, 128).weight, 128, first.start + first.piece, end));
            }
        }
        return stutters;
    }

    /** @param special the weights that hold in place of the symbols' own, by position */
    private static List<Item> read(
            List<String> text, boolean terms, boolean numbersAlike, Map<Integer, Double> special) {
        List<Item> items = new ArrayList<>();
        List<Long> numbers = new ArrayList<>();
        boolean row = false;
        int at = 0;
        while (at < text.size()) {
            String symbol = text.get(at);
            boolean number = numbersAlike && symbol.matches("[0-9]+");
            int end = number && !terms ? endOfDigits(text, at) : at + 1;
            if (special.containsKey(at)) {
                items.add(new Item(number ? "a number" : symbol, special.get(at), at, end));
                row &= special.get(at) == 0
                        || !String.join("", text.subList(Math.max(0, end - 5), end))
                                .matches("</tr>|</TR>");
            } else if (number) {
                long value = new BigInteger(String.join("", text.subList(at, end)))
                        .mod(BigInteger.TEN.pow(18))
                        .longValue();
                int weight = numberWeight(numbers, value, end - at);
                items.add(new Item("a number", weight < 0 && !row ? weight - 32 : weight, at, end));
                row |= weight < 0;
                numbers.add(0, value);
            } else {
                items.add(new Item(symbol, symbolWeight(symbol, terms), at, end));
                row &= !(symbol.isEmpty() || !terms && symbol.equals("\n"));
            }
            at = end;
        }
        return items;
    }

    private static int endOfDigits(List<String> text, int start) {
        int end = start;
        while (end < text.size() && text.get(end).matches("[0-9]")) {
            end++;
        }
        return end;
    }

    static double symbolWeight(String symbol, boolean terms) {
        boolean filler = symbol.isEmpty() || !terms && symbol.matches("[\\p{ASCII}&&[^A-Za-z0-9]]|[\\u2000-\\u2BFF]");
        return filler ? 0.125 : symbol.matches("[0-9]+") ? 0.5 : 1;
    }

    static int numberWeight(List<Long> newestFirst, long value, int symbols) {
        for (int j = 1; j <= 16 && 2 * j <= newestFirst.size(); j++) {
            long step = value - newestFirst.get(j - 1);
            if (step != 0 && step == newestFirst.get(j - 1) - newestFirst.get(2 * j - 1)) {
                return symbols;
            }
        }
        return newestFirst.stream().limit(16).anyMatch(earlier -> earlier == value) ? 0 : -4;
    }

    private static int[] distances(List<Item> reading, int width) {
        List<String> symbols = reading.stream().map(Item::symbol).toList();
        int[] distances = new int[width == 0 ? 0 : Math.max(0, symbols.size() - width + 1)];
        for (int i = 0; i < distances.length; i++) {
            for (int j = 0; j < i; j++) {
                if (symbols.subList(j, j + width).equals(symbols.subList(i, i + width))) {
                    distances[i] = i - j;
                }
            }
        }
        return distances;
    }

    /** Returns every run, by its end and then from the shortest. */
    private static List<Candidate> runs(List<Item> reading, int[] distances, int width, double needed) {
        List<Candidate> runs = new ArrayList<>();
        for (int last = 0; last < distances.length; last++) {
            int d = 0;
            for (int first = last; first >= 0 && distances[first] > 0; first--) {
                d = Math.max(d, distances[first]);
                if (!within(distances, first - 1, d) && !within(distances, last + 1, d) && last + width - first >= d) {
                    runs.add(candidate(reading, first, last + width, needed));
                }
            }
        }
        return runs;
    }

    private static boolean within(int[] distances, int window, int d) {
        return window >= 0 && window < distances.length && distances[window] > 0 && distances[window] <= d;
    }

    private static Candidate ending(
            List<Item> reading, int[] distances, int width, Predicate<String> blank, boolean closes, double needed) {
        boolean[] covered = new boolean[reading.size()];
        for (int window = 0; window < distances.length; window++) {
            for (int i = 0; i < width; i++) {
                covered[window + i] |= distances[window] > 0;
            }
        }
        int to = covered.length;
        while (to > 0 && !covered[to - 1] && blank.test(reading.get(to - 1).symbol)) {
            to--;
        }
        int from = to;
        while (from > 0 && covered[from - 1]) {
            from--;
        }
        if (from == to) {
            return new Candidate(0, 1, 0, 0);
        }
        Candidate ending = candidate(reading, from, to, needed);
        return isQuotation(distances, from, to, width, ending.weight, closes) && ending.weight > needed
                ? new Candidate(needed, needed, ending.start, ending.end)
                : ending;
    }

    private static boolean isQuotation(int[] distances, int from, int to, int width, double weight, boolean closes) {
        int size = to - from;
        boolean secondTime = IntStream.rangeClosed(from, to - width)
                .filter(window -> distances[window] > 0)
                .allMatch(window -> distances[window] > size && distances[window - distances[window]] == 0);
        return distances[to - width] > size && (weight <= 32 || size <= 256 && (secondTime || closes));
    }

    private static Candidate candidate(List<Item> reading, int from, int to, double needed) {
        double weight =
                reading.subList(from, to).stream().mapToDouble(Item::weight).sum();
        return new Candidate(weight, needed, reading.get(from).start, reading.get(to - 1).end);
    }

    private static int period(List<String> text, int start, int end) {
        for (int p = 1; p <= end - start; p++) {
            int from = Math.min(start, end - 2 * p);
            if (from >= 0 && text.subList(from, end - p).equals(text.subList(from + p, end))) {
                return p;
            }
        }
        return 0;
    }
}
