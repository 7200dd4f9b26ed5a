package org.substringcomplexity.server.aggregation;

import java.util.Arrays;

/**
 * Plain registers in front of one sketch that has turned to registers. A hash's first bits pick a register, which keeps
 * only the longest run of zeros that has followed them. So the sketch ends up the same if it is later given, for each
 * register, one hash with that run.
 */
final class RegisterBuffer {
    private final int precision;

    /** For each register, its longest run, or −1 if it has had no hash. A run to the end of a hash counts as 64. */
    private final byte[] runs;

    RegisterBuffer(int precision) {
        this.precision = precision;
        runs = new byte[1 << precision];
        Arrays.fill(runs, (byte) -1);
    }

    /** The products are shifts by the precision, which are slower where the distance is not a constant. */
    void collect(long[] hashes, int count) {
        long registers = runs.length;
        for (int i = 0; i < count; i++) {
            // The mask changes nothing, but spares the bounds check.
            int register = (int) ((hashes[i] >>> Integer.SIZE) * registers >>> Integer.SIZE) & runs.length - 1;
            int run = Long.numberOfLeadingZeros(hashes[i] * registers);
            runs[register] = (byte) Math.max(runs[register], run);
        }
    }

    /** Writes the hashes that stand for a range of registers, and returns how many there are. */
    int toHashes(int from, int to, long[] hashes) {
        int count = 0;
        for (int register = from; register < to; register++) {
            long rest = Long.MIN_VALUE >>> Math.min(runs[register], Long.SIZE - 1);
            hashes[count] = (long) register << -precision | rest >>> precision;
            count += ~runs[register] >>> 31;
        }
        return count;
    }
}
