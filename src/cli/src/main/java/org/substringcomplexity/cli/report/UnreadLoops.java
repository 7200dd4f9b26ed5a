package org.substringcomplexity.cli.report;

import static org.substringcomplexity.terminal.Terminal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.substringcomplexity.cli.flags.Flags;
import org.substringcomplexity.formats.records.PathTally;

/** Counts, by path, the records with a loop in a string that was not read. */
public final class UnreadLoops {
    private static final int MOST_PATHS = 1000;
    private static final int LISTED = 20;
    private static final String OTHER_PATHS = "";

    private final Map<String, Long> records = new TreeMap<>();

    public void add(String path, long count) {
        records.merge(records.size() < MOST_PATHS || records.containsKey(path) ? path : OTHER_PATHS, count, Long::sum);
    }

    /** Adds what {@link #byPath} gave, also once it has been through JSON. */
    public void addAll(Map<?, ?> others) {
        others.forEach((path, count) -> add(path.toString(), ((Number) count).longValue()));
    }

    public Map<String, Long> byPath() {
        return records;
    }

    @Override
    public String toString() {
        List<String> paths = new ArrayList<>(PathTally.largest(records, LISTED));
        paths.remove(OTHER_PATHS);
        StringJoiner counts =
                new StringJoiner(", ", "loops not read: ", paths.size() < records.size() ? ", and more" : "");
        StringBuilder flags = new StringBuilder("; to judge those in place of the default texts, add");
        for (String path : paths) {
            counts.add(format("%s in %,d record%s", path, records.get(path), records.get(path) == 1 ? "" : "s"));
            flags.append(" --field " + Flags.quoted(path));
        }
        return counts.toString() + flags;
    }
}
