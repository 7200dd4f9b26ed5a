package org.substringcomplexity.lucene.internal;

import org.apache.lucene.util.BytesRef;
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

    /** No more symbols than this have come. */
    private long mostSymbols;

    private long terms;

    /** How much of the log the account has heard of, and about how many symbols that was. */
    private int foreseen;

    private long leastSymbols;

    /** Counts the symbols, once they could reach the limit. */
    private @Nullable Sequence counted;

    private @Nullable Sequence measured;
    private @Nullable OnlineDelta online;

    /** How much of the log the engine has had. */
    private int replayed;

    /** @param width the terms in a repeat that is to be found, or 0 for none */
    public TokensSoFar(Options options, int width, MemoryAccount account) {
        this.options = options;
        this.account = account;
        Heap heap = new Heap(account::adjust);
        log = new TermLog(heap);
        repeats = width == 0 ? null : new RepeatFinder(log, width, heap);
    }

    /** Returns whether the term ends a repeat. One past a truncating limit does not. */
    public boolean add(BytesRef term) {
        if (truncated()) {
            return false;
        }
        // A byte that is not UTF-8 becomes three.
        mostSymbols += options.unit() == Options.Unit.TOKEN ? 1 : 3L * term.length + 1;
        if (mostSymbols > options.maxLength() || log.size() > LARGEST_LOG) {
            keepLimits(term);
        }
        log.add(term);
        terms++;
        if (log.size() - foreseen > FORESIGHT_STEP && account != MemoryAccount.UNLIMITED) {
            foresee();
        }
        return repeats != null && !truncated() && repeats.endsRepeat(term);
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

    private void keepLimits(BytesRef next) {
        if (counted == null) {
            counted = Sequence.counting(options, SUBJECT, account);
            log.replay(0, term -> TokenSymbols.append(term, counted, options.unit()));
            // From here on every term is counted.
            mostSymbols = Integer.MAX_VALUE;
        }
        TokenSymbols.append(next, counted, options.unit());
        if (log.size() > LARGEST_LOG) {
            measure();
            if (repeats != null) {
                repeats.leaveLog();
            }
            log.clear();
            replayed = 0;
            foreseen = 0;
        }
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
