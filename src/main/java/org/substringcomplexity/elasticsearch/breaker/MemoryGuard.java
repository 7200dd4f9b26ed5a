package org.substringcomplexity.elasticsearch.breaker;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.NoopCircuitBreaker;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.common.unit.MemorySizeValue;
import org.elasticsearch.index.engine.Engine;
import org.elasticsearch.index.seqno.SequenceNumbers;
import org.elasticsearch.index.shard.IndexingOperationListener;
import org.elasticsearch.index.shard.ShardId;
import org.elasticsearch.indices.breaker.BreakerSettings;
import org.substringcomplexity.MemoryAccount;

/**
 * A node's circuit breaker for measurements, and the knowledge of when it may refuse.
 *
 * <p>Only a document that is new can be refused. One that a primary has accepted must be indexed by every replica and
 * every recovery, or the shard fails or the document is lost. As a listener, the guard sees which kind of operation a
 * thread is handing to Lucene, and that is when the field type and the token filter measure.
 */
public final class MemoryGuard implements IndexingOperationListener {
    public static final String BREAKER_NAME = "substring_complexity";

    static final String LIMIT_SETTING = "breaker." + BREAKER_NAME + ".limit";

    private static final String DEFAULT_LIMIT = "20%";

    private final ThreadLocal<Boolean> replaying = ThreadLocal.withInitial(() -> false);

    /** Held by the one replayed document that may exceed the limit at a time. */
    private final Lock overdraft = new ReentrantLock();

    /** Elasticsearch sets the breaker only after it has asked the plugin for its factories. */
    private volatile CircuitBreaker breaker = new NoopCircuitBreaker(BREAKER_NAME);

    /** Returns the breaker's settings for a node. The charges are upper bounds, so they need no overhead. */
    public static BreakerSettings breakerSettings(Settings nodeSettings) {
        long limit = MemorySizeValue.parseBytesSizeValueOrHeapRatio(DEFAULT_LIMIT, LIMIT_SETTING)
                .getBytes();
        return BreakerSettings.updateFromSettings(
                new BreakerSettings(
                        BREAKER_NAME, limit, 1.0, CircuitBreaker.Type.MEMORY, CircuitBreaker.Durability.TRANSIENT),
                nodeSettings);
    }

    public void setBreaker(CircuitBreaker breaker) {
        this.breaker = breaker;
    }

    /**
     * Opens the account of one measurement, which the same thread must close.
     *
     * @param subject names the input in errors, such as {@code field [message]}
     */
    public MemoryAccount open(String subject) {
        return new BreakerAccount(breaker, subject, replaying.get() ? overdraft : null);
    }

    @Override
    public Engine.Index preIndex(ShardId shardId, Engine.Index operation) {
        // Not the origin: a cross-cluster follower's primary replays too.
        replaying.set(operation.seqNo() != SequenceNumbers.UNASSIGNED_SEQ_NO);
        return operation;
    }

    @Override
    public void postIndex(ShardId shardId, Engine.Index operation, Engine.IndexResult result) {
        replaying.set(false);
    }

    @Override
    public void postIndex(ShardId shardId, Engine.Index operation, Exception failure) {
        replaying.set(false);
    }
}
