/** The ingest processor. */
@NullMarked
package org.substringcomplexity.elasticsearch.ingest;

import org.jspecify.annotations.NullMarked;
