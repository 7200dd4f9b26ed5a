package org.substringcomplexity.server.aggregation;

import java.io.IOException;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteArrayDataOutput;
import org.apache.lucene.util.BitUtil;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.Heap;

/**
 * Works on HyperLogLog++ sketches of one precision (Heule, Nunkesser and Hall, EDBT 2013). Their estimates and their
 * layout on the wire are those of the servers' {@code cardinality} aggregation, whose own sketches take several times
 * as long to fill, send and merge.
 *
 * <p>A hash's first bits pick a register, which keeps the highest <em>rank</em>: one more than the zeros that follow
 * those bits. A small sketch is instead a set of <em>codes</em>. A code is a hash's first 25 bits and then a 0 bit.
 * Where those do not show the rank, it is those bits, 6 bits for the rank counted from there, and a 1 bit.
 */
final class HyperLogLogs {
    private static final int CODED_BITS = 25;
    private static final int RANK_BITS = 6;

    /** After so many hashes for each register, few more raise one. */
    private static final int SETTLED = 16;

    /** The object, its empty list and a reference to it. */
    static final int BYTES_OF_NEW_SKETCH = 72;

    private final int precision;
    private final int mostCodes;
    private final LongConsumer account;
    private final ToLongFunction<byte[]> estimator;
    private final CodeSet sets;
    private int[] incoming = {};

    /** It has codes, in any order, until they would take over three quarters of the registers' memory. */
    static final class Sketch {
        private int[] codes = {};
        private byte @Nullable [] registers;

        /** How many hashes the registers have taken, until they are settled. */
        private int taken;

        boolean hasRegisters() {
            return registers != null;
        }
    }

    HyperLogLogs(int precision, LongConsumer account, ToLongFunction<byte[]> estimator) {
        this.precision = precision;
        this.account = account;
        this.estimator = estimator;
        mostCodes = (3 << precision) / 4 / Integer.BYTES;
        sets = new CodeSet(mostCodes, account);
    }

    /** @param likelyFull whether the sketch will probably need registers. It changes only the time. */
    void add(Sketch sketch, long[] hashes, int count, boolean likelyFull) {
        if (sketch.registers == null && likelyFull && sketch.codes.length + count > mostCodes) {
            byte[] trial = registersFrom(sketch.codes);
            addHashes(trial, hashes, count);
            // Each register in use stands for at least one code.
            if (inUse(trial) > mostCodes) {
                keep(sketch, trial);
                return;
            }
            account.accept(-Heap.sizeOfArray(trial.length, 1));
        }
        if (sketch.registers == null) {
            int[] codes = incoming(count);
            for (int i = 0; i < count; i++) {
                codes[i] = codeOf(hashes[i]);
            }
        }
        if (sketch.registers != null || !keepsAsCodes(sketch, count)) {
            byte[] registers = registersOf(sketch);
            if (sketch.taken < SETTLED * registers.length) {
                sketch.taken += count;
                addHashes(registers, hashes, count);
            } else {
                addToSettled(registers, hashes, count);
            }
        }
    }

    /** Does what {@link #addHashes} does, but stores only what changes. That pays once the branch is seldom taken. */
    private void addToSettled(byte[] registers, long[] hashes, int count) {
        int mask = registers.length - 1;
        int bits = precision;
        for (int i = 0; i < count; i++) {
            long turned = Long.rotateLeft(hashes[i], bits);
            int register = (int) turned & mask;
            int zeros = Long.numberOfLeadingZeros(turned | mask);
            if (zeros >= registers[register]) {
                registers[register] = (byte) (zeros + 1);
            }
        }
    }

    private void addHashes(byte[] registers, long[] hashes, int count) {
        int mask = registers.length - 1;
        int bits = precision;
        for (int i = 0; i < count; i++) {
            long turned = Long.rotateLeft(hashes[i], bits);
            int register = (int) turned & mask;
            registers[register] = (byte) Math.max(registers[register], Long.numberOfLeadingZeros(turned | mask) + 1);
        }
    }

    private int codeOf(long hash) {
        int first = (int) (hash >>> -CODED_BITS);
        if ((first & (1 << CODED_BITS - precision) - 1) != 0) {
            return first << 1;
        }
        int rank = Long.numberOfLeadingZeros(hash << CODED_BITS | 1 << CODED_BITS - 1) + 1;
        return (first << RANK_BITS | rank) << 1 | 1;
    }

