/** What every format of records has in common. */
@NullMarked
package org.substringcomplexity.formats.records;

import org.jspecify.annotations.NullMarked;
