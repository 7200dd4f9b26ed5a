package org.substringcomplexity.cli.flags;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a cleaning run is to do. */
public final class Cleaning {
    public final boolean drops;
    public final boolean trims;
    public final boolean annotates;
    public final boolean resumes;
    public final boolean overwrites;
    /** The folder for the written records, or null for standard output. */
    public final @Nullable String output;

    public final @Nullable String rejected;
    public final @Nullable String report;
    /** As they were given, with folders. */
    public final List<String> inputs;
    /** The flags that decide what the outputs hold, as marks have them. */
    public final String decisive;

    Cleaning(Flags flags) {
        drops = flags.hasAny(Flag.DROP_LOOPS);
        trims = flags.hasAny(Flag.TRIM_LOOPS);
        annotates = flags.hasAny(Flag.ANNOTATE);
        resumes = flags.hasAny(Flag.RESUME);
        overwrites = flags.hasAny(Flag.OVERWRITE);
        output = flags.value(Flag.OUTPUT);
        rejected = flags.value(Flag.REJECTED);
        report = flags.value(Flag.REPORT);
        inputs = flags.files;
        decisive = flags.decisive();
    }

    public boolean judgesLoops() {
        return drops || trims;
    }

    public List<String> folders() {
        return Stream.of(output, rejected).filter(Objects::nonNull).toList();
    }
}
