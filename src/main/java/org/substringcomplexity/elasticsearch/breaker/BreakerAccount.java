package org.substringcomplexity.elasticsearch.breaker;

import java.util.concurrent.locks.Lock;
import org.elasticsearch.common.breaker.CircuitBreaker;
import org.elasticsearch.common.breaker.CircuitBreakingException;
import org.elasticsearch.common.unit.ByteSizeValue;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;

/** Charges one measurement to the breaker, in large steps so that threads seldom meet there. */
final class BreakerAccount implements MemoryAccount {
    /** A measurement that never holds more than this does not touch the breaker. A larger one is charged in full. */
    static final long STEP = 256 * 1024;

    private final CircuitBreaker breaker;
    private final String subject;

    /** Null if the measurement may be refused. Otherwise, holding this lock allows it to exceed the limit. */
    private final @Nullable Lock overdraft;

    private boolean overdrawn;
    private long held;

    /** What the breaker counts. It only grows until close, so memory that is freed stays ready for the next stage. */
    private long charged;

    BreakerAccount(CircuitBreaker breaker, String subject, @Nullable Lock overdraft) {
        this.breaker = breaker;
        this.subject = subject;
        this.overdraft = overdraft;
    }

    @Override
    public void adjust(long bytes) {
        foresee(held + bytes);
        held += bytes;
    }

    /** Asking for most of the memory at once tells a document that can never fit from one that must wait. */
    @Override
    public void foresee(long needed) {
        if (needed > Math.max(charged, STEP)) {
            long more = needed + STEP - charged;
            if (overdraft == null) {
                chargeOrRefuse(more);
            } else {
                chargeOrOverdraw(more, overdraft);
            }
            charged += more;
        }
    }

    private void chargeOrRefuse(long more) {
        long total = (long) ((charged + more) * breaker.getOverhead());
        long limit = breaker.getLimit();
        if (limit >= 0 && total > limit) {
            // A 429 would be retried for ever, so this is a 400.
            throw new IllegalArgumentException(subject + " needs at least [" + ByteSizeValue.ofBytes(total)
                    + "] to measure, which is more than the [" + MemoryGuard.LIMIT_SETTING + "] of ["
                    + ByteSizeValue.ofBytes(limit)
                    + "]; raise that setting, or lower [max_length] and set [on_overflow] to [truncate]");
        }
        breaker.addEstimateBytesAndMaybeBreak(more, subject);
    }

    /** The lock's holder never waits for memory, so the wait ends. */
    private void chargeOrOverdraw(long more, Lock lock) {
        if (!overdrawn) {
            try {
                breaker.addEstimateBytesAndMaybeBreak(more, subject);
                return;
            } catch (CircuitBreakingException full) {
                lock.lock();
                overdrawn = true;
            }
        }
        breaker.addWithoutBreaking(more);
    }

    @Override
    public void close() {
        if (charged > 0) {
            breaker.addWithoutBreaking(-charged);
        }
        charged = 0;
        held = 0;
        if (overdrawn && overdraft != null) {
            overdrawn = false;
            overdraft.unlock();
        }
    }
}
