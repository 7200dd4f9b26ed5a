/** The programs behind the scripts. None of them is in the plugin zip or the library jar. */
@NullMarked
package org.substringcomplexity.tools;

import org.jspecify.annotations.NullMarked;
