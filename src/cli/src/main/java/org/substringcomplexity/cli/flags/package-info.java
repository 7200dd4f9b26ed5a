/** The flags, their checks, and how they say to read a text. */
@NullMarked
package org.substringcomplexity.cli.flags;

import org.jspecify.annotations.NullMarked;
