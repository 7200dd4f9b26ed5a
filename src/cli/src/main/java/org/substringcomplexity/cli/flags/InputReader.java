package org.substringcomplexity.cli.flags;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;
import org.substringcomplexity.Options;
import org.substringcomplexity.formats.stream.TextDecoder;
import org.substringcomplexity.internal.Sequence;

/** Reads one input into a sequence, as one value of the unit that the options name. */
public record InputReader(Options options, @Nullable Charset encoding, String analyzer) {
    private static final int CHUNK = 1 << 16;

    /** Calls back after each piece, so that its symbols can be used before the next read blocks. */
    public void read(InputStream input, Sequence sequence, Runnable afterEachPiece) throws IOException {
        sequence.startValue();
        if (options.unit() == Options.Unit.TOKEN) {
            Analyzers.appendTokens(analyzer, options, new TextDecoder(input, encoding), sequence, afterEachPiece);
        } else if (readsRawBytes()) {
            readRaw(input, sequence, afterEachPiece);
        } else {
            readText(new TextDecoder(input, encoding), sequence, afterEachPiece);
        }
        sequence.endValue();
        afterEachPiece.run();
    }

    public Sequence newSequence() {
        return new Sequence(options, "the input", MemoryAccount.UNLIMITED);
    }

    /** Returns a record's values as one sequence. Any thread may call this. */
    public Sequence sequenceOf(List<String> values) {
        return filled(new Sequence(options, "the text", MemoryAccount.UNLIMITED), values);
    }

    /** Returns a text as a sequence that is good until the thread's next call. */
    public Sequence borrowedSequenceOf(String text) {
        return filled(Sequence.borrowing(options, "the text", MemoryAccount.UNLIMITED), List.of(text));
    }

    private Sequence filled(Sequence sequence, List<String> values) {
        for (String value : values) {
            if (options.unit() == Options.Unit.TOKEN) {
                Analyzers.appendValue(analyzer, options, value, sequence);
            } else {
                sequence.appendValue(value);
            }
        }
        return sequence;
    }

    public InputReader with(Options other) {
        return new InputReader(other, encoding, analyzer);
    }

    /** Returns whether each byte of the input is one symbol. */
    public boolean readsRawBytes() {
        boolean unchanged = encoding == null && options.normalize().isEmpty();
        return options.unit() == Options.Unit.BYTE && unchanged;
    }

    private static void readRaw(InputStream input, Sequence sequence, Runnable afterEachPiece) throws IOException {
        byte[] chunk = new byte[CHUNK];
        for (int count = input.read(chunk); count >= 0; count = sequence.truncated() ? -1 : input.read(chunk)) {
            sequence.appendBytes(chunk, count);
            afterEachPiece.run();
        }
    }

    private static void readText(Reader text, Sequence sequence, Runnable afterEachPiece) throws IOException {
        char[] chunk = new char[CHUNK];
        for (int count = text.read(chunk); count >= 0; count = sequence.truncated() ? -1 : text.read(chunk)) {
            sequence.appendText(new String(chunk, 0, count));
            afterEachPiece.run();
        }
    }
}
