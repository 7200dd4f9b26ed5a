package org.substringcomplexity.tools.evaluation;

import java.util.Map;

/** What is kept of one text. */
record LabelledText(String source, String label, Map<Signal, Double> suspicions) {
    double suspicion(Signal signal) {
        return suspicions.get(signal);
    }
}
