/** The sketch behind estimates, and its file. */
@NullMarked
package org.substringcomplexity.cli.sketch;

import org.jspecify.annotations.NullMarked;
