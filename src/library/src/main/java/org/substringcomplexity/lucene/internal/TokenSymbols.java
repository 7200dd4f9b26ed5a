package org.substringcomplexity.lucene.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.CharTermAttributeImpl;
import org.apache.lucene.analysis.tokenattributes.PackedTokenAttributeImpl;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TermToBytesRefAttribute;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.Options;
import org.substringcomplexity.internal.Sequence;

/** Turns a stream's tokens into symbols. The filter, the field type, the processor and the command all use this. */
public final class TokenSymbols {
    private final TokenStream stream;
    private final PositionIncrementAttribute increment;
    private final TermToBytesRefAttribute termBytes;

    /** Null unless the bytes are known to be the text's UTF-8, which those of a collation key are not. */
    private final @Nullable CharTermAttributeImpl plainText;

    public TokenSymbols(TokenStream stream) {
        this.stream = stream;
        increment = stream.addAttribute(PositionIncrementAttribute.class);
        // A stream of binary terms has the bytes, and must not be given text.
        if (!stream.hasAttribute(TermToBytesRefAttribute.class)) {
            stream.addAttribute(CharTermAttribute.class);
        }
        termBytes = stream.getAttribute(TermToBytesRefAttribute.class);
        Class<?> kind = termBytes.getClass();
        plainText = kind == PackedTokenAttributeImpl.class || kind == CharTermAttributeImpl.class
                ? (CharTermAttributeImpl) termBytes
                : null;
    }

    /** Returns whether the current token shares its position with the one before, as a synonym does. */
    public boolean isStacked() {
        return increment.getPositionIncrement() == 0;
    }

    BytesRef term() {
        return termBytes.getBytesRef();
    }

    /** Adds the current term to a log. */
    void logTerm(TermLog log) {
        if (plainText == null || !log.addShort(plainText.buffer(), plainText.length())) {
            log.add(termBytes.getBytesRef());
        }
    }

    /** Appends a term: as one symbol, or as its text after a separator. */
    static void append(BytesRef term, Sequence sequence, Options.Unit unit) {
        if (unit == Options.Unit.TOKEN) {
            sequence.appendTerm(term.bytes, term.offset, term.length);
        } else {
            sequence.appendValue(new String(term.bytes, term.offset, term.length, StandardCharsets.UTF_8));
        }
    }

    /** Resets the stream, appends its tokens up to the length limit, and ends it. The caller closes it. */
    public void appendAll(Sequence sequence, Options.Unit unit, Runnable afterEachToken) throws IOException {
        stream.reset();
        while (!sequence.truncated() && stream.incrementToken()) {
            if (!isStacked()) {
                append(term(), sequence, unit);
            }
            afterEachToken.run();
        }
        stream.end();
    }
}
