/** A real Elasticsearch node on loopback. */
@NullMarked
package org.substringcomplexity.tools.node;

import org.jspecify.annotations.NullMarked;
