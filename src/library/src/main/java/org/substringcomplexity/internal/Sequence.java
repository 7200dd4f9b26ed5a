package org.substringcomplexity.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.distance.Comparand;
import org.substringcomplexity.loop.Alphabet;
import org.substringcomplexity.loop.FoundLoop;
import org.substringcomplexity.loop.Loops;
import org.substringcomplexity.memory.Heap;
import org.substringcomplexity.memory.LengthWaiver;
import org.substringcomplexity.memory.Scratch;
import org.substringcomplexity.memory.TooLarge;
import org.substringcomplexity.route.Measurer;
import org.substringcomplexity.text.CodePointSink;
import org.substringcomplexity.text.Normalizers;
import org.substringcomplexity.text.TermDictionary;

/**
 * Turns values into symbols, within the length limit.
 *
 * <p>Call {@link #startValue}, an {@code append} method any number of times, and {@link #endValue} for each value.
 * Then either hand it to the {@code Meter} once, or {@link #drainTo} an online engine as symbols arrive.
 */
public final class Sequence {

    private static final int REPLACEMENT_CHARACTER = 0xFFFD;

    final Options options;
    final MemoryAccount account;
    final Heap heap;
    private final String subject;
    private final boolean keepsSymbols;

    /** Null when code points are stored as they come. */
    private final @Nullable CodePointSink encoder;

    private @Nullable TermDictionary terms;

    /** The symbols that have not been drained are buffer[0, buffered). */
    private int[] buffer;

    private int buffered;

    private int limit;

    /** How many more symbols the limit allows. */
    private int room;

    /** Whether the symbols are the caller's own, and stand for no text. */
    private boolean opaque;

    private boolean borrows;
    private boolean started;
    private boolean truncated;
    private boolean usedUp;

    /** @param subject names the input in errors, such as {@code field [message]} */
    public Sequence(Options options, String subject, MemoryAccount account) {
        this(options, subject, account, true);
    }

    private Sequence(Options options, String subject, MemoryAccount account, boolean keepsSymbols) {
        this.keepsSymbols = keepsSymbols;
        this.options = options;
        this.subject = subject;
        this.account = account;
        heap = new Heap(account::adjust);
        buffer = heap.newInts(0);
        limit = options.maxLength();
        room = limit;
        Normalizers normalizers = normalizers(options);
        if (options.unit() == Options.Unit.BYTE) {
            encoder = normalizers.into(this::addUtf8);
        } else {
            encoder = normalizers.isIdentity() ? null : normalizers.into(codePoint -> add(codePoint + 1));
        }
    }

    /** Returns a sequence that counts and applies the limit in constant memory, but cannot be measured. */
    public static Sequence counting(Options options, String subject, MemoryAccount account) {
        return new Sequence(options, subject, account, false);
    }

    /**
     * Returns a sequence that keeps short input in its thread's {@link Scratch}. It must be done with before the thread
     * asks for another such.
     */
    public static Sequence borrowing(Options options, String subject, MemoryAccount account) {
        Sequence sequence = new Sequence(options, subject, account);
        sequence.borrows = true;
        return sequence;
    }

    public static Normalizers normalizers(Options options) {
        return new Normalizers(
                options.normalize().contains(Options.Normalization.NFC),
                options.normalize().contains(Options.Normalization.LOWERCASE),
                options.normalize().contains(Options.Normalization.WHITESPACE));
    }

    public void startValue() {
        if (started) {
            add(Alphabet.SEPARATOR);
        }
        started = true;
    }

    public void endValue() {
        if (encoder != null) {
            encoder.finish();
        }
    }

    public void appendValue(CharSequence text) {
        startValue();
        appendText(text);
        endValue();
    }

    /** Appends a piece of the current value. A surrogate pair must not be split between pieces. */
    public void appendText(CharSequence text) {
        if (encoder == null) {
            appendCodePoints(text.toString());
            return;
        }
        if (options.normalize().isEmpty()) {
            // UTF-8 has at least one byte for each UTF-16 unit, so much overlong input shows at once.
            expect(text.length());
        }
        int index = 0;
        while (index < text.length() && !truncated) {
            int codePoint = Character.codePointAt(text, index);
            encoder.accept(codePoint);
            index += Character.charCount(codePoint);
        }
    }

    public void appendBytes(byte[] bytes, int length) {
        int count = claim(length);
        for (int i = 0; i < count; i++) {
            buffer[buffered + i] = Byte.toUnsignedInt(bytes[i]) + 1;
        }
        buffered += count;
    }

    public void appendTerm(byte[] bytes, int offset, int length) {
        if (claim(1) == 1) {
            if (terms == null) {
                terms = new TermDictionary(heap);
            }
            buffer[buffered++] = terms.numberOf(bytes, offset, length);
        }
    }

