package org.substringcomplexity.route;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.offline.Gaps;
import org.substringcomplexity.offline.LongRepeats;
import org.substringcomplexity.offline.RepeatSearch;
import org.substringcomplexity.offline.SuffixPartition;
import org.substringcomplexity.offline.Text;

/** Copies a long text into bytes, which frees the symbols' array for the work, and partitions its positions. */
final class ByteRoute {
    private ByteRoute() {}

    /** Returns null, and leaves the view of the symbols valid, if too many are distinct. */
    static @Nullable Peak run(Text view, int[] symbols, PrefixSamples samples, int threads, Heap heap) {
        Text text = view.inBytes(heap);
        if (text == null) {
            return null;
        }
        int cap = SuffixPartition.CAP;
        RouteMemory steps = new RouteMemory(heap);
        if (steps.during(step -> SuffixPartition.findAlphas(text, cap, symbols, threads, step))) {
            Peak peak = samples.scan(symbols, Gaps.NONE, cap, heap);
            if (samples.lastCandidate(LongRepeats.NONE, cap) <= cap
                    || steps.during(step -> samples.lastCandidate(RepeatSearch.find(text, step), cap)) <= cap) {
                return peak;
            }
        }
        return SuffixArrayRoute.run(text, symbols, samples, heap);
    }
}
