package org.substringcomplexity.cli.clean;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Loop;
import org.substringcomplexity.input.records.InputRecord;

/**
 * What becomes of a record that is not broken.
 *
 * @param written the record as it is to be written, or null if it is rejected
 * @param reason why it is rejected or trimmed, if it is
 * @param cut the symbols that were cut from it
 */
public record Verdict(
        @Nullable InputRecord written,
        @Nullable Reason reason,
        @Nullable Evidence evidence,
        long cut) {
    /** Why a record does not stay as it is. */
    public enum Reason {
        LOOP,
        DOUBTFUL,
        STUCK,
        KEEP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The loop that decided.
     *
     * @param source the record's own string
     * @param text that string, or what its cuts have left of it
     */
    public record Evidence(String source, String text, Loop loop) {}

    static Verdict rejected(Reason reason, @Nullable Evidence evidence) {
        return new Verdict(null, reason, evidence, 0);
    }
}
