/**
 * Internal: the structures of Kucherov and Nekrich, which give δ after every symbol.
 *
 * <p>α is the length of the shortest suffix that occurs nowhere earlier, so the newest symbol brings one new substring
 * of every length from α up. An {@code AlphaSource} turns symbols into α. With H(k) the number of positions whose α is
 * at most k, there are c[k] = H(k) − (k − 1) distinct substrings of length k, and a {@code DeltaTracker} keeps the
 * largest c[k]/k. The amortized algorithm is {@code SuffixTree} with {@code ActiveHull}, and the worst-case one is
 * {@code PrefixArray} with {@code BridgeTree}.
 */
@NullMarked
package org.substringcomplexity.online;

import org.jspecify.annotations.NullMarked;
