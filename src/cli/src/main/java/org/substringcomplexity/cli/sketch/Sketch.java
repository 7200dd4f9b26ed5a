package org.substringcomplexity.cli.sketch;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.NamedOption;
import org.substringcomplexity.sketch.Estimate;
import org.substringcomplexity.sketch.SketchSettings;

/**
 * A distinct counter for each sampled length. Its state depends only on the set of windows that it has seen, so neither
 * order, threads nor merging changes an estimate. Not thread-safe.
 */
public final class Sketch {
    public final Settings settings;
    private final int[] lengths;
    public final UltraLogLog[] counters;
    long values;
    long length;

    /** What sketches must share in order to merge. */
    public record Settings(SketchSettings sampling, Set<Options.Normalization> normalize) {
        @Override
        public String toString() {
            List<String> names =
                    normalize.stream().sorted().map(NamedOption::key).toList();
            return "--unit " + NamedOption.key(sampling.unit()) + " --precision " + sampling.precision() + " --max-k "
                    + sampling.maxK() + (names.isEmpty() ? "" : " --normalize " + String.join(",", names));
        }
    }

    public Sketch(Settings settings) {
        this.settings = settings;
        lengths = settings.sampling.lengths();
        counters = new UltraLogLog[lengths.length];
        Arrays.setAll(counters, i -> UltraLogLog.create(settings.sampling.precision()));
    }

    public void addTotals(long moreValues, long moreSymbols) {
        values += moreValues;
        length += moreSymbols;
    }

    public Sketch add(Sketch other) {
        for (int i = 0; i < counters.length; i++) {
            counters[i].add(other.counters[i]);
        }
        addTotals(other.values, other.length);
        return this;
    }

    /** No length has more distinct windows than there are symbols, whatever a counter says. */
    public Estimate estimate() {
        return Estimate.of(
                values, length, lengths, i -> Math.min(length, Math.round(counters[i].getDistinctCountEstimate())));
    }

    /** Adds the estimate's keys to a line of output. */
    public Map<String, Object> describeIn(Map<String, Object> line) {
        Estimate estimate = estimate();
        line.put("delta", estimate.delta());
        line.put("k", estimate.k());
        line.put("length", estimate.length());
        line.put("ratio", estimate.ratio());
        line.put("lower_bound", estimate.isLowerBound(settings.sampling));
        line.put("estimate", true);
        return line;
    }
}
