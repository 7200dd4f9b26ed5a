package org.substringcomplexity.memory;

/**
 * A few arrays that each thread keeps from one short input to the next, as fresh memory is not in the processor's
 * caches. A step of a measurement may use any, and is done with them before the next step. They take at most 560 KB a
 * thread, and the borrower charges for them as for new ones.
 */
public final class Scratch {
    private static final int ARRAYS = 6;

    private static final int LARGEST_KEPT = 20_000;

    private static final ThreadLocal<int[][]> KEPT = new ThreadLocal<>() {
        @Override
        protected int[][] initialValue() {
            return new int[ARRAYS + 1][0];
        }
    };

    private static final int[] ZEROS = new int[1024];

    private Scratch() {}

    /**
     * Zeroes the start of an array. On short ones, {@code Arrays.fill} spends most of its time outside its vector loop.
     */
    public static void clear(int[] array, int length) {
        for (int from = 0; from < length; from += ZEROS.length) {
            System.arraycopy(ZEROS, 0, array, from, Math.min(ZEROS.length, length - from));
        }
    }

    /** Returns one more array, which no step uses, and charges for it. It has at least the length, and any content. */
    public static int[] symbols(int length, Heap heap) {
        heap.charge(Heap.sizeOfArray(length, Integer.BYTES));
        int[] symbols = ints(ARRAYS, length);
        heap.charge((long) Integer.BYTES * (symbols.length - length));
        return symbols;
    }

    /** Returns this thread's array with a number. It has at least the length, and any content. */
    public static int[] ints(int number, int length) {
        if (length > LARGEST_KEPT) {
            return new int[length];
        }
        int[][] kept = KEPT.get();
        if (kept[number].length < length) {
            kept[number] = new int[length];
        }
        return kept[number];
    }
}
