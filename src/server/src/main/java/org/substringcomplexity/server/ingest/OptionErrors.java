package org.substringcomplexity.server.ingest;

import org.jspecify.annotations.Nullable;

/** Makes the server's exception for a processor's bad configuration. */
public interface OptionErrors {
    RuntimeException of(@Nullable String option, String reason);
}
