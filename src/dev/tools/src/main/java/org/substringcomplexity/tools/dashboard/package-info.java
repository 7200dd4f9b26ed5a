/** Writes the importable dashboards from their sources. */
@NullMarked
package org.substringcomplexity.tools.dashboard;

import org.jspecify.annotations.NullMarked;
