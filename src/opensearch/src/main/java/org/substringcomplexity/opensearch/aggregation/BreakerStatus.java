package org.substringcomplexity.opensearch.aggregation;

import java.util.Collection;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.action.support.ActionFilterChain;
import org.opensearch.core.action.ActionListener;
import org.opensearch.core.action.ActionResponse;
import org.opensearch.core.common.breaker.CircuitBreaker;
import org.opensearch.core.common.breaker.CircuitBreakingException;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.tasks.CancellableTask;
import org.opensearch.tasks.Task;

/**
 * Gives 429 to a search with the aggregation that trips a breaker while the shards' results are merged. OpenSearch
 * then cancels the remaining shards, and would answer with their status of 500.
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
        chain.proceed(
                task,
                action,
                request,
                aggregates
                        ? ActionListener.delegateResponse(listener, (next, e) -> next.onFailure(cause(task, e)))
                        : listener);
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
