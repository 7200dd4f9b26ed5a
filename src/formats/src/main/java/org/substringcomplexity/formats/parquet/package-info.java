/** Parquet, through its own library and without Hadoop. */
@NullMarked
package org.substringcomplexity.formats.parquet;

import org.jspecify.annotations.NullMarked;
