/**
 * What differs between the servers, and between their releases.
 */
@NullMarked
package org.substringcomplexity.elasticsearch.compat;

import org.jspecify.annotations.NullMarked;
