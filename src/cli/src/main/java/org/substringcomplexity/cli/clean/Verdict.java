package org.substringcomplexity.cli.clean;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.OutputRecord;
import org.substringcomplexity.guess.Judge;

/**
 * What becomes of a record that is not broken.
 *
 * @param written the record as it is to be written, or null if it is rejected
 * @param reason why it is rejected or trimmed, if it is
 * @param evidence the loop that decided
 */
public record Verdict(
        @Nullable OutputRecord written,
        @Nullable Reason reason,
        Judge.@Nullable Finding evidence,
        List<Judge.Edit> edits) {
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

    /** Returns the symbols that were cut. */
    public long cut() {
        return edits.stream().mapToLong(edit -> edit.gone().cardinality()).sum();
    }

    static Verdict rejected(Reason reason, Judge.@Nullable Finding evidence) {
        return new Verdict(null, reason, evidence, List.of());
    }
}
