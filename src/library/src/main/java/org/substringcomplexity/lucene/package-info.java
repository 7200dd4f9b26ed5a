/** A token filter that keeps δ as tokens pass, and numeric fields for a document. Needs only Lucene. */
@NullMarked
package org.substringcomplexity.lucene;

import org.jspecify.annotations.NullMarked;
