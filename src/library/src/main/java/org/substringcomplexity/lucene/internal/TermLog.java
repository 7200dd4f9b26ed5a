package org.substringcomplexity.lucene.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.lucene.util.BytesRef;
import org.substringcomplexity.memory.Heap;

/**
 * Terms in order, each after its length: one byte, or {@link #LONG} and four more. So two stretches of whole terms are
 * equal if their bytes are.
 */
final class TermLog {
    private static final int LONG = 0xFF;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** Room for a length, and for a whole long after a term's last byte. */
    private static final int SLACK = 1 + Integer.BYTES + Long.BYTES;

    private final Heap heap;
    private byte[] bytes;
    private int size;
    private long lastHash;

    TermLog(int capacity, Heap heap) {
        this.heap = heap;
        bytes = heap.newBytes(capacity);
    }

    int size() {
        return size;
    }

    private void makeRoom(int length) {
        if (length + SLACK > bytes.length - size) {
            bytes = heap.resize(bytes, size + length + SLACK + (size < 1 << 14 ? 3 * size : size / 2));
        }
    }

    /**
     * Adds a term of at most eight ASCII characters, and returns false for any other. A loop over the term's own length
     * would end in a branch that the processor cannot predict.
     */
    boolean addShort(char[] term, int length) {
        if (length > Long.BYTES || term.length < Long.BYTES) {
            return false;
        }
        long even = term[0] | (long) term[2] << 16 | (long) term[4] << 32 | (long) term[6] << 48;
        long odd = term[1] | (long) term[3] << 16 | (long) term[5] << 32 | (long) term[7] << 48;
        // What an earlier term left in the buffer may send this one the long way, which gives the same.
        if (((even | odd) & 0xFF80_FF80_FF80_FF80L) != 0) {
            return false;
        }
        makeRoom(0);
        long packed = startOf(even | odd << Byte.SIZE, length);
        bytes[size] = (byte) length;
        LONGS.set(bytes, size + 1, packed);
        size += 1 + length;
        lastHash = mixed(0, packed);
        return true;
    }

    /** Returns the first so many bytes, from none to all eight. */
    private static long startOf(long word, int count) {
        return word & ~(-1L << (4 * count) << (4 * count));
    }

    private static long mixed(long hash, long word) {
        return (Long.rotateLeft(hash, Integer.SIZE) + word + 1) * 0x9E3779B97F4A7C15L;
    }

    void add(BytesRef term) {
        makeRoom(term.length);
        bytes[size++] = (byte) Math.min(term.length, LONG);
        if (term.length >= LONG) {
            INTS.set(bytes, size, term.length);
            size += Integer.BYTES;
        }
        System.arraycopy(term.bytes, term.offset, bytes, size, term.length);
        size += term.length;
        lastHash = mixed(0, startOf((long) LONGS.get(bytes, size - term.length), Math.min(term.length, Long.BYTES)));
        for (int at = size - term.length + Long.BYTES; at < size; at += Long.BYTES) {
            lastHash = mixed(lastHash, startOf((long) LONGS.get(bytes, at), Math.min(size - at, Long.BYTES)));
        }
    }

    /** Returns about how many characters and separators the terms from an offset on have. */
    int charactersFrom(int from) {
        int count = 0;
        for (int at = from; at < size; at++) {
            count += (bytes[at] & 0xC0) == 0x80 ? 0 : 1;
        }
        return count;
    }

    void clear() {
        size = 0;
    }

    /** Hands over the terms from an offset on, in one reused reference, and returns the offset after them. */
    int replay(int from, Consumer<BytesRef> consumer) {
        BytesRef term = new BytesRef(bytes, 0, 0);
        for (int at = from; at < size; at = term.offset + term.length) {
            int length = Byte.toUnsignedInt(bytes[at]);
            term.offset = at + (length == LONG ? 1 + Integer.BYTES : 1);
            term.length = length == LONG ? (int) INTS.get(bytes, at + 1) : length;
            consumer.accept(term);
        }
        return size;
    }

    /** Returns a hash of the last term. It is quick, and gives no guarantee against collisions. */
    int lastHash() {
        return (int) (lastHash >>> Integer.SIZE);
    }

    /** Returns whether the bytes from an offset to the end also stand at an earlier one. */
    boolean repeats(int from, int earlier) {
        return Arrays.equals(bytes, from, size, bytes, earlier, earlier + size - from);
    }
}
