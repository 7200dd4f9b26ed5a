/** What the pages of the command line and of the demo share. */
@NullMarked
package org.substringcomplexity.formats.page;

import org.jspecify.annotations.NullMarked;
