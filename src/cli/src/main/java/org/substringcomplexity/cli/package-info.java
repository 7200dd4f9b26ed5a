/** The command line. Its options are the interface, and its classes are internal. */
@NullMarked
package org.substringcomplexity.cli;

import org.jspecify.annotations.NullMarked;
