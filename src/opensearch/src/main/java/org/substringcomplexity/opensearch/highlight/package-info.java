/** The highlighter. */
@NullMarked
package org.substringcomplexity.opensearch.highlight;

import org.jspecify.annotations.NullMarked;
