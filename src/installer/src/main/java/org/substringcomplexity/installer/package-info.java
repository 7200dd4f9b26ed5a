/**
 * Installs the pipeline, the templates and the dashboard. It reads the {@code Cluster}, makes a {@code Plan} of
 * requests, and prints or sends that. The planners are pure functions, and keep the laws that
 * docs/reference/installer.md states.
 */
@NullMarked
package org.substringcomplexity.installer;

import org.jspecify.annotations.NullMarked;
