/** The script language, which measures a field of the source while a search runs. */
@NullMarked
package org.substringcomplexity.server.script;

import org.jspecify.annotations.NullMarked;
