/** The jobs that the flags choose between, and the threads that they share. */
@NullMarked
package org.substringcomplexity.cli.job;

import org.jspecify.annotations.NullMarked;
