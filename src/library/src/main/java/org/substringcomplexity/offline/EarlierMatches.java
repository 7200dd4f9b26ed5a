package org.substringcomplexity.offline;

import org.substringcomplexity.memory.Heap;

/**
 * Finds every α, however large, in linear time and with one array beside the result.
 *
 * <p>Of the suffixes that start before a given one, its two neighbours in sorted order share the most with it
 * (Crochemore and Ilie, 2008). They are its neighbours in a list of all suffixes once the later ones are unlinked.
 */
public final class EarlierMatches {
    private static final int NONE = -1;

    private EarlierMatches() {}

    /** Writes each position's α to an array that the text does not use, and returns the largest. */
    public static int findAlphas(Text text, int[] alphas, Heap heap) {
        int length = text.length();
        SuffixArray.sort(text, alphas, heap);
        int[] smaller = heap.newInts(length);
        int largest = NONE;
        for (int slot = 0; slot < length; slot++) {
            smaller[alphas[slot]] = largest;
            largest = alphas[slot];
        }
        int[] larger = alphas;
        larger[largest] = NONE;
        for (int suffix = 0; suffix < length; suffix++) {
            if (smaller[suffix] != NONE) {
                larger[smaller[suffix]] = suffix;
            }
        }
        unlinkFromTheEnd(smaller, larger, length);
        replaceByMatchLengths(text, smaller, larger);
        int largestAlpha = toAlphas(smaller, alphas, length);
        heap.free(smaller);
        return largestAlpha;
    }

    private static void unlinkFromTheEnd(int[] smaller, int[] larger, int length) {
        for (int suffix = length - 1; suffix >= 0; suffix--) {
            if (smaller[suffix] != NONE) {
                larger[smaller[suffix]] = larger[suffix];
            }
            if (larger[suffix] != NONE) {
                smaller[larger[suffix]] = smaller[suffix];
            }
        }
    }

    /** From one suffix to the next, the match on each side shrinks by at most one symbol. */
    private static void replaceByMatchLengths(Text text, int[] smaller, int[] larger) {
        int below = 0;
        int above = 0;
        for (int suffix = 0; suffix < smaller.length; suffix++) {
            below = smaller[suffix] == NONE ? 0 : text.commonLength(smaller[suffix], suffix, Math.max(0, below - 1));
            above = larger[suffix] == NONE ? 0 : text.commonLength(larger[suffix], suffix, Math.max(0, above - 1));
            smaller[suffix] = Math.max(below, above);
        }
    }

    /** The longest repeat that ends at a position starts at the first suffix whose match covers that position. */
    private static int toAlphas(int[] matchLengths, int[] alphas, int length) {
        int start = 0;
        int largest = 0;
        for (int position = 0; position < length; position++) {
            while (start <= position && start + matchLengths[start] <= position) {
                start++;
            }
            alphas[position] = position - start + 2;
            largest = Math.max(largest, alphas[position]);
        }
        return largest;
    }
}
