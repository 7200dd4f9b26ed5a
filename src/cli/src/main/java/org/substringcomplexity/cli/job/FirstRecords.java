package org.substringcomplexity.cli.job;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.NoText;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.reader.WrongShape;

/** Holds an input's records back until one has text, so that an input without any is stopped before it is written. */
final class FirstRecords implements RecordReader {
    private static final int MOST_RECORDS = 1000;
    private static final int MOST_BYTES = 1 << 23;

    private final RecordReader reader;
    private final Queue<InputRecord> held = new ArrayDeque<>();
    private boolean ended;

    /** A fault of the file, which comes after the records before it. */
    private @Nullable IOException fault;

    /** @param command gives the command that reads this input's text at a path */
    FirstRecords(RecordReader reader, TextSelector selector, UnaryOperator<String> command) throws IOException {
        this.reader = reader;
        NoText lack = null;
        long bytes = 0;
        while (held.size() < MOST_RECORDS && bytes < MOST_BYTES) {
            InputRecord record = null;
            try {
                record = reader.next();
            } catch (IOException e) {
                fault = e;
            }
            ended = record == null;
            if (ended) {
                break;
            }
            held.add(record);
            bytes += record.size();
            try {
                selector.requireText(record.fields());
                return;
            } catch (NoText e) {
                lack = lack == null || lack.likeliestPath == null ? e : lack;
            } catch (BrokenRecord | WrongShape | TooLarge | OutOfMemoryError broken) {
                // Its turn for a message comes later.
            }
        }
        if (lack != null && fault == null) {
            String path = lack.likeliestPath;
            throw new IOException("stopped, as none of its first " + held.size() + " records has text: "
                    + lack.getMessage() + (path == null ? "" : "; try: " + command.apply(path)));
        }
    }

    @Override
    public @Nullable InputRecord next() throws IOException {
        if (held.isEmpty() && fault != null) {
            throw fault;
        }
        return held.isEmpty() && !ended ? reader.next() : held.poll();
    }
}
