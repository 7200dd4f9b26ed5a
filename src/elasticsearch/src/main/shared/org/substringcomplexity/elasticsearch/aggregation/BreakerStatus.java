package org.substringcomplexity.elasticsearch.aggregation;

import java.util.Collection;
import org.elasticsearch.action.ActionListener;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.ActionResponse;
import org.elasticsearch.action.search.SearchRequest;
import org.elasticsearch.action.support.ActionFilter;
import org.elasticsearch.action.support.ActionFilterChain;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.tasks.CancellableTask;
import org.elasticsearch.tasks.Task;
import org.substringcomplexity.elasticsearch.compat.Compat;

/**
 * Gives 429 to a search with the aggregation that trips a breaker while the shards' results are merged. The server
 * then cancels the remaining shards, and would answer with their status, which tells no client to retry.
 */
public final class BreakerStatus implements ActionFilter {
    @Override
    public int order() {
        return Integer.MAX_VALUE;
    }

    @Override
    @SuppressWarnings("removal") // OpenSearch 2 has only this form
    public <Q extends ActionRequest, R extends ActionResponse> void apply(
            Task task, String action, Q request, ActionListener<R> listener, ActionFilterChain<Q, R> chain) {
        boolean aggregates = request instanceof SearchRequest search
                && search.source() != null
                && search.source().aggregations() != null
                && holdsIt(search.source().aggregations().getAggregatorFactories());
        chain.proceed(task, action, request, aggregates ? Compat.mapFailure(listener, e -> cause(task, e)) : listener);
    }

    private static boolean holdsIt(Collection<AggregationBuilder> aggregations) {
        return aggregations.stream()
                .anyMatch(one -> one instanceof ComplexityAggregationBuilder || holdsIt(one.getSubAggregations()));
    }

    /** Of the breaker's exception, only its message is sure to be left, as the reason for the cancellation. */
    private static Exception cause(Task task, Exception failure) {
        String reason = task instanceof CancellableTask search ? search.getReasonCancelled() : null;
        return reason != null && reason.contains("] Data too large")
                ? new CircuitBreakingException(reason, CircuitBreaker.Durability.TRANSIENT)
                : failure;
    }
}
