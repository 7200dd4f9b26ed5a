/**
 * Frozen: this package is in the plugin's zip, and stored values depend on which texts it finds, and in which order.
 * {@code GoldenTextsTest} holds it to that. A rule that may change belongs in {@code org.substringcomplexity.guess}.
 */
@NullMarked
package org.substringcomplexity.reader;

import org.jspecify.annotations.NullMarked;
