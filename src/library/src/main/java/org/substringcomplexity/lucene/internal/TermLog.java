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

    /** Room for a length, and for {@link #hash} to read whole longs. */
    private static final int SLACK = 1 + Integer.BYTES + Long.BYTES;

    private final Heap heap;
    private byte[] bytes;
    private int size;

    TermLog(Heap heap) {
        this.heap = heap;
        bytes = heap.newBytes(1280);
    }

    int size() {
        return size;
    }

    void add(BytesRef term) {
        if (term.length + SLACK > bytes.length - size) {
            bytes = heap.resize(bytes, size + term.length + SLACK + (size < 1 << 16 ? 3 * size : size / 2));
        }
        bytes[size++] = (byte) Math.min(term.length, LONG);
        if (term.length >= LONG) {
            INTS.set(bytes, size, term.length);
            size += Integer.BYTES;
        }
        System.arraycopy(term.bytes, term.offset, bytes, size, term.length);
        size += term.length;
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

    /** Hashes the bytes from an offset to the end. It is quick, and gives no guarantee against collisions. */
    int hash(int from, long multiplier) {
        long hash = 0;
        int at = from;
        for (; size - at > Long.BYTES; at += Long.BYTES) {
            hash = Long.rotateLeft((hash + (long) LONGS.get(bytes, at)) * multiplier, 29);
        }
        long last = (long) LONGS.get(bytes, at) << (Byte.SIZE * (Long.BYTES - (size - at)));
        return (int) (((hash + (last ^ (last >>> Integer.SIZE))) * multiplier) >>> Integer.SIZE);
    }

    /** Returns whether the bytes from an offset to the end also stand at an earlier one. */
    boolean repeats(int from, int earlier) {
        return Arrays.equals(bytes, from, size, bytes, earlier, earlier + size - from);
    }
}
