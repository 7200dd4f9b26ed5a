/** The aggregation, after Becker et al., <i>Sketching and Streaming for Dictionary Compression</i>, DCC 2024. */
@NullMarked
package org.substringcomplexity.elasticsearch.aggregation;

import org.jspecify.annotations.NullMarked;
