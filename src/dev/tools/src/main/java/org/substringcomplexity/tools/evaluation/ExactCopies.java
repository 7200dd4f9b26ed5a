package org.substringcomplexity.tools.evaluation;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rule that the guard is compared with. */
final class ExactCopies {
    /** A word with its blank, or any other character. It stands in for a model's token. */
    private static final Pattern TOKEN = Pattern.compile("(?s) ?[A-Za-z]+|.");

    private static final int SHORTEST = 16;
    private static final int LONGEST = 1024;
    private static final int COPIES = 3;

    static final String RULE = COPIES + " exact copies of " + SHORTEST + " to " + LONGEST + " tokens";

    private ExactCopies() {}

    /** Returns the characters up to the end of the first piece of tokens that stands thrice in a row, or −1. */
    static int stop(String text) {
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
}
