package org.substringcomplexity.tools.evaluation;

import java.util.List;
import java.util.Map;
import org.substringcomplexity.LoopGuard;

/** What is kept of one text, with whether the guard and the rule of {@link ExactCopies} stop it in time. */
record LabelledText(String source, String label, Map<Signal, Double> suspicions, boolean guarded, boolean copied) {
    /** @param onset a stop up to this character is no hit. With a negative one, no stop is tried. */
    static LabelledText of(String source, String label, List<String> values, long onset) {
        String text = onset < 0 ? "" : String.join("\n", values);
        LoopGuard guard = new LoopGuard();
        boolean guarded = guard.append(text) && guard.length() > onset;
        return new LabelledText(source, label, Signal.suspicions(values), guarded, ExactCopies.stop(text) > onset);
    }

    double suspicion(Signal signal) {
        return suspicions.get(signal);
    }
}
