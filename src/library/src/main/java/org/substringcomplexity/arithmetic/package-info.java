/** Internal: exact comparisons and hashes. */
@NullMarked
package org.substringcomplexity.arithmetic;

import org.jspecify.annotations.NullMarked;
