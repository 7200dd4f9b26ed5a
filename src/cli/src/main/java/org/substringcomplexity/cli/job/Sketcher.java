package org.substringcomplexity.cli.job;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.cli.console.Input;
import org.substringcomplexity.cli.flags.Arguments;
import org.substringcomplexity.cli.sketch.Sketch;
import org.substringcomplexity.cli.sketch.SketchFile;
import org.substringcomplexity.cli.sketch.SketchWriter;
import org.substringcomplexity.formats.Format;
import org.substringcomplexity.formats.stream.Lookahead;
import org.substringcomplexity.formats.stream.TextDecoder;
import org.substringcomplexity.formats.stream.Utf8Stream;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.sketch.SketchSettings;
import org.substringcomplexity.text.CodePointSink;
import org.substringcomplexity.text.Normalizers;
import org.substringcomplexity.text.NormalizingReader;

/** Makes the sketches of one run, which must all have the same settings, on all threads and in fixed memory. */
final class Sketcher {
    private static final int BLOCK = 1 << 18;
    private static final int MOST_BYTES_PER_SYMBOL = 4;
    private static final Runnable NOTHING = () -> {};

    private final Arguments arguments;
    private final Normalizers normalizers;

    /** Null while they are to be those of the first saved sketch. */
    private Sketch.@Nullable Settings settings;

    /** The writers that no thread is using. There are never more than threads. */
    private final Queue<SketchWriter> idle = new ConcurrentLinkedQueue<>();

    Sketcher(Arguments arguments) {
        this.arguments = arguments;
        normalizers = Sequence.normalizers(arguments.options());
        boolean open =
                !arguments.namesSketchSettings && arguments.files.stream().allMatch(SketchFile::isSketch);
        settings = open ? null : ofArguments();
    }

    private Sketch.Settings ofArguments() {
        return new Sketch.Settings(
                arguments.sketchSettings(), arguments.options().normalize());
    }

    Sketch.Settings settings() {
        return settings == null ? ofArguments() : settings;
    }

    /** Returns whether an input is a saved sketch, even if its bytes would otherwise be read raw. */
    boolean isSaved(Input input) throws IOException {
        return SketchFile.isSketch(bytesOf(input));
    }

    private Lookahead bytesOf(Input input) throws IOException {
        return arguments.reader.readsRawBytes() && !arguments.readsRecords() ? input.raw : input.content();
    }

    /** Returns the sketch of an input as one text, or the one that it holds. */
    Sketch ofFile(Input input) throws IOException {
        if (isSaved(input)) {
            Sketch saved = SketchFile.read(bytesOf(input));
            settings = settings == null ? saved.settings : settings;
            if (!saved.settings.equals(settings)) {
                throw new IOException("a sketch made with other settings, [" + saved.settings + "], cannot go with ["
                        + settings + "]");
            }
            return saved;
        }
        try (OrderedWork work = new OrderedWork(arguments.threads)) {
            try {
                addBlocks(textOf(input), work);
            } finally {
                work.finish();
            }
        } catch (IOException e) {
            idle.clear();
            throw e;
        }
        Sketch sketch = takeAdded();
        sketch.addTotals(1, 0);
        return sketch;
    }

    private InputStream textOf(Input input) throws IOException {
        if (arguments.reader.readsRawBytes()) {
            return input.raw;
        }
        if (Format.isParquet(input.content())) {
            throw new IOException("a Parquet file holds records; add --records");
        }
        Reader text = new TextDecoder(input.content(), arguments.reader.encoding());
        return new Utf8Stream(normalizers.isIdentity() ? text : new NormalizingReader(text, normalizers));
    }

    /** Each block ends with the start of the next, as far as a window can reach. */
    private void addBlocks(InputStream text, OrderedWork work) throws IOException {
        SketchSettings sampling = settings().sampling();
        int overlap = MOST_BYTES_PER_SYMBOL * (sampling.maxK() + 1);
        byte[] carried = {};
        boolean more = true;
        while (more) {
            byte[] block = Arrays.copyOf(carried, BLOCK + 2 * overlap);
            int end = carried.length + text.readNBytes(block, carried.length, block.length - carried.length);
            more = end == block.length;
            int limit = more ? end - overlap : end;
            while (more && sampling.unit() == Options.Unit.CHAR && (block[limit] & 0xC0) == 0x80) {
                limit--;
            }
            int starts = limit;
            carried = Arrays.copyOfRange(block, limit, end);
            // Hashing takes no memory beside the block, so it counts for little of the budget.
            work.add(end / 2, () -> withWriter(writer -> writer.add(block, starts, end)));
        }
    }

    /** Adds a record's values to what {@link #takeAdded} returns. Any thread may call this. */
    Runnable add(List<String> values) {
        return withWriter(writer -> values.forEach(value -> writer.addValue(encode(value))));
    }

    /** Returns the sketch of one record. Any thread may call this. */
    Sketch ofRecord(List<String> values) {
        SketchWriter writer = new SketchWriter(settings());
        values.forEach(value -> writer.addValue(encode(value)));
        return writer.sketch;
    }

    /** Returns all that has been added since the last call. No thread may be adding. */
    Sketch takeAdded() {
        Sketch all = new Sketch(settings());
        for (SketchWriter writer = idle.poll(); writer != null; writer = idle.poll()) {
            all.add(writer.sketch);
        }
        return all;
    }

    private Runnable withWriter(Consumer<SketchWriter> use) {
        SketchWriter writer = Objects.requireNonNullElseGet(idle.poll(), () -> new SketchWriter(settings()));
        use.accept(writer);
        idle.add(writer);
        return NOTHING;
    }

    private byte[] encode(String value) {
        if (normalizers.isIdentity()) {
            return Utf8Stream.encode(value);
        }
        StringBuilder normalized = new StringBuilder(value.length());
        CodePointSink sink = normalizers.into(normalized::appendCodePoint);
        value.codePoints().forEach(sink::accept);
        sink.finish();
        return Utf8Stream.encode(normalized.toString());
    }
}
