/** JSON, HTTP and the frame of a command, which the other tools use too. */
@NullMarked
package org.substringcomplexity.installer.support;

import org.jspecify.annotations.NullMarked;
