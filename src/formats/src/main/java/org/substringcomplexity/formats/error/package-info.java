/** What the command refuses, with a type for each meaning. Any other illegal argument is a bug. */
@NullMarked
package org.substringcomplexity.formats.error;

import org.jspecify.annotations.NullMarked;
