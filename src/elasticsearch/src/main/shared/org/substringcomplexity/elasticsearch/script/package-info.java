/** The script language, for runtime or derived fields, and sorts. */
@NullMarked
package org.substringcomplexity.elasticsearch.script;

import org.jspecify.annotations.NullMarked;
