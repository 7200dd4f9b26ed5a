/** Internal: what all adapters share: symbols, their measuring, and the names of options and stored values. */
@NullMarked
package org.substringcomplexity.internal;

import org.jspecify.annotations.NullMarked;
