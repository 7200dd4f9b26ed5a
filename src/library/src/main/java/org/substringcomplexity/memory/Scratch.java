package org.substringcomplexity.memory;

import java.util.Arrays;

/**
 * The uses of a few arrays that each thread keeps from one short input to the next, as fresh memory is not in the
 * processor's caches. The steps of a measurement share the arrays, so each is done with them before the next, and
 * asserts at its end that it still {@linkplain #holds holds} them. They take at most 560 KB a thread, and the borrower
 * charges for them as for new ones.
 */
public enum Scratch {
    // Finding loops.
    LINKS(0),
    LATEST(1),
    FOLDED(2),
    // Numbering symbols.
    NUMBERS(0),
    // Naming grams.
    SLOT_OF(0),
    LABELS(1),
    BEFORE(2),
    REPEAT_LENGTHS(3),
    NAMES(4),
    SPARE(5),
    // The input, which outlasts all steps.
    SYMBOLS(6);

    private static final int ARRAYS = 7;

    private static final int LARGEST_KEPT = 20_000;

    /** After the arrays comes one with the identity hash of each one's holder, which only assertions write and read. */
    private static final ThreadLocal<int[][]> KEPT = new ThreadLocal<>() {
        @Override
        protected int[][] initialValue() {
            int[][] kept = new int[ARRAYS + 1][0];
            kept[ARRAYS] = new int[ARRAYS];
            return kept;
        }
    };

    private static final int[] ZEROS = new int[1024];

    private final int array;

    Scratch(int array) {
        this.array = array;
    }

    /**
     * Zeroes the start of an array. On short ones, {@code Arrays.fill} spends most of its time outside its vector loop.
     */
    public static void clear(int[] array, int length) {
        for (int from = 0; from < length; from += ZEROS.length) {
            System.arraycopy(ZEROS, 0, array, from, Math.min(ZEROS.length, length - from));
        }
    }

    /** Takes {@link #SYMBOLS} with the input's heap as the holder, and charges for it. */
    public static int[] symbols(int length, Heap heap) {
        heap.charge(Heap.sizeOfArray(length, Integer.BYTES));
        int[] symbols = SYMBOLS.take(length, heap);
        heap.charge((long) Integer.BYTES * (symbols.length - length));
        return symbols;
    }

    /** Takes this thread's array from whoever held it. It has at least the length, and any content. */
    public int[] take(int length, Object holder) {
        if (length > LARGEST_KEPT) {
            return new int[length];
        }
        int[][] kept = KEPT.get();
        if (kept[array].length < length) {
            kept[array] = new int[length];
        }
        assert (kept[ARRAYS][array] = System.identityHashCode(holder)) != 0;
        return kept[array];
    }

    /** Returns whether no other holder has taken any of these arrays since this one did. */
    public static boolean holds(Object holder, int[]... arrays) {
        int[][] kept = KEPT.get();
        for (int[] used : arrays) {
            int index = Arrays.asList(kept).indexOf(used);
            if (index >= 0 && kept[ARRAYS][index] != System.identityHashCode(holder)) {
                return false;
            }
        }
        return true;
    }
}
