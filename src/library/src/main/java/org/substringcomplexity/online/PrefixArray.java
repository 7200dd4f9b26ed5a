package org.substringcomplexity.online;

import java.util.Arrays;
import org.substringcomplexity.memory.Heap;

/**
 * Gives α with no amortization, from the online prefix array: all prefixes of the text, sorted by their reversals.
 *
 * <p>The earlier prefix that shares the longest suffix with a new one is its neighbour in that order. The prefix that
 * sorts just before w·c is v·c, where v is the nearest prefix before w that c follows. That is a rank and a select on
 * the Burrows–Wheeler transform, which takes O(log n) for the first {@value PrefixBlock#CODES} distinct symbols. Any
 * later symbol is placed by a binary search whose comparisons take O(log n) each.
 */
public final class PrefixArray implements AlphaSource {
    private final PrefixTree tree;

    /** The symbols that have a code, in ascending order, and their codes in the same order. */
    private final int[] codedSymbols;

    private final int[] codes;
    private int codeCount;

    /** The length of the text, which also identifies its longest prefix. */
    private int length;

    public PrefixArray(Heap heap) {
        tree = new PrefixTree(heap);
        codedSymbols = heap.newInts(PrefixBlock.CODES);
        codes = heap.newInts(PrefixBlock.CODES);
    }

    @Override
    public int append(int symbol) {
        int left = findLeftNeighbour(symbol);
        int leftOverlap = tree.lastSymbol(left) == symbol ? 1 + tree.overlap(left - 1, length) : 0;
        // The old neighbours overlapped by the smaller of the two new overlaps.
        int rightOverlap = tree.overlapWithNext(left);
        if (leftOverlap == rightOverlap) {
            int right = tree.next(left);
            if (right != PrefixTree.NONE && tree.lastSymbol(right) == symbol) {
                rightOverlap = 1 + tree.overlap(length, right - 1);
            }
        }
        tree.insertAfter(left, ++length, symbol, leftOverlap, rightOverlap);
        return Math.max(leftOverlap, rightOverlap) + 1;
    }

    @Override
    public long steps() {
        return tree.steps();
    }

    private int findLeftNeighbour(int symbol) {
        int code = codeOf(symbol);
        if (code == PrefixBlock.NO_CODE) {
            return tree.lastBefore(symbol, length);
        }
        int earlier = tree.previousFollowedBy(length, code);
        tree.setFollower(length, code);
        return earlier == PrefixTree.NONE ? tree.lastBefore(symbol, PrefixTree.NONE) : earlier + 1;
    }

    private int codeOf(int symbol) {
        int index = Arrays.binarySearch(codedSymbols, 0, codeCount, symbol);
        if (index >= 0) {
            return codes[index];
        }
        if (codeCount == PrefixBlock.CODES) {
            return PrefixBlock.NO_CODE;
        }
        int place = ~index;
        System.arraycopy(codedSymbols, place, codedSymbols, place + 1, codeCount - place);
        System.arraycopy(codes, place, codes, place + 1, codeCount - place);
        codedSymbols[place] = symbol;
        codes[place] = codeCount;
        return codeCount++;
    }
}