    private void addCodes(byte[] registers, int[] codes, int count) {
        int spare = CODED_BITS - precision;
        for (int i = 0; i < count; i++) {
            int code = codes[i];
            boolean ranked = (code & 1) != 0;
            int first = code >>> (ranked ? RANK_BITS + 1 : 1);
            int rank = ranked
                    ? spare + (code >>> 1 & (1 << RANK_BITS) - 1)
                    : Integer.numberOfLeadingZeros(first << -spare) + 1;
            registers[first >>> spare] = (byte) Math.max(registers[first >>> spare], rank);
        }
    }

    private int[] incoming(int count) {
        if (count > incoming.length) {
            account.accept((long) Integer.BYTES * (count - incoming.length));
            incoming = new int[count];
        }
        return incoming;
    }

    /** Adds the incoming codes, unless the sketch would then have too many. */
    private boolean keepsAsCodes(Sketch sketch, int count) {
        int[] union = sets.unite(sketch.codes, incoming, count);
        if (union != null) {
            account.accept((long) Integer.BYTES * (union.length - sketch.codes.length));
            sketch.codes = union;
        }
        return union != null;
    }

    /** Turns the sketch into registers, if it has none yet. */
    private byte[] registersOf(Sketch sketch) {
        return sketch.registers != null ? sketch.registers : keep(sketch, registersFrom(sketch.codes));
    }

    private byte[] registersFrom(int[] codes) {
        account.accept(Heap.sizeOfArray(1 << precision, 1));
        byte[] registers = new byte[1 << precision];
        addCodes(registers, codes, codes.length);
        return registers;
    }

    private byte[] keep(Sketch sketch, byte[] registers) {
        account.accept((long) -Integer.BYTES * sketch.codes.length);
        sketch.codes = new int[0];
        sketch.registers = registers;
        return registers;
    }

    /** Counts the registers above 0, eight at a time. No rank has a byte's high bit, so no sum carries. */
    private static int inUse(byte[] registers) {
        int count = 0;
        for (int i = 0; i < registers.length; i += Long.BYTES) {
            count += Long.bitCount(
                    (long) BitUtil.VH_LE_LONG.get(registers, i) + 0x7F7F7F7F7F7F7F7FL & 0x8080808080808080L);
        }
        return count;
    }

    long cardinality(Sketch sketch) {
        byte[] registers = sketch.registers;
        if (registers == null) {
            return linearCount(1 << CODED_BITS, sketch.codes.length);
        }
        // At every precision the paper counts linearly up to here, which needs no slow sum over the registers.
        long linear = linearCount(registers.length, inUse(registers));
        return linear <= 0.6 * registers.length ? linear : estimator.applyAsLong(registers);
    }

    private static long linearCount(int places, int inUse) {
        return Math.round(places * Math.log((double) places / (places - inUse)));
    }

    int sizeOnWire(Sketch sketch) {
        int count = sketch.codes.length;
        int bytesOfCount = (Integer.SIZE - Integer.numberOfLeadingZeros(count | 1) + 6) / 7;
        return 2 + (sketch.registers != null ? sketch.registers.length : bytesOfCount + Integer.BYTES * count);
    }

    /** Writes the precision, and then a 1 and the registers, or a 0 and the codes, counted and big-endian. */
    void write(Sketch sketch, ByteArrayDataOutput out) throws IOException {
        out.writeByte((byte) precision);
        out.writeByte((byte) (sketch.registers == null ? 0 : 1));
        if (sketch.registers != null) {
            out.writeBytes(sketch.registers, 0, sketch.registers.length);
            return;
        }
        out.writeVInt(sketch.codes.length);
        for (int code : sketch.codes) {
            out.writeInt(Integer.reverseBytes(code));
        }
    }

    /** Adds the next sketch that {@link #write} wrote. */
    void merge(Sketch sketch, ByteArrayDataInput in) throws IOException {
        if (in.readByte() != precision) {
            throw new IllegalArgumentException("a sketch to merge does not have the [precision] [" + precision + "]");
        }
        if (in.readByte() != 0) {
            byte[] registers = registersOf(sketch);
            for (int i = 0; i < registers.length; i++) {
                registers[i] = (byte) Math.max(registers[i], in.readByte());
            }
            return;
        }
        int count = in.readVInt();
        int[] codes = incoming(count);
        for (int i = 0; i < count; i++) {
            codes[i] = Integer.reverseBytes(in.readInt());
        }
        if (sketch.registers != null || !keepsAsCodes(sketch, count)) {
            addCodes(registersOf(sketch), codes, count);
        }
    }
}
