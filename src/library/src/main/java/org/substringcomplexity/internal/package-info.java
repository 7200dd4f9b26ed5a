/** Internal: the names of the options and of the stored values, which every adapter shares. */
@NullMarked
package org.substringcomplexity.internal;

import org.jspecify.annotations.NullMarked;
