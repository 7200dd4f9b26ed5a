/**
 * What differs between Elasticsearch 8 and 9. Each has a source folder with the same class names.
 */
@NullMarked
package org.substringcomplexity.elasticsearch.compat;

import org.jspecify.annotations.NullMarked;
