package org.substringcomplexity.cli.job;

import java.util.List;
import java.util.function.Consumer;
import org.substringcomplexity.formats.records.PathTally;
import org.substringcomplexity.guess.FoundTexts;
import org.substringcomplexity.reader.Span;

/** Says at which paths a run read text, and at which it did not, from a sample that no thread changes. Thread-safe. */
final class Coverage {
    /** So many of a file's first records count once. After those, one in so many counts for them all. */
    private static final int STRIDE = 251;

    private final PathTally read = new PathTally();
    private final PathTally unread = new PathTally();

    /** @param number the record's, from 1 in its file */
    void add(long number, FoundTexts texts) {
        int weight = number <= STRIDE ? 1 : number % STRIDE == 0 ? STRIDE : 0;
        if (weight > 0) {
            synchronized (this) {
                texts.forEachString(span -> (span.use() == Span.Use.READ ? read : unread)
                        .add(
                                span.place().path(false),
                                (long) weight * span.text().length()));
            }
        }
    }

    /** @param whole whether the records had all their fields, which those of Parquet may not */
    synchronized void sumUp(boolean whole, Consumer<String> notes) {
        long all = read.total() + unread.total();
        if (read.total() > 0 && !(unread.total() == 0 && read.fullest().equals(List.of("text")))) {
            notes.accept("text read: " + read.describe(all));
        }
        if (whole && unread.total() > 0) {
            notes.accept("text not read: " + unread.describe(all));
        }
    }
}
