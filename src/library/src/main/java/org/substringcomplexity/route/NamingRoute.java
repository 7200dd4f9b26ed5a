package org.substringcomplexity.route;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.arithmetic.Fractions;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.offline.AlphaHistogram;
import org.substringcomplexity.offline.Gaps;
import org.substringcomplexity.offline.GramNaming;
import org.substringcomplexity.offline.LongRepeats;
import org.substringcomplexity.offline.RepeatSearch;
import org.substringcomplexity.offline.Text;

/** Names k-grams, a level at a time, until no larger k can matter. */
final class NamingRoute {
    /** Ordinary text that is shorter needs so few levels that looking for long repeats does not pay. */
    private static final int WORTH_A_SEARCH = 2048;

    private NamingRoute() {}

    /** Returns null if that would take more than O(log n) passes. */
    static @Nullable Peak run(Text text, PrefixSamples samples, Heap heap) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(text.length());
        boolean searches = text.length() >= WORTH_A_SEARCH;
        LongRepeats repeats = searches ? RepeatSearch.find(text, heap) : LongRepeats.NONE;
        // The lower the cap, the more positions lie in gaps. This one is enough for most text.
        int lowCap = Math.max(9, bits - 4);
        Peak peak = new RouteMemory(heap).during(attempt -> upTo(lowCap, text, repeats, samples, attempt));
        return peak != null
                ? peak
                : upTo(8 + 2 * bits, text, searches ? repeats : RepeatSearch.find(text, heap), samples, heap);
    }

    /** Returns null if a k above the cap could matter. */
    private static @Nullable Peak upTo(int cap, Text text, LongRepeats repeats, PrefixSamples samples, Heap heap) {
        Gaps gaps = new Gaps(repeats, cap, heap);
        GramNaming naming = new GramNaming(text, gaps, heap);
        int last = climb(naming, text.length(), repeats, samples, cap);
        // A prefix can be more repetitive than the whole, and need further levels.
        while (last <= cap) {
            while (naming.level() < last) {
                naming.refine();
            }
            Peak peak = samples.scan(naming.cappedAlphas(), gaps, naming.level(), heap);
            last = samples.lastCandidateOfPrefixes(repeats, naming.level());
            if (last == naming.level()) {
                return peak;
            }
        }
        return null;
    }

    /** Goes up to the last k that can matter for the whole text, or to the cap, and returns that k. */
    private static int climb(GramNaming naming, int length, LongRepeats repeats, PrefixSamples samples, int cap) {
        int bestCount = naming.count() - samples.uncounted(1);
        int bestK = 1;
        int last = AlphaHistogram.lastCandidate(length, bestCount, bestK);
        while (naming.level() < Math.min(last, cap)) {
            naming.refine();
            int count = naming.count() - samples.uncounted(naming.level());
            if (!Fractions.exceeds(bestCount, bestK, count, naming.level())) {
                bestCount = count;
                bestK = naming.level();
                last = Math.min(last, AlphaHistogram.lastCandidate(length, bestCount, bestK));
            } else if (naming.level() == bestK + 1) {
                last = repeats.tighten(last, naming.level(), length, bestCount, bestK);
            }
        }
        return last;
    }
}
