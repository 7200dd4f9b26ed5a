/** The report of a cleaning run, as lines or as a page. */
@NullMarked
package org.substringcomplexity.cli.report;

import org.jspecify.annotations.NullMarked;
