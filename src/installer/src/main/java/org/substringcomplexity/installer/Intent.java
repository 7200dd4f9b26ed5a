package org.substringcomplexity.installer;

import java.util.Set;

/** What a run does besides a plain install, or in its place. Each is the option of its name. */
enum Intent {
    OVERWRITE,
    ATTACH,
    BACKFILL,
    UNINSTALL,
    ALLOW_ROUNDING;

    /** Returns whether a run is to give values to the documents of existing indices. */
    static boolean touchIndices(Set<Intent> intents) {
        return intents.contains(ATTACH) || intents.contains(BACKFILL);
    }
}
