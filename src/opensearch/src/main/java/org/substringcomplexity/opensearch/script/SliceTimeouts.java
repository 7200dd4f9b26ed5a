package org.substringcomplexity.opensearch.script;

import org.jspecify.annotations.Nullable;
import org.opensearch.index.shard.SearchOperationListener;
import org.opensearch.search.internal.SearchContext;
import org.opensearch.search.query.QueryPhase;
import org.substringcomplexity.server.memory.CallStack;

/**
 * Lets a script mark its search as timed out.
 *
 * <p>Throwing OpenSearch's signal is not enough. It gives a 500 while documents are replayed for a breadth-first
 * parent, and a derived field's {@code ignore_malformed} takes it for a document that does not match.
 */
public final class SliceTimeouts implements SearchOperationListener {
    private static final ThreadLocal<@Nullable SearchContext> SEARCH = new ThreadLocal<>();

    @Override
    public void onPreSliceExecution(SearchContext search) {
        SEARCH.set(search);
    }

    @Override
    public void onSliceExecution(SearchContext search) {
        SEARCH.remove();
    }

    @Override
    public void onFailedSliceExecution(SearchContext search) {
        SEARCH.remove();
    }

    /** Returns whether the script is to stop measuring, which it may only in a search that is marked. */
    static boolean stops(RuntimeException signal) {
        if (!(signal instanceof QueryPhase.TimeExceededException)) {
            throw signal;
        }
        SearchContext search = SEARCH.get();
        if (search == null) {
            return false;
        }
        search.setSearchTimedOut(true);
        if (CallStack.frames().contains(".searchLeaf")) {
            throw signal;
        }
        return true;
    }
}
