package org.substringcomplexity.cli.job;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.HeapAdvice;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.input.Format;
import org.substringcomplexity.input.RecordFiles;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordReader;

/** Takes files' records through a step on all threads, reports those that fail, and counts them. */
final class RecordStream implements AutoCloseable {
    private final RecordFiles files;
    private final Console console;
    private final OrderedWork work;
    private long read;
    private long failed;

    /**
     * A record whose text has been found.
     *
     * @param number from 1 in its file
     * @param header what must stand above the record in another file
     */
    record Item(String file, long number, @Nullable Object id, List<String> values, InputRecord source, byte[] header) {
        /** Returns a new line of output that says which record it is about. */
        Map<String, Object> newLine() {
            Map<String, Object> line = new LinkedHashMap<>();
            line.put("file", file);
            line.put("record", number);
            if (id != null) {
                line.put("id", id);
            }
            return line;
        }
    }

    /** Runs on any thread, and returns what is left to do in order. It throws to refuse the record. */
    interface Step {
        Runnable run(Item item);
    }

    RecordStream(Arguments arguments, Console console) {
        this.console = console;
        files = arguments.recordFiles();
        work = new OrderedWork(arguments.threads);
    }

    void read(Input input, Step step) throws IOException {
        RecordFiles.Opened opened = files.open(input.name(), input.content(), input.isArchive() ? null : input.file());
        String place = input.name() + (opened.format() == Format.PARQUET ? ": row " : ":");
        input.whileIdle(work);
        try (RecordReader reader = opened.records()) {
            byte[] header = reader.header();
            long count = 0;
            for (InputRecord next = reader.next(); next != null; next = reader.next()) {
                InputRecord source = next;
                long number = ++count;
                work.add(
                        source.size(),
                        () -> attempt(place, source, () -> step.run(item(input.name(), number, source, header))));
                input.progress().setRecords(count);
                read++;
            }
        } finally {
            // The records before a fault come out before its message.
            work.finish();
        }
    }

    private Item item(String file, long number, InputRecord source, byte[] header) {
        Map<String, Object> fields = source.fields();
        Object id = fields.get("id");
        boolean printable = id instanceof String || id instanceof Number value && Double.isFinite(value.doubleValue());
        return new Item(file, number, printable ? id : null, files.selector().valuesOf(fields), source, header);
    }

    private Runnable attempt(String place, InputRecord source, OrderedWork.Task task) {
        String problem;
        try {
            return task.run();
        } catch (IllegalArgumentException e) {
            problem = e.getMessage();
        } catch (OutOfMemoryError e) {
            problem = HeapAdvice.ofSize(source.size(), Options.DEFAULT);
        }
        String message = place + source.line() + ": " + problem;
        return () -> {
            failed++;
            console.complain(message);
        };
    }

    /** @param verb what became of the records that did not fail, or of those counted */
    void printCounts(String verb, long count) {
        console.output().flush();
        console.tell(String.format(Locale.ROOT, "%,d records read, %,d %s, %,d failed", read, count, verb, failed));
    }

    void printCounts(String verb) {
        printCounts(verb, read - failed);
    }

    @Override
    public void close() {
        work.close();
    }
}
