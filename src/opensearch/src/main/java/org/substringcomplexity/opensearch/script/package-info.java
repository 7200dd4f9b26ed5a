/**
 * The script language, for derived fields and sorts.
 */
@NullMarked
package org.substringcomplexity.opensearch.script;

import org.jspecify.annotations.NullMarked;
