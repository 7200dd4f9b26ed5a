/** The command's guesses at a record's texts. They may change, as nothing here is in the plugin's zip. */
@NullMarked
package org.substringcomplexity.guess;

import org.jspecify.annotations.NullMarked;
