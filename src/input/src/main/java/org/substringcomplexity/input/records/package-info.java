/**
 * What every format of records has in common.
 */
@NullMarked
package org.substringcomplexity.input.records;

import org.jspecify.annotations.NullMarked;
