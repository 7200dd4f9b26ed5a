package org.substringcomplexity.formats.records;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts characters by the path at which they stand, in bounded memory. */
public final class PathTally {
    private static final int MOST_PATHS = 10_000;
    private static final int LONGEST_PATH = 200;
    private static final int LISTED = 5;

    private final Map<String, Long> characters = new HashMap<>();
    private long total;

    public void add(CharSequence path, long count) {
        String name = path.length() > LONGEST_PATH ? path.subSequence(0, LONGEST_PATH) + "…" : path.toString();
        if (count > 0 && (characters.size() < MOST_PATHS || characters.containsKey(name))) {
            characters.merge(name, count, Long::sum);
        }
        total += count;
    }

    public long total() {
        return total;
    }

    /** Returns the paths with the most text, the fullest first. */
    public List<String> fullest() {
        return largest(characters, LISTED);
    }

    /** Returns the keys with the largest counts, and among equal ones the first by name. */
    public static List<String> largest(Map<String, Long> counts, int most) {
        return counts.keySet().stream()
                .sorted()
                .sorted(Comparator.comparing(key -> -counts.get(key)))
                .limit(most)
                .toList();
    }

    /** Returns those paths, each with its share of some number of characters. */
    public String describe(long all) {
        StringBuilder list = new StringBuilder();
        for (String path : fullest()) {
            long percent = Math.round(100.0 * characters.get(path) / all);
            list.append(list.isEmpty() ? "" : ", ").append(path).append(percent == 0 ? " <1%" : " " + percent + "%");
        }
        return list + (characters.size() > LISTED ? ", and more" : "");
    }
}
