package org.substringcomplexity.input.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.records.InputRecord;
import org.substringcomplexity.input.records.RecordReader;
import org.substringcomplexity.input.records.SizeLimit;

/** The objects of JSON Lines, or those of JSON arrays, which may also stand bare one after another. */
public final class JsonRecords implements RecordReader {
    private final JsonFactory factory;
    private final JsonParser parser;
    private final SizeLimit limit;
    private boolean inArray;

    private JsonRecords(InputStream text, SizeLimit limit) throws IOException {
        this.limit = limit;
        factory = JsonValues.factory(limit.bytes());
        parser = factory.createParser(text);
    }

    public static RecordReader ofLines(Lines lines) {
        return () -> lines.nextAs(line -> JsonValues.parseObject(line.bytes()));
    }

    public static RecordReader ofArray(InputStream text, SizeLimit limit) throws IOException {
        return new JsonRecords(text, limit);
    }

    /** After a fault in an array, nothing shows where the next record starts. */
    @Override
    public @Nullable InputRecord next() throws IOException {
        try {
            JsonToken token = parser.nextToken();
            while (token == (inArray ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
                inArray = !inArray;
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            long line = parser.currentTokenLocation().getLineNr();
            byte[] bytes = copyValue();
            return InputRecord.of(line, bytes, () -> JsonValues.parseObject(bytes));
        } catch (JsonProcessingException e) {
            String reason = String.valueOf(e.getMessage()).startsWith("String value length")
                    ? limit.refusal()
                    : JsonValues.explain(e);
            throw stopped(reason);
        }
    }

    /** Returns the current value as one line, with its numbers as they are spelled. */
    private byte[] copyValue() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (JsonGenerator generator = factory.createGenerator(line)) {
            int depth = 0;
            do {
                JsonToken token = parser.currentToken();
                depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
                if (token.isNumeric()) {
                    generator.writeNumber(parser.getText());
                } else {
                    generator.copyCurrentEvent(parser);
                }
                if (line.size() > limit.bytes()) {
                    throw stopped(limit.refusal());
                }
            } while (depth > 0 && parser.nextToken() != null);
        }
        line.write('\n');
        return line.toByteArray();
    }

    private IOException stopped(String reason) {
        return new IOException(
                "line " + parser.currentLocation().getLineNr() + ": " + reason + "; the rest is not read");
    }
}
