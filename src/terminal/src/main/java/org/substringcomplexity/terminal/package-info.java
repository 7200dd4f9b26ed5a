/** Keeps users' text from acting on a terminal, for every program that prints some. */
@NullMarked
package org.substringcomplexity.terminal;

import org.jspecify.annotations.NullMarked;
