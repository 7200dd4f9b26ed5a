/** Marks the loops in a hit's text. */
@NullMarked
package org.substringcomplexity.server.highlight;

import org.jspecify.annotations.NullMarked;
