package org.substringcomplexity.cli.flags;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a cleaning run is to do.
 *
 * @param output the folder for the written records, or null for standard output
 * @param inputs as they were given, with folders
 * @param decisive the flags that decide what the outputs hold, as marks have them
 */
public record Cleaning(
        Loops loops,
        boolean annotates,
        @Nullable String output,
        @Nullable String rejected,
        @Nullable String report,
        Existing existing,
        List<String> inputs,
        String decisive) {
    /** What becomes of a record with a loop. */
    public enum Loops {
        KEEP,
        DROP,
        TRIM
    }

    /** What becomes of an output that exists. */
    public enum Existing {
        REFUSE,
        RESUME,
        OVERWRITE
    }

    Cleaning(Flags flags) {
        this(
                flags.hasAny(Flag.DROP_LOOPS) ? Loops.DROP : flags.hasAny(Flag.TRIM_LOOPS) ? Loops.TRIM : Loops.KEEP,
                flags.hasAny(Flag.ANNOTATE),
                flags.value(Flag.OUTPUT),
                flags.value(Flag.REJECTED),
                flags.value(Flag.REPORT),
                flags.hasAny(Flag.RESUME)
                        ? Existing.RESUME
                        : flags.hasAny(Flag.OVERWRITE) ? Existing.OVERWRITE : Existing.REFUSE,
                flags.files(),
                flags.decisive());
    }

    public List<String> folders() {
        return Stream.of(output, rejected).filter(Objects::nonNull).toList();
    }
}
