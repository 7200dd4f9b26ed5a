/**
 * What the pages of the command line and of the demo share.
 */
@NullMarked
package org.substringcomplexity.input.page;

import org.jspecify.annotations.NullMarked;
