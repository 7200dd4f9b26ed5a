package org.substringcomplexity.cli.job;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.HeapAdvice;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.sketch.Sketch;
import org.substringcomplexity.cli.sketch.SketchFile;
import org.substringcomplexity.distance.Comparand;
import org.substringcomplexity.formats.error.BadUsage;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.memory.TooLarge;

/** Reads each file or record once, and prints the distance of every pair. */
public final class DistanceJob implements Runnable {
    private static final int MOST_INPUTS = 1000;

    private final Arguments arguments;
    private final Console console;
    private final Sketcher sketcher;
    private final boolean estimates;
    private final List<Entry> entries = new ArrayList<>();

    /** A text for exact distances, or a sketch and its δ for estimated ones. */
    private record Entry(
            Object name,
            long size,
            boolean truncated,
            @Nullable Comparand text,
            @Nullable Sketch sketch,
            double delta) {
        static Entry of(Object name, Sequence sequence) {
            return new Entry(name, sequence.length(), sequence.truncated(), sequence.toComparand(), null, 0);
        }

        static Entry of(Object name, Sketch sketch) {
            double delta = sketch.estimate().delta();
            return new Entry(name, 1 << 13, false, null, sketch, delta);
        }

        double distanceTo(Entry other) {
            if (text != null) {
                return text.distanceTo(Objects.requireNonNull(other.text));
            }
            Sketch mine = Objects.requireNonNull(sketch);
            Sketch both = new Sketch(mine.settings).add(mine).add(Objects.requireNonNull(other.sketch));
            return Comparand.distance(both.estimate().delta(), delta, other.delta);
        }
    }

    /** Ends the whole job, and not one input. */
    private static final class TooManyInputs extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public DistanceJob(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        sketcher = new Sketcher(arguments);
        estimates =
                arguments.estimatesDistances(arguments.files.stream().anyMatch(SketchFile::isSketch), console::tell);
    }

    @Override
    public void run() {
        try {
            readAll();
            if (entries.size() < 2) {
                console.complain(
                        "a distance needs two texts, but there " + (entries.isEmpty() ? "is none" : "is only one")
                                + (arguments.readsRecords() ? "" : "; --records compares a file's records"));
            } else {
                printAll();
            }
        } catch (TooManyInputs e) {
            console.complain("more than " + MOST_INPUTS + " texts are refused, because all are held in memory and the"
                    + " pairs grow with the square of their number; compare them in groups");
        } catch (BadUsage | TooLarge e) {
            console.complain(String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError e) {
            entries.clear();
            console.complain("the texts are " + HeapAdvice.ofUnknownSize() + ", or use --estimate");
        }
    }

    private void readAll() {
        if (!arguments.readsRecords() && arguments.files.size() > MOST_INPUTS) {
            throw new TooManyInputs();
        }
        try (RecordPipeline records = new RecordPipeline(arguments, console)) {
            for (String file : arguments.files) {
                console.read(file, true, input -> read(input, records));
            }
            if (arguments.readsRecords()) {
                records.printCounts();
            }
        }
    }

    private void read(Input input, RecordPipeline records) throws IOException {
        if (sketcher.isSaved(input) && !estimates) {
            throw new IOException("a sketch that comes through a pipe needs --estimate");
        }
        if (arguments.readsRecords() && !sketcher.isSaved(input)) {
            records.read(input, item -> {
                Object name = item.id() != null ? item.id() : item.file() + ":" + item.number();
                Entry entry = estimates
                        ? Entry.of(name, sketcher.ofRecord(item.values()))
                        : Entry.of(name, arguments.reader.sequenceOf(item.values()));
                return () -> add(entry);
            });
        } else if (estimates) {
            add(Entry.of(input.name, sketcher.ofFile(input)));
        } else {
            Sequence sequence = arguments.reader.newSequence();
            arguments.reader.read(arguments.reader.readsRawBytes() ? input.raw : input.content(), sequence, () -> {});
            add(Entry.of(input.name, sequence));
        }
    }

    private void add(Entry entry) {
        if (entries.size() == MOST_INPUTS) {
            throw new TooManyInputs();
        }
        entries.add(entry);
    }

    private void printAll() {
        boolean asMatrix = arguments.phylip;
        double[][] matrix = new double[entries.size()][entries.size()];
        try (OrderedWork work = new OrderedWork(arguments.threads)) {
            for (int i = 0; i < entries.size(); i++) {
                for (int j = i + 1; j < entries.size(); j++) {
                    int row = i;
                    int column = j;
                    work.add(entries.get(row).size + entries.get(column).size, () -> {
                        double distance = entries.get(row).distanceTo(entries.get(column));
                        return asMatrix
                                ? () -> matrix[row][column] = distance
                                : () -> printPair(entries.get(row), entries.get(column), distance);
                    });
                }
            }
            work.finish();
        }
        if (asMatrix) {
            Phylip.write(entries.stream().map(entry -> entry.name.toString()).toList(), matrix, console.output);
            entries.stream()
                    .filter(Entry::truncated)
                    .forEach(entry -> console.tell(entry.name + ": was truncated, which the matrix cannot show"));
        }
    }

    private void printPair(Entry a, Entry b, double distance) {
        Map<String, Object> line = new LinkedHashMap<>(Map.of("a", a.name));
        line.put("b", b.name);
        line.put("distance", distance);
        if (estimates) {
            line.put("estimate", true);
        }
        if (a.truncated || b.truncated) {
            line.put("truncated", true);
        }
        console.output.write(line);
    }
}
