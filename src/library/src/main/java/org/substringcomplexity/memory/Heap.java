package org.substringcomplexity.memory;

import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Allocates arrays, charging each to an account first. An account that throws prevents the allocation.
 *
 * <p>Sizes are upper bounds for any HotSpot object layout, with or without compressed pointers.
 */
public final class Heap {
    /** Bytes of a reference. */
    public static final int REFERENCE = 8;

    /** Bytes of an array's header and padding. */
    private static final int ARRAY_OVERHEAD = 32;

    /** Covers the few fixed-size objects that own the arrays of one computation. */
    private static final int OWNERS = 1024;

    private static final int[] ZEROS = new int[1024];

    private final LongConsumer account;

    /** @param account takes a positive number of bytes before an allocation, and a negative one after a release */
    public Heap(LongConsumer account) {
        this.account = account;
        account.accept(OWNERS);
    }

    public static long sizeOfArray(long length, int bytesPerElement) {
        return ARRAY_OVERHEAD + length * bytesPerElement;
    }

    /** Zeroes the start of an array. On short ones, {@code Arrays.fill} is mostly outside its vector loop. */
    public static void clear(int[] array, int length) {
        for (int from = 0; from < length; from += ZEROS.length) {
            System.arraycopy(ZEROS, 0, array, from, Math.min(ZEROS.length, length - from));
        }
    }

    /** Charges for objects that the caller is about to allocate. */
    public void charge(long bytes) {
        account.accept(bytes);
    }

    /** Takes back a charge for objects that the caller has dropped. */
    public void release(long bytes) {
        account.accept(-bytes);
    }

    public int[] newInts(int length) {
        charge(sizeOfArray(length, Integer.BYTES));
        return new int[length];
    }

    public long[] newLongs(int length) {
        charge(sizeOfArray(length, Long.BYTES));
        return new long[length];
    }

    public char[] newChars(int length) {
        charge(sizeOfArray(length, Character.BYTES));
        return new char[length];
    }

    public byte[] newBytes(int length) {
        charge(sizeOfArray(length, 1));
        return new byte[length];
    }

    /** Returns a copy of the given length. Both arrays are charged while both exist. */
    public int[] resize(int[] array, int length) {
        charge(sizeOfArray(length, Integer.BYTES));
        int[] copy = Arrays.copyOf(array, length);
        free(array);
        return copy;
    }

    /** Returns a copy of the given length. Both arrays are charged while both exist. */
    public byte[] resize(byte[] array, int length) {
        charge(sizeOfArray(length, 1));
        byte[] copy = Arrays.copyOf(array, length);
        release(sizeOfArray(array.length, 1));
        return copy;
    }

    /** Takes back the charge for an array that the caller drops. */
    public void free(int[] array) {
        release(sizeOfArray(array.length, Integer.BYTES));
    }

    /** Takes back the charge for an array that the caller drops. */
    public void free(long[] array) {
        release(sizeOfArray(array.length, Long.BYTES));
    }
}
