/** What the command reads and prints: inputs, lines of output, messages and progress. */
@NullMarked
package org.substringcomplexity.cli.console;

import org.jspecify.annotations.NullMarked;
