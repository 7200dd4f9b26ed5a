/** A real Elasticsearch or OpenSearch node on loopback. */
@NullMarked
package org.substringcomplexity.tools.node;

import org.jspecify.annotations.NullMarked;
