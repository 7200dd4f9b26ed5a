/** Internal: faster ways to α and δ for a text that is known in full. {@code online} defines α. */
@NullMarked
package org.substringcomplexity.offline;

import org.jspecify.annotations.NullMarked;
