package org.substringcomplexity.elasticsearch.aggregation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BooleanSupplier;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.elasticsearch.core.TimeValue;
import org.elasticsearch.search.SearchService;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.search.internal.ContextIndexSearcher;
import org.elasticsearch.search.internal.SearchContext;
import org.jspecify.annotations.Nullable;

/**
 * A search's timeout, for an aggregator that stops by itself.
 *
 * <p>Elasticsearch has no call that marks a search as timed out, but does so when the rewrite of a query throws its own
 * signal.
 */
record Deadline(AggregationContext context, long endMillis, RuntimeException signal) implements BooleanSupplier {

    /** Starts the clock. It takes the signal in advance, as the searcher withholds that during a replay. */
    static BooleanSupplier start(AggregationContext context) {
        SearchContext search = context.subSearchContext();
        TimeValue timeout = search.scrollContext() == null ? search.timeout() : null;
        if (timeout != null
                && !timeout.equals(SearchService.NO_TIMEOUT)
                && context.searcher() instanceof ContextIndexSearcher searcher) {
            try {
                searcher.throwTimeExceededException();
            } catch (RuntimeException signal) {
                return new Deadline(context, context.getRelativeTimeInMillis() + timeout.millis(), signal);
            }
        }
        return () -> false;
    }

    /** Returns whether the time is up, and then marks the search as timed out. */
    @Override
    public boolean getAsBoolean() {
        if (context.getRelativeTimeInMillis() <= endMillis) {
            return false;
        }
        try {
            context.searcher().rewrite(new SignalQuery());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return true;
    }

    private final class SignalQuery extends Query {
        @Override
        public Query rewrite(IndexSearcher searcher) {
            throw signal;
        }

        @Override
        public void visit(QueryVisitor visitor) {
            visitor.visitLeaf(this);
        }

        @Override
        public String toString(String field) {
            return "timeout";
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            return classHash();
        }
    }
}
