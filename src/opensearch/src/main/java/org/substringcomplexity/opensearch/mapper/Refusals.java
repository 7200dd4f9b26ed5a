package org.substringcomplexity.opensearch.mapper;

import org.opensearch.ExceptionsHelper;
import org.opensearch.OpenSearchWrapperException;
import org.opensearch.core.rest.RestStatus;
import org.opensearch.index.mapper.MapperParsingException;
import org.opensearch.index.mapper.ParseContext;

/** Turns a measurement's failure into the refusal of one document. */
final class Refusals {
    private Refusals() {}

    /** @param subject names the field; no message quotes the document */
    static MapperParsingException of(ParseContext context, String subject, RuntimeException cause) {
        if (ExceptionsHelper.status(cause) == RestStatus.TOO_MANY_REQUESTS) {
            return new CircuitBreakingException(cause);
        }
        return new MapperParsingException("failed to parse " + subject + ": " + cause.getMessage(), cause);
    }

    /**
     * A 429 that survives parsing, where any other exception becomes a 400. Between nodes only its status and its
     * simple name travel, so it has the name of the exception that it wraps.
     */
    private static final class CircuitBreakingException extends MapperParsingException
            implements OpenSearchWrapperException {
        private static final long serialVersionUID = 1;

        CircuitBreakingException(RuntimeException cause) {
            super(cause.getMessage(), cause);
        }

        @Override
        public RestStatus status() {
            return RestStatus.TOO_MANY_REQUESTS;
        }
    }
}
