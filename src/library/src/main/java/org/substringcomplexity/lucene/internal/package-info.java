/** Internal: the one path from tokens to symbols, and from values to Lucene fields. */
@NullMarked
package org.substringcomplexity.lucene.internal;

import org.jspecify.annotations.NullMarked;
