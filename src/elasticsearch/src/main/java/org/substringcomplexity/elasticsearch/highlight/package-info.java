/** The highlighter. */
@NullMarked
package org.substringcomplexity.elasticsearch.highlight;

import org.jspecify.annotations.NullMarked;
