/** Cleaning a corpus: the verdict on each record, and the files that the records go to. */
@NullMarked
package org.substringcomplexity.cli.clean;

import org.jspecify.annotations.NullMarked;
