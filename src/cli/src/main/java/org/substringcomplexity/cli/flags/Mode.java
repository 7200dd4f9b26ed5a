package org.substringcomplexity.cli.flags;

import java.util.EnumSet;
import java.util.Set;

/** What one run does. Of the modes that its flags ask for, the first in this order is the run's. */
public enum Mode {
    HELP,
    VERSION,
    GUARD,
    DISTANCE,
    ESTIMATE,
    ANNOTATE,
    KEEP,
    LOOPS,
    RECORDS,
    EVERY,
    CURVE,
    FILES;

    static final Set<Mode> WITH_FILES = EnumSet.range(DISTANCE, FILES);
    static final Set<Mode> WITH_RECORDS = EnumSet.range(DISTANCE, RECORDS);
    static final Set<Mode> SKETCHING = EnumSet.of(DISTANCE, ESTIMATE);
    static final Set<Mode> ONLINE = EnumSet.of(EVERY, CURVE);
    static final Set<Mode> WRITING = EnumSet.range(ANNOTATE, LOOPS);

    /** Those that give the values of a whole text, and those that only test such values. */
    static final Set<Mode> GIVING = EnumSet.of(ANNOTATE, RECORDS, FILES);

    static final Set<Mode> TESTING = EnumSet.of(KEEP, LOOPS);

    static Set<Mode> and(Set<Mode> modes, Mode first, Mode... others) {
        Set<Mode> all = EnumSet.of(first, others);
        all.addAll(modes);
        return all;
    }
}
