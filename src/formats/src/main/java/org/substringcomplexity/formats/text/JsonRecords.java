package org.substringcomplexity.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.records.InputRecord;
import org.substringcomplexity.formats.records.JsonRecordSyntax;
import org.substringcomplexity.formats.records.JsonStrings;
import org.substringcomplexity.formats.records.JsonValues;
import org.substringcomplexity.formats.records.OutputRecord;
import org.substringcomplexity.formats.records.RecordReader;
import org.substringcomplexity.formats.records.RecordWriter;
import org.substringcomplexity.formats.records.SizeLimit;
import org.substringcomplexity.formats.records.TextRecord;
import org.substringcomplexity.formats.stream.TextDecoder;
import org.substringcomplexity.formats.stream.Utf8Stream;
import org.substringcomplexity.internal.StoredValue;

/** The records of JSON Lines, or those of JSON arrays, which may also stand bare one after another or under a key. */
public final class JsonRecords implements RecordReader {
    /** What the parser and the generator hold for each level, so that depth too takes no more than a record may. */
    private static final int BYTES_PER_LEVEL = 128;

    private static final String UNDER_KEY = "{\"\":[";

    private final JsonFactory factory;
    private final SizeLimit limit;
    private final Replay text;
    private JsonParser parser;

    /** The lines before the one at which the parser started. */
    private long linesBefore;

    private boolean inArray;
    private boolean started;
    private boolean wrapped;

    /** What stands around the records, if they are in an array. */
    private String opening = "";

    private String closing = "";

    /** Reads on from the parser's current token. */
    private interface Step<T> {
        T run() throws IOException;
    }

    private JsonRecords(InputStream text, SizeLimit limit) throws IOException {
        this.limit = limit;
        this.text = new Replay(text, limit.bytes());
        // A record that is too deep is still copied, so that it is broken by itself and the file goes on.
        factory = JsonValues.factory(limit.bytes(), limit.bytes() / BYTES_PER_LEVEL);
        parser = factory.createParser(this.text);
    }

    public static RecordReader ofLines(Lines lines) {
        return () -> lines.nextAs(JsonRecordSyntax.INSTANCE);
    }

    /** @param under the key of the array in the file's one object, or null */
    public static RecordReader ofArray(InputStream text, @Nullable String under, SizeLimit limit) throws IOException {
        JsonRecords records = new JsonRecords(text, limit);
        try {
            records.start(under);
        } catch (JsonProcessingException e) {
            throw records.stopped(e);
        }
        return records;
    }

    private void start(@Nullable String under) throws IOException {
        JsonToken first = parser.nextToken();
        wrapped = under != null;
        if (under == null) {
            opening = first == JsonToken.START_ARRAY ? "[" : "";
            closing = opening.isEmpty() ? "" : "]";
            return;
        }
        String members = first == JsonToken.START_OBJECT ? withAnyKeys("", () -> copyMembers(under)) : "";
        if (parser.currentToken() != JsonToken.FIELD_NAME || parser.nextToken() != JsonToken.START_ARRAY) {
            throw new IOException("is not an object with an array under [" + under + "]");
        }
        opening = "{" + (members.isEmpty() ? "" : members.substring(1) + ",") + quoted(under) + ":[";
    }

    /** Returns the object's next members, each after a comma, up to its end or to a key. */
    private String copyMembers(@Nullable String until) throws IOException {
        StringBuilder members = new StringBuilder();
        for (String key = parser.nextFieldName(); key != null && !key.equals(until); key = parser.nextFieldName()) {
            parser.nextToken();
            members.append("," + quoted(key) + ":" + new String(copyValue(), UTF_8).strip());
            if (members.length() > limit.bytes()) {
                throw stopped(limit.refusal());
            }
        }
        return members.toString();
    }

    private static String quoted(String key) {
        return '"' + JsonStrings.escaped(key) + '"';
    }

    @Override
    public RecordWriter writer(OutputStream output, List<StoredValue> added) throws IOException {
        output.write(Utf8Stream.encode(opening));
        return new RecordWriter() {
            private String separator = opening.isEmpty() ? "" : "\n";

            @Override
            public void write(OutputRecord record) throws IOException {
                output.write(Utf8Stream.encode(separator));
                byte[] line = record.bytes();
                output.write(line, 0, line.length - 1);
                separator = opening.isEmpty() ? "\n" : ",\n";
            }

            @Override
            public void finish() throws IOException {
                output.write(Utf8Stream.encode(opening.isEmpty() ? separator : "\n" + closing + "\n"));
            }
        };
    }

    /** After a fault in an array, nothing shows where the next record starts. */
    @Override
    public @Nullable InputRecord next() throws IOException {
        try {
            JsonToken token = started ? parser.nextToken() : parser.currentToken();
            started = true;
            while (token == (inArray ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
                inArray = !inArray;
                if (wrapped && !inArray) {
                    closing = "]" + withAnyKeys(UNDER_KEY, () -> copyMembers(null)) + "}";
                    if (parser.nextToken() != null) {
                        throw stopped("more follows the object that holds the records");
                    }
                    return null;
                }
                token = parser.nextToken();
            }
            if (token == null) {
                return null;
            }
            long line = linesBefore + parser.currentTokenLocation().getLineNr();
            byte[] value = withAnyKeys(wrapped ? UNDER_KEY : inArray ? "[" : "", this::copyValue);
            return new TextRecord(line, value, JsonRecordSyntax.INSTANCE);
        } catch (JsonProcessingException e) {
            throw stopped(e);
        }
    }

    /**
     * At the first key that the parser of bytes refuses, the step and the rest of the file are read as characters.
     * Reading every file so would make cleaning a quarter slower.
     *
     * @param open JSON that opens what is open before the current token
     */
    private <T> T withAnyKeys(String open, Step<T> step) throws IOException {
        JsonLocation from = parser.currentTokenLocation();
        text.forgetBefore(from.getByteOffset());
        try {
            return step.run();
        } catch (JsonProcessingException e) {
            if (!JsonValues.isUnpairedInKey(e) || !text.has(from.getByteOffset())) {
                throw e;
            }
            linesBefore = from.getLineNr() - 1;
            InputStream again = text.from(from.getByteOffset(), Utf8Stream.encode(open));
            parser = factory.createParser(new TextDecoder(again, UTF_8));
            do {
                parser.nextToken();
            } while (parser.currentTokenLocation().getCharOffset() < open.length());
            return step.run();
        }
    }

    private IOException stopped(JsonProcessingException fault) {
        String message = String.valueOf(fault.getMessage());
        if (message.startsWith("Invalid UTF-8")) {
            return stopped(
                    "not valid UTF-8; name the file's encoding with --encoding, such as --encoding windows-1252");
        }
        return stopped(message.startsWith("String value length") ? limit.refusal() : JsonValues.explain(fault));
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
        return new IOException("line " + (linesBefore + parser.currentLocation().getLineNr()) + ": " + reason
                + "; the rest is not read");
    }
}
