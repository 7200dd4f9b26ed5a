package org.substringcomplexity.cli.sketch;

import com.dynatrace.hash4j.distinctcount.UltraLogLog;
import org.substringcomplexity.sketch.WindowHasher;

/** Hashes text into one sketch, on one thread. */
public final class SketchWriter implements WindowHasher.Sink {
    private static final int HASHES_BETWEEN_LOOKS_PER_REGISTER = 64;

    /** A mask that passes more often is mispredicted too often to pay. */
    private static final int FEWEST_MASK_BITS = 3;

    public final Sketch sketch;
    private final WindowHasher hasher;
    private final int precision;

    /**
     * For each counter and register, a bit for each number of leading zeros, up to 7, that has been added. A counter
     * takes nothing else from a hash, so this rules out nearly every one for a fraction of what adding it costs.
     */
    private final byte[][] added;

    /** For each counter, the leading bits that are zero in any new hash, as all registers have had shorter runs. */
    private final long[] masks;

    private final long[] sinceLastLook;

    public SketchWriter(Sketch.Settings settings) {
        sketch = new Sketch(settings);
        hasher = new WindowHasher(settings.sampling(), bytes -> {});
        precision = settings.sampling().precision();
        added = new byte[sketch.counters.length][1 << precision];
        masks = new long[added.length];
        sinceLastLook = new long[added.length];
    }

    /** Adds one whole value, given in UTF-8. */
    public void addValue(byte[] text) {
        sketch.addTotals(1, 0);
        add(text, text.length, text.length);
    }

    /** Adds the symbols before the limit, and the windows that start at them and lie before the end. */
    public void add(byte[] text, int limit, int end) {
        int symbols = 0;
        for (int i = 0; i < limit; i++) {
            symbols += hasher.startsSymbol(text[i]) ? 1 : 0;
        }
        sketch.addTotals(0, symbols);
        int start = 0;
        while (start < limit) {
            start = hasher.hashChunk(text, start, limit, end, this);
        }
    }

    @Override
    public void collect(int lengthIndex, long[] hashes, int count) {
        UltraLogLog counter = sketch.counters[lengthIndex];
        byte[] seen = added[lengthIndex];
        long mask = masks[lengthIndex];
        int registerBits = precision;
        for (int i = 0; i < count; i++) {
            long hash = hashes[i];
            if ((hash & mask) == 0) {
                int register = (int) (hash >>> -registerBits) & seen.length - 1;
                long zeros = 1L << Long.numberOfLeadingZeros(hash << registerBits | 1);
                if ((Byte.toUnsignedLong(seen[register]) & zeros) == 0) {
                    seen[register] |= (byte) zeros;
                    counter.add(hash);
                }
            }
        }
        sinceLastLook[lengthIndex] += count;
        if (sinceLastLook[lengthIndex] > (long) HASHES_BETWEEN_LOOKS_PER_REGISTER << precision) {
            sinceLastLook[lengthIndex] = 0;
            masks[lengthIndex] = maskFor(seen);
        }
    }

    private long maskFor(byte[] seen) {
        int everywhere = 0xFF;
        for (byte runs : seen) {
            everywhere &= runs;
        }
        int bits = Integer.numberOfTrailingZeros(~everywhere);
        return bits < FEWEST_MASK_BITS ? 0 : ~(-1L >>> bits) >>> precision;
    }
}