    public void appendSymbols(int[] symbols) {
        opaque = true;
        int count = claim(symbols.length);
        for (int i = 0; i < count; i++) {
            buffer[buffered + i] = symbols[i];
        }
        buffered += count;
    }

    /** Returns the number of symbols so far, drained ones included. */
    public int length() {
        return limit - room;
    }

    /** Returns whether symbols were cut off, so that the rest of the input can be skipped. */
    public boolean truncated() {
        return truncated;
    }

    /** Hands over the symbols that have arrived since the last call, and forgets them. */
    public void drainTo(IntConsumer consumer) {
        for (int i = 0; i < buffered; i++) {
            consumer.accept(buffer[i]);
        }
        buffered = 0;
    }

    /** Returns a copy of the symbols, for distances. */
    public Comparand toComparand() {
        return new Comparand(Arrays.copyOf(buffer, buffered));
    }

    /** Returns the array whose start holds the symbols. It is for a sequence that has not been drained. */
    private int[] symbols() {
        if (usedUp || buffered != length()) {
            throw new IllegalStateException("the symbols were measured, drained or only counted");
        }
        return buffer;
    }

    /** Does the same for a measurement, which overwrites them. */
    int[] useUp() {
        int[] symbols = symbols();
        usedUp = true;
        return symbols;
    }

    /** Call it before the {@code Meter}, which uses the symbols up. */
    public Loops loops() {
        return new Loops(symbols(), length(), !truncated, alphabet(), heap);
    }

    /** Returns the worst loop, or null unless the options ask for it. */
    public @Nullable FoundLoop loopIfAsked() {
        return options.loop() ? loops().worst() : null;
    }

    private Alphabet alphabet() {
        if (opaque) {
            return Alphabet.OPAQUE;
        }
        return switch (options.unit()) {
            case CHAR -> Alphabet.CODE_POINTS;
            case BYTE -> Alphabet.BYTES;
            case TOKEN -> Alphabet.ofTerms(terms == null ? new TermDictionary(heap) : terms);
        };
    }

    private void appendCodePoints(String text) {
        int codePoints = text.codePointCount(0, text.length());
        int count = claim(codePoints);
        int[] target = buffer;
        int offset = buffered;
        if (codePoints == text.length()) {
            for (int i = 0; i < count; i++) {
                target[offset + i] = text.charAt(i) + 1;
            }
        } else {
            int index = 0;
            for (int i = 0; i < count; i++) {
                int codePoint = text.codePointAt(index);
                target[offset + i] = codePoint + 1;
                index += Character.charCount(codePoint);
            }
        }
        buffered += count;
    }

    private void addUtf8(int codePoint) {
        if (codePoint < 0x80) {
            add(codePoint + 1);
            return;
        }
        boolean surrogate = codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
        int scalar = surrogate ? REPLACEMENT_CHARACTER : codePoint;
        int trailing = scalar < 0x800 ? 1 : scalar < 0x10000 ? 2 : 3;
        int leadMarker = (0xF80 >> trailing) & 0xF0;
        add((leadMarker | scalar >> (6 * trailing)) + 1);
        for (int shift = 6 * (trailing - 1); shift >= 0; shift -= 6) {
            add((0x80 | (scalar >> shift) & 0x3F) + 1);
        }
    }

    private void add(int symbol) {
        if (claim(1) == 1) {
            buffer[buffered++] = symbol;
        }
    }

    /** Counts symbols against the limit, and returns how many of them to store. There is then space for those. */
    private int claim(int wanted) {
        int allowed = expect(wanted);
        room -= allowed;
        truncated |= allowed < wanted;
        return keepsSymbols ? allowed : 0;
    }

    /** Makes space for symbols that are certain to come, and returns how many of them the limit allows. */
    public int expect(int wanted) {
        while (wanted > room && options.onOverflow() == Options.Overflow.FAIL) {
            liftLimitOrRefuse();
        }
        int allowed = Math.min(wanted, room);
        if (keepsSymbols && allowed > buffer.length - buffered) {
            account.foresee(Measurer.leastBytes(buffered + allowed, options.algorithm() != Options.Algorithm.AUTO));
            // Growth by an eighth keeps the slack small, as it stays allocated beside the suffix structure.
            int roomy = Math.min(buffered + buffered / 8 + 64, buffered + room);
            int size = Math.max(buffered + allowed, roomy);
            buffer = borrows && buffer.length == 0 ? Scratch.symbols(size, heap) : heap.resize(buffer, size);
        }
        return allowed;
    }

    private void liftLimitOrRefuse() {
        if (limit == Options.LONGEST_INPUT || !(account instanceof LengthWaiver waiver && waiver.waivesMaxLength())) {
            throw TooLarge.of(subject + " is longer than the [max_length] of [" + limit
                    + "] symbols; raise [max_length], or set [on_overflow] to [truncate]");
        }
        room += Options.LONGEST_INPUT - limit;
        limit = Options.LONGEST_INPUT;
    }
}
