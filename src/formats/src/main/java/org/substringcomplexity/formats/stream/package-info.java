/** From the bytes of a file to its text: archives and encodings. */
@NullMarked
package org.substringcomplexity.formats.stream;

import org.jspecify.annotations.NullMarked;
