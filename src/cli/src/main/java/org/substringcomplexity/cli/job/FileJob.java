package org.substringcomplexity.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.console.Console;
import org.substringcomplexity.cli.console.HeapAdvice;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.sketch.SketchFile;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.internal.Sequence;

/** Measures each file as one text, and goes on after one that fails. */
public record FileJob(Arguments arguments, Console console) implements Runnable {

    @Override
    public void run() {
        for (String file : arguments.files) {
            console.read(file, arguments.every == 0, this::measureOrAdvise);
        }
    }

    private void measureOrAdvise(Input input) throws IOException {
        boolean raw = arguments.reader.readsRawBytes();
        if (!raw) {
            SketchFile.refuse(input.content());
        }
        if (!raw && Format.isParquet(input.content())) {
            if (arguments.every + arguments.curve > 0) {
                throw new IOException("a Parquet file holds records, and no single text");
            }
            new RecordJob(arguments, console).runOn(input);
            return;
        }
        Runnable lastStep;
        try {
            lastStep = measure(input, raw ? input.raw : input.content());
        } catch (OutOfMemoryError e) {
            // Everything that the input took became garbage when measure() ended.
            throw new IOException(advice(input, raw), e);
        }
        input.progress.close();
        lastStep.run();
        if (!raw && arguments.every == 0) {
            hintAtRecords(input, arguments, console);
        }
    }

    private Runnable measure(Input input, InputStream bytes) throws IOException {
        Options options = arguments.options();
        Printout printout;
        if (arguments.every > 0) {
            printout = new Printout.Running(options, arguments.namesProperties, arguments.every, console.output);
        } else if (arguments.curve > 0) {
            printout = new Printout.Curve(input.name, options, arguments.curve, console.output);
        } else {
            printout = new Printout.Summary(input.name, options, arguments.threads, console.output);
        }
        Sequence sequence = arguments.reader.newSequence();
        Path file = input.file();
        if (printout instanceof Printout.Summary && arguments.reader.readsRawBytes() && file != null) {
            // Spares the buffer its growth.
            sequence.expect((int) Math.min(Files.size(file), Integer.MAX_VALUE));
        }
        arguments.reader.read(bytes, sequence, () -> printout.update(sequence));
        input.progress.startMeasuring();
        return printout.finish(sequence);
    }

    private String advice(Input input, boolean raw) throws IOException {
        Path file = input.file();
        boolean online = arguments.every > 0 || arguments.curve > 0;
        String otherwise = online || arguments.options().loop() ? "" : ", or use --estimate";
        if (file == null) {
            return HeapAdvice.ofUnknownSize() + otherwise;
        }
        long size = Files.size(file);
        if (!raw && input.archive() != null) {
            try (InputStream again = Archive.open(file)) {
                size = 0;
                byte[] chunk = new byte[1 << 16];
                for (int count = 0; count >= 0 && size < arguments.options().maxLength(); count = again.read(chunk)) {
                    size += count;
                }
            }
        }
        Options options = arguments.options();
        boolean amortized = online && options.algorithm() == Options.Algorithm.AUTO;
        return HeapAdvice.ofSize(size, amortized ? options.withAlgorithm(Options.Algorithm.AMORTIZED) : options)
                + otherwise;
    }

    /** Says so if a file that was read as one text looks like records. */
    static void hintAtRecords(Input input, Arguments arguments, Console console) throws IOException {
        String start = new String(input.content().seen(), UTF_8).replace("\uFEFF", "");
        Format format = Format.of(input.name, start, arguments.recordFiles.selector());
        if (format != Format.LINES) {
            console.tell(input.name + ": looks like " + format + ", and was measured as one text; --records measures "
                    + (format == Format.SUBTITLES ? "only the cues" : "each record"));
        }
    }
}
