package org.substringcomplexity.server.memory;

import java.util.function.Supplier;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.memory.LengthWaiver;
import org.substringcomplexity.memory.TooLarge;

/**
 * Charges the breaker for all the accounts that one thread has open, in large steps so that threads seldom meet there.
 *
 * <p>A thread has several when a measured field's analyzer holds the token filter. Only their sum tells a document
 * that can never fit from one that meets a shortage.
 */
final class Ledger {
    /** A thread that never holds more than this does not touch the breaker. One that does is charged in full. */
    static final long STEP = 256 * 1024;

    /** A query may take the limit divided by this. */
    private static final int QUERY_DIVISOR = 8;

    private final Breaker breaker;
    private final Overdraft overdraft;
    private boolean overdrawn;
    private int openAccounts;
    private long held;

    /** What the breaker counts. It grows until the last account closes, so freed memory stays ready for reuse. */
    private long charged;

    Ledger(Breaker breaker, Overdraft overdraft) {
        this.breaker = breaker;
        this.overdraft = overdraft;
    }

    boolean isIdle() {
        return openAccounts == 0;
    }

    MemoryAccount open(String subject, Supplier<Origin> origin) {
        openAccounts++;
        return new Account(subject, origin);
    }

    private void chargeUpTo(long total, String subject, Supplier<Origin> origin) {
        if (!overdrawn && !chargeWithinLimit(total, subject, origin)) {
            overdraft.take(this);
            overdrawn = true;
        }
        if (overdrawn) {
            breaker.force(total - charged);
        }
        charged = total;
    }

    /** Returns false where the measurement does not fit, and may not be refused. */
    private boolean chargeWithinLimit(long total, String subject, Supplier<Origin> origin) {
        long counted = (long) (total * breaker.overhead());
        long limit = breaker.limit();
        // What can never fit gets a 400, as a 429 would be retried for ever.
        if (counted > limit / QUERY_DIVISOR && origin.get() == Origin.QUERY) {
            throw TooLarge.of(subject + " is a query that needs more than [1/" + QUERY_DIVISOR + "] of the ["
                    + Breaker.LIMIT_SETTING + "] of [" + breaker.format(limit)
                    + "]; shorten it, or give the field a [search_analyzer] without the filter");
        }
        if (counted > limit) {
            if (origin.get() == Origin.ACCEPTED) {
                return false;
            }
            throw TooLarge.of(subject + " needs at least [" + breaker.format(counted)
                    + "] to measure, which is more than the [" + Breaker.LIMIT_SETTING + "] of ["
                    + breaker.format(limit)
                    + "]; raise that setting, or lower [max_length] and set [on_overflow] to [truncate]");
        }
        try {
            breaker.charge(total - charged, subject);
            return true;
        } catch (RuntimeException e) {
            if (!breaker.isShortage(e) || origin.get().isToldOfShortage()) {
                throw e;
            }
            return false;
        }
    }

    private void release(long balance) {
        held -= balance;
        if (--openAccounts == 0 && charged > 0) {
            breaker.force(-charged);
            overdraft.giveBack(this);
        }
    }

    /** One measurement's part of the ledger. */
    private final class Account implements MemoryAccount, LengthWaiver {
        private final String subject;
        private final Supplier<Origin> origin;
        private long balance;
        private boolean closed;

        Account(String subject, Supplier<Origin> origin) {
            this.subject = subject;
            this.origin = origin;
        }

        @Override
        public void adjust(long bytes) {
            foresee(balance + bytes);
            balance += bytes;
            held += bytes;
        }

        /** Asking for most of the memory at once tells early whether a document can ever fit. */
        @Override
        public void foresee(long totalBytes) {
            long needed = held - balance + totalBytes;
            if (needed > Math.max(charged, STEP)) {
                chargeUpTo(needed + STEP, subject, origin);
            }
        }

        @Override
        public boolean waivesMaxLength() {
            return origin.get() == Origin.ACCEPTED;
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                release(balance);
            }
        }
    }
}
