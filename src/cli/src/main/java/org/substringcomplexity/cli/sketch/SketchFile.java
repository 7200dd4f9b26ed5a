package org.substringcomplexity.cli.sketch;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.substringcomplexity.Options;
import org.substringcomplexity.formats.stream.Archive;
import org.substringcomplexity.formats.stream.Lookahead;
import org.substringcomplexity.sketch.SketchSettings;

/** The stored form of a sketch, as docs/internals/formats.md lays it out. Every later release must read version 1. */
public final class SketchFile {
    /** No text starts so, as its first byte is not UTF-8, and a change of line ends spoils the rest. */
    private static final String MAGIC = "89534353" + "0d0a1a0a";

    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 32;
    private static final List<Options.Unit> UNITS = List.of(Options.Unit.CHAR, Options.Unit.BYTE);
    private static final List<Options.Normalization> NORMALIZATION_BITS =
            List.of(Options.Normalization.NFC, Options.Normalization.LOWERCASE, Options.Normalization.WHITESPACE);

    private SketchFile() {}

    /** Half the magic number is enough, so that a file which is damaged there is not taken for text. */
    public static boolean isSketch(Lookahead content) throws IOException {
        return content.startsWith(MAGIC.substring(0, MAGIC.length() / 2));
    }

    /** Returns false also for a file that cannot be read, whose turn for a message comes later. */
    public static boolean isSketch(String file) {
        if (file.equals("-") || !new File(file).isFile()) {
            return false;
        }
        try (Lookahead content = Archive.open(Path.of(file))) {
            return isSketch(content);
        } catch (IOException e) {
            return false;
        }
    }

    public static void refuse(Lookahead content) throws IOException {
        if (isSketch(content)) {
            throw new IOException("a saved sketch; read it with --estimate, --together or --distance");
        }
    }

    public static Sketch read(InputStream input) throws IOException {
        CRC32 checksum = new CRC32();
        ByteBuffer header = ByteBuffer.wrap(readExactly(input, HEADER_BYTES, checksum));
        if (header.getLong() != HexFormat.fromHexDigitsToLong(MAGIC)) {
            throw damaged("its magic number is wrong");
        }
        int version = Byte.toUnsignedInt(header.get());
        if (version != VERSION) {
            throw new IOException("a sketch of version " + version + ", but this release reads version " + VERSION
                    + "; it is from a later release, or damaged");
        }
        Sketch sketch = new Sketch(readSettings(header));
        sketch.addTotals(header.getLong(), header.getLong());
        for (UltraLogLog counter : sketch.counters) {
            byte[] registers = counter.getState();
            System.arraycopy(readExactly(input, registers.length, checksum), 0, registers, 0, registers.length);
        }
        int expected = (int) checksum.getValue();
        if (ByteBuffer.wrap(readExactly(input, Integer.BYTES, checksum)).getInt() != expected) {
            throw damaged("its checksum is wrong");
        }
        if (input.read() >= 0) {
            throw damaged("more follows its end; give each sketch as a file of its own");
        }
        return sketch;
    }

    private static Sketch.Settings readSettings(ByteBuffer header) throws IOException {
        int unit = Byte.toUnsignedInt(header.get());
        int bits = Byte.toUnsignedInt(header.get());
        Set<Options.Normalization> normalize = EnumSet.noneOf(Options.Normalization.class);
        for (int bit = 0; bit < NORMALIZATION_BITS.size(); bit++) {
            if ((bits >> bit & 1) != 0) {
                normalize.add(NORMALIZATION_BITS.get(bit));
            }
        }
        try {
            return new Sketch.Settings(new SketchSettings(UNITS.get(unit), header.get(), header.getInt()), normalize);
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw damaged("its settings are impossible");
        }
    }

    private static byte[] readExactly(InputStream input, int count, CRC32 checksum) throws IOException {
        byte[] bytes = input.readNBytes(count);
        if (bytes.length < count) {
            throw damaged("it is cut short");
        }
        checksum.update(bytes);
        return bytes;
    }

    private static IOException damaged(String reason) {
        return new IOException("a damaged sketch: " + reason);
    }

    public static byte[] encode(Sketch sketch) {
        SketchSettings sampling = sketch.settings.sampling();
        int bits = sketch.settings.normalize().stream()
                .mapToInt(step -> 1 << NORMALIZATION_BITS.indexOf(step))
                .sum();
        int size = HEADER_BYTES + (sketch.counters.length << sampling.precision()) + Integer.BYTES;
        ByteBuffer bytes = ByteBuffer.allocate(size)
                .putLong(HexFormat.fromHexDigitsToLong(MAGIC))
                .put((byte) VERSION)
                .put((byte) UNITS.indexOf(sampling.unit()))
                .put((byte) bits)
                .put((byte) sampling.precision())
                .putInt(sampling.maxK())
                .putLong(sketch.values)
                .putLong(sketch.length);
        for (UltraLogLog counter : sketch.counters) {
            bytes.put(counter.getState());
        }
        CRC32 checksum = new CRC32();
        checksum.update(bytes.array(), 0, bytes.position());
        return bytes.putInt((int) checksum.getValue()).array();
    }
}
