package org.substringcomplexity.cli.job;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.internal.StoredValue;

/** Prints each record's values. */
public record RecordJob(Arguments arguments, Console console, List<StoredValue> storedValues) implements Runnable {
    public RecordJob(Arguments arguments, Console console) {
        this(arguments, console, StoredValue.listFor(arguments.options()));
    }

    @Override
    public void run() {
        try (RecordPipeline records = new RecordPipeline(arguments, console)) {
            for (String file : arguments.files) {
                console.read(file, true, input -> records.start(input, this::measure));
            }
            records.printCounts();
        }
    }

    /** Serves a file that turns out to hold records, though none were asked for. */
    void runOn(Input input) throws IOException {
        try (RecordPipeline records = new RecordPipeline(arguments, console)) {
            records.start(input, this::measure);
            records.printCounts();
        }
    }

    private Runnable measure(RecordPipeline.Item item) {
        Map<String, Object> line = item.newLine();
        line.putAll(StoredValue.toObject(
                storedValues, StoredValue.measure(arguments.reader.sequenceOf(item.values()), storedValues)));
        byte[] encoded = JsonLines.encode(line);
        return () -> console.output.write(encoded);
    }
}
