package org.substringcomplexity.route;

import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.offline.EarlierMatches;
import org.substringcomplexity.offline.Gaps;
import org.substringcomplexity.offline.Text;

/** Takes any input, in linear time. */
final class SuffixArrayRoute {
    private SuffixArrayRoute() {}

    /** @param work an array as long as the text, which the text does not use */
    static Peak run(Text text, int[] work, PrefixSamples samples, Heap heap) {
        return samples.scan(work, Gaps.NONE, EarlierMatches.findAlphas(text, work, heap), heap);
    }
}
