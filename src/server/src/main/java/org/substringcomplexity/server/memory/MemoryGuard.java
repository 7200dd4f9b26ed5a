package org.substringcomplexity.server.memory;

import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;

/**
 * A node's circuit breaker for measurements.
 *
 * <p>When memory is short, a measurement that {@linkplain Origin may be refused} is refused. Any other waits for the
 * {@link Overdraft}, so the node holds at most the limit and one more document.
 */
public final class MemoryGuard {
    /** Several times what the slowest algorithm takes for a field of the default [max_length]. */
    private static final Duration OVERDRAFT_LEASE = Duration.ofMinutes(5);

    private final ThreadLocal<@Nullable Ledger> ledgers = new ThreadLocal<>();
    private final Overdraft overdraft = new Overdraft(OVERDRAFT_LEASE);
    private final Supplier<Origin> origin;

    private final Breaker breaker;

    /** @param origin tells where the text that the calling thread measures comes from */
    public MemoryGuard(Breaker breaker, Supplier<Origin> origin) {
        this.breaker = breaker;
        this.origin = origin;
    }

    /** Returns the limit in bytes. */
    public long limit() {
        return breaker.limit();
    }

    /** Returns whether a failure is a 429, which passes. */
    public boolean isShortage(RuntimeException failure) {
        return breaker.isShortage(failure);
    }

    /** Returns whether the text that this thread measures may be refused. */
    public boolean mayRefuse() {
        return origin.get() != Origin.ACCEPTED;
    }

    /**
     * Opens the account of one measurement, which the same thread must close.
     *
     * @param subject names the input in errors, such as {@code field [message]}
     */
    public MemoryAccount open(String subject) {
        return ledger().open(subject, origin);
    }

    /** Opens an account for a pipeline or a search, where a refusal harms no shard. */
    public MemoryAccount openRefusable(String subject) {
        return ledger().open(subject, () -> Origin.REQUEST);
    }

    private Ledger ledger() {
        Ledger ledger = ledgers.get();
        if (ledger == null || ledger.isIdle()) {
            ledger = new Ledger(breaker, overdraft);
            ledgers.set(ledger);
        }
        return ledger;
    }
}
