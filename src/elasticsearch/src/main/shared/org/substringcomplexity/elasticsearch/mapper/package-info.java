/** The field type. */
@NullMarked
package org.substringcomplexity.elasticsearch.mapper;

import org.jspecify.annotations.NullMarked;
