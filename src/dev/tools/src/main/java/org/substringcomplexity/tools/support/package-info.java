/** Users' files and progress, as all the tools use them. */
@NullMarked
package org.substringcomplexity.tools.support;

import org.jspecify.annotations.NullMarked;
