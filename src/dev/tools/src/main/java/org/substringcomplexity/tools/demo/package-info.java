/** Indexes documents on a local node, and reports what it answers. */
@NullMarked
package org.substringcomplexity.tools.demo;

import org.jspecify.annotations.NullMarked;
