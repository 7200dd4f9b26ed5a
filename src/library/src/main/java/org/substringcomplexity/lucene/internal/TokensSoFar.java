package org.substringcomplexity.lucene.internal;

import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.OnlineDelta;
import org.substringcomplexity.Options;
import org.substringcomplexity.Sequence;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.route.Measurer;

/**
 * The tokens of one use of a stream. Nothing reads δ while a document is indexed, so the terms are only logged, and the
 * engine catches up when it is asked. The length limit and the repeats are settled at each token.
 */
public final class TokensSoFar {
    private static final String SUBJECT = "the input of the [substring_complexity] token filter";

    /** A log of more bytes is measured and emptied, so that an endless stream takes only the engine's memory. */
    private static final int LARGEST_LOG = 1 << 24;

    private static final int SMALL_LOG = 1 << 20;
    private static final int FORESIGHT_STEP = 1 << 12;

    private final Options options;
    private final MemoryAccount account;
    private final TermLog log;
    private @Nullable RepeatFinder repeats;

    /** The size of the log after which the limits are next looked at. */
    private long checkpoint;

    private long emptied;
    private long terms;

    /** How much of the log the account has heard of, and about how many symbols that was. */
    private int foreseen;

    private long leastSymbols;

    /** Counts the symbols, once they could reach the limit. */
    private @Nullable Sequence counted;

    private int countedUpTo;

    private @Nullable Sequence measured;
    private @Nullable OnlineDelta online;

    /** How much of the log the engine has had. */
    private int replayed;

    /**
     * @param width the terms in a repeat that is to be found, or 0 for none
     * @param likelyTerms how many to make room for, up to a size that no breaker counts
     */
    public TokensSoFar(Options options, int width, long likelyTerms, MemoryAccount account) {
        this.options = options;
        this.account = account;
        Heap heap = new Heap(account::adjust);
        int capacity = 2 * Integer.highestOneBit((int) Math.max(32, Math.min(likelyTerms, 2048)));
        log = new TermLog(6 * capacity, heap);
        repeats = width == 0 ? null : new RepeatFinder(log, width, capacity, heap);
    }

    public long terms() {
        return terms;
    }

    /** Returns whether the stream's current term ends a repeat. One past a truncating limit does not. */
    public boolean add(TokenSymbols stream) {
        if (truncated()) {
            return false;
        }
        int from = log.size();
        stream.logTerm(log);
        terms++;
        if (log.size() > checkpoint && !staysWithinLimits()) {
            return false;
        }
        boolean endsRepeat = repeats != null && repeats.endsRepeat(from);
        if (log.size() > LARGEST_LOG) {
            empty();
        }
        return endsRepeat;
    }

    /** Runs after every few kilobytes, and after every term once the symbols could reach the limit. */
    private boolean staysWithinLimits() {
        // A byte that is not UTF-8 becomes three.
        long room = options.maxLength() / 3 - emptied - log.size();
        if (room < 0) {
            count();
        }
        if (account != MemoryAccount.UNLIMITED && log.size() - foreseen >= FORESIGHT_STEP) {
            foresee();
        }
        checkpoint = log.size() + Math.min(room, FORESIGHT_STEP);
        return !truncated();
    }

    private void count() {
        counted = counted == null ? Sequence.counting(options, SUBJECT, account) : counted;
        countedUpTo = log.replay(countedUpTo, term -> TokenSymbols.append(term, counted, options.unit()));
    }

    /** A reader may come where no refusal is allowed, so the account hears now what the engine would take. */
    private void foresee() {
        leastSymbols = switch (options.unit()) {
            case TOKEN -> terms;
            case CHAR -> leastSymbols + log.charactersFrom(foreseen);
            case BYTE -> leastSymbols + log.size() - foreseen;
        };
        foreseen = log.size();
        account.foresee(Measurer.leastBytes((int) Math.min(leastSymbols, options.maxLength()), true));
    }

    private void empty() {
        count();
        measure();
        if (repeats != null) {
            repeats.leaveLog();
        }
        emptied += log.size();
        log.clear();
        checkpoint = 0;
        countedUpTo = 0;
        foreseen = 0;
        replayed = 0;
    }

    public boolean truncated() {
        return counted != null && counted.truncated();
    }

    /** Returns the engine, with all the terms so far. */
    public OnlineDelta measure() {
        if (online == null) {
            measured = new Sequence(options, SUBJECT, account);
            online = OnlineDelta.using(options.algorithm(), account);
        }
        replayed = log.replay(replayed, term -> {
            TokenSymbols.append(term, measured, options.unit());
            measured.drainTo(online::append);
        });
        return online;
    }

    /** Takes no more terms. Returns whether it may wait for a reader, as it is small and uncounted. */
    public boolean finish() {
        repeats = null;
        return account == MemoryAccount.UNLIMITED && online == null && log.size() < SMALL_LOG;
    }
}
