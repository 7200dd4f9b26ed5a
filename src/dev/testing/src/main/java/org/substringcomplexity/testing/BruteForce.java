package org.substringcomplexity.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The definition of δ, by putting substrings into sets. It shares no code or idea with the engine.
 *
 * @param count the number of distinct substrings of length k
 * @param k the largest k that reaches δ
 */
public record BruteForce(int count, int k) {
    public double delta() {
        return k == 0 ? 0 : (double) count / k;
    }

    /** Returns the result for each prefix, by its length. */
    public static List<BruteForce> ofPrefixes(int[] symbols) {
        int n = symbols.length;
        List<BruteForce> best = new ArrayList<>();
        for (int length = 0; length <= n; length++) {
            best.add(new BruteForce(0, 0));
        }
        List<Integer> text = Arrays.stream(symbols).boxed().toList();
        for (int k = 1; k <= n; k++) {
            Set<List<Integer>> seen = new HashSet<>();
            for (int end = k; end <= n; end++) {
                seen.add(text.subList(end - k, end));
                best.set(end, best.get(end).orLater(seen.size(), k));
            }
        }
        return best;
    }

    /** Returns the result for several texts together, over code points, with no substring spanning two. */
    public static BruteForce ofUnion(Collection<String> texts, int maxK) {
        List<int[]> values =
                texts.stream().map(text -> text.codePoints().toArray()).toList();
        BruteForce best = new BruteForce(0, 0);
        for (int k = 1; k <= maxK; k++) {
            Set<String> seen = new HashSet<>();
            for (int[] value : values) {
                for (int start = 0; start + k <= value.length; start++) {
                    seen.add(new String(value, start, k));
                }
            }
            best = seen.isEmpty() ? best : best.orLater(seen.size(), k);
        }
        return best;
    }

    private BruteForce orLater(int laterCount, int laterK) {
        return (long) laterCount * k >= (long) count * laterK ? new BruteForce(laterCount, laterK) : this;
    }
}
