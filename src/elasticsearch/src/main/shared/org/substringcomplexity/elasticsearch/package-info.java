/** Internal: the plugin. */
@NullMarked
package org.substringcomplexity.elasticsearch;

import org.jspecify.annotations.NullMarked;
