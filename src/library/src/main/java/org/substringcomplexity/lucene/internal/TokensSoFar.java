package org.substringcomplexity.lucene.internal;

import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.OnlineDelta;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Sequence;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.LengthWaiver;
import org.substringcomplexity.route.Measurer;
import org.substringcomplexity.text.TermDictionary;

/**
 * The tokens of one use of a stream. Nothing reads δ while a document is indexed, so the terms are only logged, and the
 * engine catches up when it is asked. The length limit and the repeats are settled at each token.
 *
 * <p>Four readers follow the log, each only as closely as it must:
 *
 * <ul>
 *   <li>{@link #repeats} at every term;
 *   <li>the {@link #forecast} every few kilobytes;
 *   <li>the {@link #counter} not at all while the length limit is far, and then at every term;
 *   <li>the {@link #engine} when δ is asked for.
 * </ul>
 */
public final class TokensSoFar {
    private static final String SUBJECT = "the input of the [substring_complexity] token filter";

    /** A log of more bytes is measured and emptied, so that an endless stream takes only the engine's memory. */
    private static final int LARGEST_LOG = 1 << 24;

    private static final int BYTES_BETWEEN_CHECKS = 1 << 12;

    /** A byte that is not UTF-8 becomes three. */
    private static final int MOST_SYMBOLS_PER_BYTE = 3;

    private final Options options;
    private final MemoryAccount account;
    private final Heap heap;
    private final TermLog log;

    /** How many terms have ever been logged. */
    private long terms;

    /** What the log has lost by being emptied. Unless that is 0, only the engine knows the earlier terms. */
    private long discardedBytes;

    /** Until the log outgrows this size, the symbols are within the length limit and no forecast is due. */
    private long checkAfter;

    /** Null if no repeats are sought, and once finished. */
    private @Nullable RepeatFinder repeats;

    /** The stacked terms, which the log lacks. Only a search for repeats needs them. */
    private @Nullable TermDictionary stacked;

    private final Forecast forecast = new Forecast();

    /** Refuses or truncates at the length limit. While it is null, the symbols are within that. */
    private @Nullable Follower counter;

    /** While it is null, the log has all the terms. */
    private @Nullable Engine engine;

    private boolean finished;

    /** A reader may come where no refusal is allowed, so the account hears beforehand what the engine would take. */
    private final class Forecast {
        /** The account has heard of the log up to here. */
        int offset;

        /** About how many symbols it has heard of, discarded ones included. */
        long symbols;

        void catchUp() {
            symbols = switch (options.unit()) {
                case TOKEN -> terms;
                case CHAR -> symbols + log.charactersFrom(offset);
                case BYTE -> symbols + log.size() - offset;
            };
            offset = log.size();
            account.foresee(Measurer.leastBytes((int) Math.min(symbols, options.maxLength()), true));
        }
    }

    /** Turns the log's terms into symbols. */
    private class Follower {
        final Sequence symbols;

        /** The symbols are those of the discarded terms, and of the log up to here. */
        int offset;

        Follower(Sequence symbols) {
            this.symbols = symbols;
        }

        void take(BytesRef term) {
            TokenSymbols.append(term, symbols, options.unit());
        }

        void catchUp() {
            offset = log.replay(offset, this::take);
        }
    }

    /** Also measures the symbols, and so keeps none. */
    private final class Engine extends Follower {
        final OnlineDelta online;

        Engine(MemoryAccount account) {
            super(new Sequence(options, SUBJECT, account));
            online = OnlineDelta.using(options.algorithm(), account);
        }

        @Override
        void take(BytesRef term) {
            super.take(term);
            symbols.drainTo(online::append);
        }
    }

    /** The account until {@link #finish}. It is closed then, and a reader may still come. */
    private final class UntilFinished implements MemoryAccount, LengthWaiver {
        @Override
        public boolean waivesMaxLength() {
            return account instanceof LengthWaiver waiver && waiver.waivesMaxLength();
        }

        @Override
        public void adjust(long bytes) {
            if (!finished) {
                account.adjust(bytes);
            }
        }

        @Override
        public void foresee(long totalBytes) {
            if (!finished) {
                account.foresee(totalBytes);
            }
        }
    }

    /**
     * @param width the terms in a repeat that is to be found, or 0 for none
     * @param likelyTerms how many to make room for, up to a size that no breaker counts
     */
    public TokensSoFar(Options options, int width, long likelyTerms, MemoryAccount account) {
        this.options = options;
        this.account = account;
        heap = new Heap(account::adjust);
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
        if (log.size() > checkAfter) {
            applyLimits();
            if (truncated()) {
                return false;
            }
        }
        boolean endsRepeat = repeats != null && repeats.endsRepeat(from);
        if (log.size() > LARGEST_LOG) {
            emptyLog();
        }
        return endsRepeat;
    }

    /**
     * Returns false only if the stream's current term was stacked before. The first token of a position needs no such
     * test, as a window that ends in a new term is new.
     */
    public boolean addStacked(TokenSymbols stream) {
        if (repeats == null || truncated()) {
            return true;
        }
        stacked = stacked == null ? new TermDictionary(heap) : stacked;
        BytesRef term = stream.term();
        int known = stacked.size();
        return stacked.numberOf(term.bytes, term.offset, term.length) > known;
    }

    /** Runs after every few kilobytes, and after every term once the symbols could reach the limit. */
    private void applyLimits() {
        long safeBytes = options.maxLength() / MOST_SYMBOLS_PER_BYTE - discardedBytes - log.size();
        if (safeBytes < 0) {
            updateCounter();
        }
        if (account != MemoryAccount.UNLIMITED && log.size() - forecast.offset >= BYTES_BETWEEN_CHECKS) {
            forecast.catchUp();
        }
        checkAfter = log.size() + Math.min(safeBytes, BYTES_BETWEEN_CHECKS);
    }

    private Follower updateCounter() {
        if (counter == null) {
            counter = new Follower(Sequence.counting(options, SUBJECT, account));
        }
        counter.catchUp();
        return counter;
    }

    private Engine updateEngine() {
        if (engine == null) {
            engine = new Engine(new UntilFinished());
        }
        engine.catchUp();
        return engine;
    }

    /** Hands the terms to the readers that need them all, and starts every reader anew on an empty log. */
    private void emptyLog() {
        updateCounter().offset = 0;
        updateEngine().offset = 0;
        if (repeats != null) {
            repeats.leaveLog();
        }
        forecast.offset = 0;
        checkAfter = 0;
        discardedBytes += log.size();
        log.clear();
    }

    public boolean truncated() {
        return counter != null && counter.symbols.truncated();
    }

    /** Returns the engine, with all the terms so far. */
    public OnlineDelta measure() {
        return updateEngine().online;
    }

    /** Returns whether {@link #measure} has nothing to do. */
    public boolean isMeasured() {
        return engine != null && engine.offset == log.size();
    }

    /** Takes no more terms, charges nothing from now on, and keeps only what {@link #measure} needs. */
    public void finish() {
        finished = true;
        repeats = null;
        stacked = null;
        // A whole log can make the engine again, and is far smaller.
        if (discardedBytes == 0 && !isMeasured()) {
            engine = null;
        }
    }

    public boolean isFinished() {
        return finished;
    }
}
