package org.substringcomplexity.text;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.substringcomplexity.arithmetic.Mersenne61;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.PagedInts;
import org.substringcomplexity.memory.TooLarge;

/**
 * Numbers terms 1, 2, 3, … in order of first appearance.
 *
 * <p>Lucene's {@code BytesRefHash} would do the job, but it limits a term's length, and its hash has collisions that
 * hold for every seed. This hash is a polynomial at a random point, so no document can be made to collide.
 */
public final class TermDictionary {
    /** As many decimal digits as always fit a long, with room for a difference. */
    public static final int MOST_DIGITS = 18;

    /** Term t is pool[END of t − 1, END of t). */
    private static final int END = 0;

    private static final int HASH = 1;
    private static final int NEXT_IN_BUCKET = 2;
    private static final int COLUMNS = 3;
    private static final int BYTES_PER_COEFFICIENT = 7;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

    private final long point = ThreadLocalRandom.current().nextLong(Mersenne61.PRIME);
    private final Heap heap;
    private final PagedInts terms;
    private byte[] pool;

    /** The first term of each chain, or 0. The length is a power of two, and at least size. */
    private int[] buckets;

    private int size;

    public TermDictionary(Heap heap) {
        this.heap = heap;
        terms = new PagedInts(heap);
        pool = heap.newBytes(512);
        buckets = heap.newInts(64);
    }

    /** Returns how many terms have a number. */
    public int size() {
        return size;
    }

    /** Returns the number of a term, giving it the next one if it is new. */
    public int numberOf(byte[] bytes, int offset, int length) {
        int hash = hash(bytes, offset, length);
        for (int term = buckets[hash & (buckets.length - 1)]; term != 0; term = get(term, NEXT_IN_BUCKET)) {
            if (get(term, HASH) == hash
                    && Arrays.equals(pool, get(term - 1, END), get(term, END), bytes, offset, offset + length)) {
                return term;
            }
        }
        return add(bytes, offset, length, hash);
    }

    /** Returns the value of the last 18 digits of a term that is all ASCII digits, or −1 for any other term. */
    public long digitsOf(int term) {
        int start = get(term - 1, END);
        int end = get(term, END);
        long value = 0;
        for (int i = start; i < end; i++) {
            if (pool[i] < '0' || pool[i] > '9') {
                return -1;
            }
            value = i < end - MOST_DIGITS ? 0 : 10 * value + (pool[i] - '0');
        }
        return start == end ? -1 : value;
    }

    private int add(byte[] bytes, int offset, int length, int hash) {
        int start = get(size, END);
        long end = (long) start + length;
        if (end > LARGEST_ARRAY) {
            throw TooLarge.of("the distinct terms of one input must take less than 2 GB");
        }
        if (end > pool.length) {
            pool = heap.resize(pool, (int) Math.min(LARGEST_ARRAY, end + end / 2));
        }
        if (size == buckets.length) {
            int[] old = buckets;
            buckets = heap.newInts(2 * size);
            heap.free(old);
            for (int term = 1; term <= size; term++) {
                chain(term);
            }
        }
        terms.ensureIndex((size + 2) * COLUMNS);
        System.arraycopy(bytes, offset, pool, start, length);
        set(++size, END, (int) end);
        set(size, HASH, hash);
        chain(size);
        return size;
    }

    private void chain(int term) {
        int bucket = get(term, HASH) & (buckets.length - 1);
        set(term, NEXT_IN_BUCKET, buckets[bucket]);
        buckets[bucket] = term;
    }

    private int get(int term, int column) {
        return terms.get(term * COLUMNS + column);
    }

    private void set(int term, int column, int value) {
        terms.set(term * COLUMNS + column, value);
    }

    private int hash(byte[] bytes, int offset, int length) {
        long hash = length;
        int index = offset;
        while (index < offset + length) {
            long coefficient = 0;
            for (int end = Math.min(offset + length, index + BYTES_PER_COEFFICIENT); index < end; index++) {
                coefficient = coefficient << Byte.SIZE | Byte.toUnsignedInt(bytes[index]);
            }
            hash = Mersenne61.multiplyAdd(hash, point, coefficient);
        }
        // One more multiplication, so that the last bytes also reach the low bits through the random point.
        return (int) Mersenne61.multiplyAdd(hash, point, 0);
    }
}
