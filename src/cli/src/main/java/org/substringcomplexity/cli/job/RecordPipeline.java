package org.substringcomplexity.cli.job;

import static org.substringcomplexity.terminal.Terminal.format;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.HeapAdvice;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.sketch.SketchFile;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.RecordFiles;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.guess.FoundTexts;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.reader.WrongShape;

/** Takes files' records through a step on all threads, reports those that fail, and counts them. */
final class RecordPipeline implements AutoCloseable {
    private static final String AS_LINES =
            "each line is taken for a record; --format text takes each file for one text,"
                    + " and --format lines confirms the lines";

    final Arguments arguments;
    final Console console;
    final Problems problems;
    final OrderedWork work;
    private final RecordFiles files;
    private final Coverage coverage;
    private long read;
    private long failed;

    /**
     * A record whose text has been found.
     *
     * @param number from 1 in its file
     */
    record Item(String file, long number, InputRecord source, FoundTexts texts) {
        List<String> values() {
            return texts.values();
        }

        @Nullable
        Object id() {
            Object id = texts.record().get("id");
            boolean number = id instanceof Number value && Double.isFinite(value.doubleValue());
            return id instanceof String || number ? id : null;
        }

        /** Returns a new line of output that says which record it is about. */
        Map<String, Object> newLine() {
            Map<String, Object> line = new LinkedHashMap<>(Map.of("file", file));
            line.put("record", number);
            if (id() != null) {
                line.put("id", id());
            }
            return line;
        }
    }

    /** What to do with each record. */
    interface Step {
        /** Runs on any thread, and returns what is left to do in order. It throws to refuse the record. */
        Runnable run(Item item);

        /** Takes, in order, a record that is broken or was refused. */
        default void failed(Item item, String reason) {}

        /** Takes, in order, a blank line among records that are lines. */
        default void blank(InputRecord line) {}
    }

    RecordPipeline(Arguments arguments, Console console) {
        this(arguments, new Coverage(), console, new Problems(console), new OrderedWork(arguments.threads));
    }

    private RecordPipeline(
            Arguments arguments, Coverage coverage, Console console, Problems problems, OrderedWork work) {
        this.arguments = arguments;
        files = arguments.recordFiles;
        this.coverage = coverage;
        this.console = console;
        this.problems = problems;
        this.work = work;
    }

    /** Returns a stream for another thread, with counts of its own and one of so many shares of the memory. */
    RecordPipeline branch(int shares) {
        return new RecordPipeline(arguments, coverage, console, problems, work.branch(shares));
    }

    RecordFiles.Opened open(Input input) throws IOException {
        SketchFile.refuse(input.content());
        return files.open(input.name, input.content(), input.archive() == null ? input.file() : null);
    }

    /** Returns once every record's step has run. */
    void read(Input input, Step step) throws IOException {
        start(input, step);
        work.finish();
    }

    /** May return while steps are under way, so that small files share the threads. */
    void start(Input input, Step step) throws IOException {
        RecordFiles.Opened opened = open(input);
        try (RecordReader reader = opened.records()) {
            start(input, reader, opened.format(), step);
        }
    }

    void start(Input input, RecordReader reader, Format format, Step step) throws IOException {
        String place = input.name + (format == Format.PARQUET ? ": row " : ":");
        input.whileIdle(work);
        if (reader.guess() != null) {
            console.tell(input.name + ": " + reader.guess());
        }
        RecordReader records =
                new FirstRecords(reader, files.selector(), field -> arguments.commandFor(input.name, field));
        try {
            records.forEach(
                    (source, number) -> {
                        read++;
                        work.add(source.size(), () -> attempt(input.name, place, number, source, step));
                        input.progress.addRecord();
                        if (number == 2 && format == Format.LINES && files.format() == null) {
                            problems.tellOnce(input.name, AS_LINES);
                        }
                    },
                    blank -> work.add(blank.size(), () -> () -> step.blank(blank)));
        } catch (IOException e) {
            // The records before a fault come out before its message.
            work.finish();
            throw e;
        }
    }

    private Runnable attempt(String file, String place, long number, InputRecord source, Step step) {
        String problem;
        Map<String, Object> fields = Map.of();
        boolean found = false;
        try {
            fields = source.fields();
            FoundTexts texts = files.selector().textsOf(fields, problems::remark);
            coverage.add(number, texts);
            found = true;
            return step.run(new Item(file, number, source, texts));
        } catch (BrokenRecord | WrongShape | TooLarge e) {
            problem = String.valueOf(e.getMessage());
        } catch (OutOfMemoryError e) {
            problem = found ? HeapAdvice.ofSize(source.size(), Options.DEFAULT) : HeapAdvice.ofRecord(source.size());
        }
        String reason = problem;
        // Only the id is held until the record's turn.
        Map<String, Object> id = fields.get("id") == null ? Map.of() : Map.of("id", fields.get("id"));
        Item item = new Item(file, number, source, TextSelector.none(id));
        return () -> {
            failed++;
            problems.fail(place + source.line(), reason);
            step.failed(item, reason);
        };
    }

    /** Ends the work, and gives the last messages. */
    void sumUp() {
        work.finish();
        console.output.flush();
        problems.sumUp();
        coverage.sumUp(files.wholeRecords(), console::tell);
    }

    void printCounts() {
        work.finish();
        printCounts(read, read - failed, failed);
    }

    void printCounts(long all, long kept, long broken) {
        sumUp();
        console.tell(format("%,d records read, %,d kept, %,d failed", all, kept, broken));
    }

    @Override
    public void close() {
        work.close();
    }
}
