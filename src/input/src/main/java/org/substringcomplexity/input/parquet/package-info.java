/**
 * Parquet, through its own library and without Hadoop.
 */
@NullMarked
package org.substringcomplexity.input.parquet;

import org.jspecify.annotations.NullMarked;
