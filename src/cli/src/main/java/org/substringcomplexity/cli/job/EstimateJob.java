package org.substringcomplexity.cli.job;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.console.JsonLines;
import org.substringcomplexity.cli.console.PendingFile;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.sketch.Sketch;
import org.substringcomplexity.cli.sketch.SketchFile;
import org.substringcomplexity.terminal.Terminal;

/** Prints an estimate for each file or record, or one for all of them, and can save the sketch. */
public final class EstimateJob implements Runnable {
    private final Arguments arguments;
    private final Console console;
    private final Sketcher sketcher;

    /** All the inputs so far, if one sketch is wanted. */
    private @Nullable Sketch all;

    public EstimateJob(Arguments arguments, Console console) {
        this.arguments = arguments;
        this.console = console;
        sketcher = new Sketcher(arguments);
    }

    @Override
    public void run() {
        String target = arguments.saveSketch;
        if (target != null && !mayWrite(target)) {
            return;
        }
        boolean whole = !console.hasComplained();
        try (RecordPipeline records = new RecordPipeline(arguments, console)) {
            for (String file : arguments.files) {
                whole &= console.read(file, true, input -> read(input, records));
            }
            if (arguments.together && whole && all != null) {
                console.output.write(all.describeIn(new LinkedHashMap<>()));
            }
            if (arguments.readsRecords()) {
                records.printCounts();
            }
        }
        if (!whole && (arguments.together || target != null)) {
            console.complain("an input could not be read whole, so there is no result");
        } else if (target != null && all != null) {
            save(all, target);
        }
    }

    /** Checked before hours of reading, and so that a slip of the arguments replaces no data. */
    private boolean mayWrite(String target) {
        File file = new File(target).getAbsoluteFile();
        if (file.exists() && !(file.isFile() && file.length() == 0) && !SketchFile.isSketch(file.getPath())) {
            console.complain(target + ": exists and is not a sketch, so it is not replaced");
        } else if (!file.getParentFile().isDirectory() || !file.getParentFile().canWrite()) {
            console.complain(target + ": its folder does not exist, or cannot be written");
        }
        return !console.hasComplained();
    }

    private void read(Input input, RecordPipeline records) throws IOException {
        if (!arguments.readsRecords() || sketcher.isSaved(input)) {
            boolean text = !sketcher.isSaved(input) && !arguments.reader.readsRawBytes();
            Sketch sketch = sketcher.ofFile(input);
            merge(sketch);
            if (!arguments.together) {
                console.output.write(sketch.describeIn(new LinkedHashMap<>(Map.of("file", input.name))));
            }
            if (text) {
                FileJob.hintAtRecords(input, arguments, console);
            }
        } else if (arguments.together) {
            try {
                records.read(input, item -> sketcher.add(item.values()));
            } finally {
                merge(sketcher.takeAdded());
            }
        } else {
            records.read(input, item -> {
                byte[] line = JsonLines.encode(sketcher.ofRecord(item.values()).describeIn(item.newLine()));
                return () -> console.output.write(line);
            });
        }
    }

    private void merge(Sketch sketch) {
        if (arguments.together || arguments.saveSketch != null) {
            all = (all == null ? new Sketch(sketch.settings) : all).add(sketch);
        }
    }

    private void save(Sketch sketch, String target) {
        try {
            PendingFile.replace(Path.of(target), Path.of(target), SketchFile.encode(sketch));
        } catch (IOException e) {
            console.complain(target + ": could not save the sketch: " + Terminal.reason(e));
        }
    }
}
