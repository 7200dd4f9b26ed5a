package org.substringcomplexity.memory;

import java.util.Arrays;

/**
 * A growing table of ints with a fixed number of columns, all zero at first.
 *
 * <p>Rows lie in flat pages, so growth never holds two copies of more than a page, and no array is large enough for
 * the garbage collector to need contiguous regions. The first page starts small and doubles, for short inputs.
 */
public final class IntTable {
    private static final int PAGE_BITS = 12;
    private static final int PAGE_ROWS = 1 << PAGE_BITS;
    private static final int FIRST_ROWS = 64;

    private final Heap heap;
    private final int columns;

    /** Row r, column c is {@code pages[r / PAGE_ROWS][r % PAGE_ROWS * columns + c]}. */
    private int[][] pages;

    private int capacity = FIRST_ROWS;

    public IntTable(int columns, Heap heap) {
        this.heap = heap;
        this.columns = columns;
        heap.charge(Heap.sizeOfArray(1, Heap.REFERENCE));
        pages = new int[][] {heap.newInts(FIRST_ROWS * columns)};
    }

    public int get(int row, int column) {
        return pages[row >>> PAGE_BITS][(row & (PAGE_ROWS - 1)) * columns + column];
    }

    public void set(int row, int column, int value) {
        pages[row >>> PAGE_BITS][(row & (PAGE_ROWS - 1)) * columns + column] = value;
    }

    /** Makes every row up to and including this one usable. */
    public void ensureRow(int row) {
        while (row >= capacity) {
            grow();
        }
    }

    private void grow() {
        if (capacity < PAGE_ROWS) {
            pages[0] = heap.resize(pages[0], 2 * capacity * columns);
            capacity *= 2;
            return;
        }
        int page = capacity >>> PAGE_BITS;
        if (page == pages.length) {
            heap.charge(Heap.sizeOfArray(2L * page, Heap.REFERENCE));
            pages = Arrays.copyOf(pages, 2 * page);
            heap.release(Heap.sizeOfArray(page, Heap.REFERENCE));
        }
        pages[page] = heap.newInts(PAGE_ROWS * columns);
        capacity += PAGE_ROWS;
    }
}
