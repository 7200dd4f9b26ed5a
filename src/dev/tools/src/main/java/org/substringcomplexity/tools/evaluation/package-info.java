/** Compares thresholds on labelled text. */
@NullMarked
package org.substringcomplexity.tools.evaluation;

import org.jspecify.annotations.NullMarked;
