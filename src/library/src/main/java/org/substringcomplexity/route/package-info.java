/** Internal: the routes from a whole text to its values, and the choice between them. All give the same values. */
@NullMarked
package org.substringcomplexity.route;

import org.jspecify.annotations.NullMarked;
