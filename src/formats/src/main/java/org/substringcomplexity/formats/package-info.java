/** Reads files as people save them, for the command line and the tools. */
@NullMarked
package org.substringcomplexity.formats;

import org.jspecify.annotations.NullMarked;
