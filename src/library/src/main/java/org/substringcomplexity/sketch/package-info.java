/** What every estimate of δ shares: the sampled lengths, and the hashes of their windows. */
@NullMarked
package org.substringcomplexity.sketch;

import org.jspecify.annotations.NullMarked;
