package org.substringcomplexity.server.memory;

import static org.junit.Assert.assertTrue;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Test;

/** The right to exceed the limit. */
public class OverdraftTest {
    @Test(timeout = 60_000)
    public void takerWaitsThroughInterruptsUntilTheHolderGivesItBack() throws InterruptedException {
        Overdraft overdraft = new Overdraft(Duration.ofDays(1));
        overdraft.take("holder");
        AtomicBoolean stillInterrupted = new AtomicBoolean();
        Thread next = new Thread(() -> {
            Thread.currentThread().interrupt();
            overdraft.take("next");
            stillInterrupted.set(Thread.currentThread().isInterrupted());
        });
        next.setDaemon(true);
        overdraft.giveBack("one that does not hold it");
        next.start();
        while (next.getState() != Thread.State.TIMED_WAITING || next.isInterrupted()) {
            assertTrue("it did not wait", next.isAlive());
            Thread.yield();
        }
        overdraft.giveBack("holder");
        next.join();
        assertTrue(stillInterrupted.get());
    }

    @Test(timeout = 60_000)
    public void waitEndsWithTheLeaseIfTheHolderNeverLetsGo() {
        Duration lease = Duration.ofMillis(20);
        Overdraft overdraft = new Overdraft(lease);
        long start = System.nanoTime();
        overdraft.take("a stream that is never closed");
        overdraft.take("next");
        assertTrue(System.nanoTime() - start >= lease.toNanos());
    }
}
