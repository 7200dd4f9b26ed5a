package org.substringcomplexity.elasticsearch;

import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.common.breaker.NoopCircuitBreaker;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.indices.breaker.BreakerSettings;
import org.substringcomplexity.elasticsearch.compat.Compat;
import org.substringcomplexity.server.memory.Breaker;

/** The plugin's breaker on this node. */
public final class NodeBreaker implements Breaker {
    /** The server sets the breaker only after it has asked the plugin for its factories. */
    private volatile CircuitBreaker breaker = new NoopCircuitBreaker(NAME);

    static Settings defaults() {
        Settings.Builder settings = Settings.builder();
        DEFAULTS.forEach(settings::put);
        return settings.build();
    }

    /** The node's settings include the defaults, and so replace the two numbers here. */
    static BreakerSettings settings(Settings nodeSettings) {
        return BreakerSettings.updateFromSettings(
                new BreakerSettings(NAME, 0, 1, CircuitBreaker.Type.MEMORY, CircuitBreaker.Durability.TRANSIENT),
                nodeSettings);
    }

    public void set(CircuitBreaker nodeBreaker) {
        breaker = nodeBreaker;
    }

    @Override
    public long limit() {
        long limit = breaker.getLimit();
        return limit < 0 ? Long.MAX_VALUE : limit;
    }

    @Override
    public double overhead() {
        return breaker.getOverhead();
    }

    @Override
    public void charge(long bytes, String label) {
        breaker.addEstimateBytesAndMaybeBreak(bytes, label);
    }

    @Override
    public boolean isShortage(RuntimeException failure) {
        return failure instanceof CircuitBreakingException;
    }

    @Override
    public void force(long bytes) {
        breaker.addWithoutBreaking(bytes);
    }

    @Override
    public String format(long bytes) {
        return Compat.sizeOf(bytes).toString();
    }
}
