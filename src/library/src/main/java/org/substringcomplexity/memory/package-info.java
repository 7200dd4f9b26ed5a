/** Internal: primitive storage that reports every allocation before it makes it. */
@NullMarked
package org.substringcomplexity.memory;

import org.jspecify.annotations.NullMarked;
