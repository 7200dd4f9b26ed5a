package org.substringcomplexity.cli.job;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.substringcomplexity.Measurement;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.sketch.SketchFile;
import org.substringcomplexity.internal.StoredValue;

/** Prints each record's values, or with {@code --keep} the records that pass. */
public final class RecordJob {
    private static final Runnable NOTHING = () -> {};

    private final Arguments arguments;
    private final Console console;
    private final List<StoredValue> storedValues;
    private long kept;
    private byte[] lastHeader = {};

    public RecordJob(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        storedValues = StoredValue.listFor(arguments.options());
    }

    public void run() {
        try (RecordStream records = new RecordStream(arguments, console)) {
            for (String file : arguments.flags.files()) {
                console.read(file, true, input -> {
                    SketchFile.refuse(input.content());
                    records.read(input, this::measure);
                });
            }
            records.printCounts("kept", kept);
        }
    }

    /** Serves a file that turns out to hold records, though none were asked for. */
    void runOn(Input input) throws IOException {
        try (RecordStream records = new RecordStream(arguments, console)) {
            records.read(input, this::measure);
            records.printCounts("kept", kept);
        }
    }

    private Runnable measure(RecordStream.Item item) {
        Measurement measurement = arguments.reader.sequenceOf(item.values()).measure();
        if (arguments.conditions.isEmpty()) {
            Map<String, Object> line = item.newLine();
            line.putAll(StoredValue.toObject(storedValues, measurement));
            byte[] encoded = JsonLines.encode(line);
            return () -> keep(encoded);
        }
        boolean passes = arguments.conditions.stream().allMatch(condition -> condition.holdsFor(measurement));
        byte[] header = item.header();
        if (!passes) {
            return header.length == 0 ? NOTHING : () -> writeHeader(header);
        }
        byte[] original = item.source().original().get();
        return () -> {
            writeHeader(header);
            keep(original);
        };
    }

    /** Files with the same header share one. */
    private void writeHeader(byte[] header) {
        if (!Arrays.equals(header, lastHeader)) {
            lastHeader = header;
            console.output().write(header);
        }
    }

    private void keep(byte[] lines) {
        kept++;
        console.output().write(lines);
    }
}
