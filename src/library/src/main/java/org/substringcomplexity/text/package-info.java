/** Internal: normalization and term numbering, in linear time on any input. */
@NullMarked
package org.substringcomplexity.text;

import org.jspecify.annotations.NullMarked;
