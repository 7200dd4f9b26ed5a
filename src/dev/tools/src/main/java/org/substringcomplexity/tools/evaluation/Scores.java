package org.substringcomplexity.tools.evaluation;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One signal's suspicions of a non-empty group of texts. A text is flagged when its score is above the threshold. */
final class Scores {
    private final double[] ascending;

    Scores(DoubleStream scores) {
        ascending = scores.sorted().toArray();
    }

    double shareAbove(double threshold) {
        long above = Arrays.stream(ascending).filter(score -> score > threshold).count();
        return (double) above / ascending.length;
    }

    /** Returns the lowest threshold that flags at most the given percentage, which is under 100. */
    double thresholdFlagging(int percent) {
        return ascending[ascending.length - 1 - (int) ((long) ascending.length * percent / 100)];
    }

    /** Returns the chance that one of these outscores one of the others, with a tie counting half: the AUC. */
    double chanceOfOutscoring(Scores others) {
        long halves = 0;
        int below = 0;
        int notAbove = 0;
        for (double score : ascending) {
            while (below < others.ascending.length && others.ascending[below] < score) {
                below++;
            }
            while (notAbove < others.ascending.length && others.ascending[notAbove] <= score) {
                notAbove++;
            }
            halves += (long) below + notAbove;
        }
        return halves / (2.0 * ascending.length * others.ascending.length);
    }
}
