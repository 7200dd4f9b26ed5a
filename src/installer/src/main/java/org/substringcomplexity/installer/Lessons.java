package org.substringcomplexity.installer;

import java.util.Map;
import java.util.TreeMap;

/**
 * What a run has learnt that the cluster's state does not show. Each value ends the sentence "It was left alone, as".
 *
 * @param harms how the pipeline would spoil sampled documents, by {@link Index#stream}
 * @param refusals why the server did not take a change, by the index's name
 */
record Lessons(Map<String, String> harms, Map<String, String> refusals) {
    static final String OWN_FIELD = "it has a field " + Layout.TARGET + " of its own, which the values would replace."
            + " Use a pipeline of your own, with another target_field";

    Lessons() {
        this(new TreeMap<>(), new TreeMap<>());
    }
}
