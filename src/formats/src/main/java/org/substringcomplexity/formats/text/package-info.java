/** One reader of records for each format. */
@NullMarked
package org.substringcomplexity.formats.text;

import org.jspecify.annotations.NullMarked;
