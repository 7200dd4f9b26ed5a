package org.substringcomplexity.opensearch.aggregation;

import java.util.function.BooleanSupplier;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.query.QueryPhaseExecutionException;

/** A search's timeout, for an aggregator that stops by itself. */
record Deadline(SearchContext context, long startMillis) implements BooleanSupplier {
    /** OpenSearch reads the context's mark before it runs global aggregations, so this does what it would do then. */
    @Override
    public boolean getAsBoolean() {
        TimeValue timeout = context.scrollContext() == null ? context.timeout() : null;
        if (timeout != null
                && timeout.millis() >= 0
                && context.getRelativeTimeInMillis() - startMillis > timeout.millis()) {
            context.setSearchTimedOut(true);
        }
        if (!context.isSearchTimedOut()) {
            return false;
        }
        if (!context.request().allowPartialSearchResults()) {
            throw new QueryPhaseExecutionException(context.shardTarget(), "Time exceeded");
        }
        context.queryResult().searchTimedOut(true);
        return true;
    }
}
