package org.substringcomplexity.formats.records;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.formats.error.BrokenRecord;
import org.substringcomplexity.formats.stream.Utf8Stream;

/** Turns JSON into maps, lists and values, as a pipeline has them, and back. Data binding would start slowly. */
public final class JsonValues {
    /** The most heap that a byte of JSON takes as a tree, with room to walk it and for the collector. */
    public static final int MOST_HEAP_PER_BYTE = 64;

    private static final long HEAP = Runtime.getRuntime().maxMemory();

    /** Real records are a few levels deep. */
    private static final int DEEPEST_NESTING = 500;

    static final Factory FACTORY = factory(Integer.MAX_VALUE, DEEPEST_NESTING);

    private static final int USES_OF_A_FACTORY = 64;
    private static final int FEW_KEYS = 128;
    private static volatile Factory recent = FACTORY;

    /** Tells how many keys its parsers have met. */
    @SuppressWarnings("serial") // it is never serialized
    public static final class Factory extends JsonFactory {
        private Factory(JsonFactoryBuilder builder) {
            super(builder);
        }

        private int keys() {
            return _byteSymbolCanonicalizer.size() + _rootCharSymbols.size();
        }
    }

    /** Opens a new parser of the same JSON each time. */
    private interface Source {
        JsonParser open() throws IOException;
    }

    private JsonValues() {}

    /** A parser that meets a new key copies its factory's table of keys, which must therefore stay small. */
    private static JsonFactory fresh() {
        if (recent.keys() > FEW_KEYS && ThreadLocalRandom.current().nextInt(USES_OF_A_FACTORY) == 0) {
            recent = factory(Integer.MAX_VALUE, DEEPEST_NESTING);
        }
        return recent;
    }

    /** Python writes NaN and Infinity bare, so they are allowed. */
    public static Factory factory(int longestString, int deepestNesting) {
        return new Factory(new JsonFactoryBuilder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .disable(JsonFactory.Feature.CHARSET_DETECTION)
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(longestString)
                        .maxNestingDepth(deepestNesting)
                        .build())
                .streamWriteConstraints(StreamWriteConstraints.builder()
                        .maxNestingDepth(Math.max(deepestNesting, StreamWriteConstraints.DEFAULT_MAX_DEPTH))
                        .build()));
    }

    /**
     * Returns a record's fields. A bare string is the field {@code text}.
     *
     * @throws BrokenRecord unless the bytes are one object or one string
     */
    static Map<String, Object> parseRecord(byte[] json) {
        try {
            try {
                return readRecord(() -> fresh().createParser(json), json.length);
            } catch (IOException e) {
                // This also refuses bytes that are not UTF-8, whatever the parser made of them.
                String text = Utf8Stream.decode(json);
                if (!isUnpairedInKey(e)) {
                    throw e;
                }
                return readRecord(() -> FACTORY.createParser(text), json.length);
            }
        } catch (IOException e) {
            throw new BrokenRecord(explain(e), e);
        }
    }

    /** Jackson's parser of bytes refuses a key with an unpaired surrogate. Its slower parser of characters does not. */
    public static boolean isUnpairedInKey(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        return message.startsWith("Broken surrogate") || message.startsWith("Unexpected low surrogate");
    }

    private static Map<String, Object> readRecord(Source json, int length) throws IOException {
        try (JsonParser parser = openIfItFits(json, length)) {
            JsonToken first = parser.nextToken();
            if (first != JsonToken.START_OBJECT && first != JsonToken.VALUE_STRING) {
                throw new BrokenRecord("not a JSON object or string; each record must be one");
            }
            Map<String, Object> fields = first.isStructStart() ? readObject(parser) : Map.of("text", parser.getText());
            if (parser.nextToken() != null) {
                throw new BrokenRecord("not valid JSON Lines: more follows the "
                        + (first.isStructStart() ? "object" : "string") + " on its line");
            }
            return fields;
        }
    }

    /** Returns null unless the text is one object or array. */
    public static @Nullable Object parseOrNull(String text) {
        try (JsonParser parser = openIfItFits(() -> fresh().createParser(text), text.length())) {
            JsonToken first = parser.nextToken();
            Object tree = first != null && first.isStructStart() ? read(parser, first) : null;
            return parser.nextToken() == null ? tree : null;
        } catch (IOException notJson) {
            return null;
        }
    }

    /**
     * Fails at once for a tree that cannot fit the heap, where the collector would struggle for a long time first. Only
     * JSON that is long enough to be such a tree is read twice.
     */
    private static JsonParser openIfItFits(Source json, int length) throws IOException {
        if (length > HEAP / MOST_HEAP_PER_BYTE) {
            try (JsonParser parser = json.open()) {
                long least = length;
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    least += leastBytes(token, parser);
                    if (least > HEAP) {
                        throw new OutOfMemoryError("a tree of JSON would not fit the heap");
                    }
                }
            }
        }
        return json.open();
    }

    /**
     * Returns the least that a token adds to a tree, so that none is refused which fits. A map's first member brings
     * its table, and a list's a table for ten. Keys, the empty string and small integers are shared.
     */
    private static int leastBytes(JsonToken token, JsonParser parser) throws IOException {
        JsonStreamContext place =
                token.isStructStart() ? parser.getParsingContext().getParent() : parser.getParsingContext();
        int index = place.getCurrentIndex();
        int slot = !place.inArray() ? 0 : index == 0 ? 56 : index < 10 ? 0 : 4;
        return switch (token) {
            case END_OBJECT, END_ARRAY -> 0;
            case FIELD_NAME -> index == 0 ? 120 : 40;
            case START_OBJECT -> slot + 56;
            case START_ARRAY, VALUE_NUMBER_FLOAT -> slot + 24;
            case VALUE_STRING -> slot + (parser.getTextLength() == 0 ? 0 : Math.max(48, 40 + parser.getTextLength()));
            case VALUE_NUMBER_INT -> slot + (parser.getTextLength() > 4 ? 16 : 0);
            default -> slot;
        };
    }

    /** Jackson's own messages quote the input. */
    public static String explain(IOException failure) {
        if (failure instanceof StreamConstraintsException) {
            return failure.getMessage().contains("nesting")
                    ? "nested more than " + DEEPEST_NESTING
                            + " levels deep, which no option raises; remove the deep part, or store it as a string"
                    : "has a number or a key that is too long";
        }
        if (failure instanceof JsonEOFException) {
            return "not valid JSON: it ends inside a record";
        }
        return failure instanceof JsonProcessingException json && json.getLocation() != null
                ? "not valid JSON at column " + json.getLocation().getColumnNr()
                : "not valid JSON";
    }

    private static Map<String, Object> readObject(JsonParser parser) throws IOException {
        Map<String, Object> object = new LinkedHashMap<>();
        for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
            object.put(key, read(parser, parser.nextToken()));
        }
        return object;
    }

    private static @Nullable Object read(JsonParser parser, JsonToken token) throws IOException {
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> array = new ArrayList<>();
            for (JsonToken next = parser.nextToken(); next != JsonToken.END_ARRAY; next = parser.nextToken()) {
                array.add(read(parser, next));
            }
            return array;
        }
        return switch (token) {
            case START_OBJECT -> readObject(parser);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    /** Returns one line of JSON, with its line end. */
    public static byte[] toLine(Map<String, Object> object) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try (JsonGenerator generator = FACTORY.createGenerator(line)) {
            write(object, generator);
        } catch (IOException e) {
            throw new BrokenRecord("cannot be written as JSON", e);
        }
        line.write('\n');
        return line.toByteArray();
    }

    private static void write(@Nullable Object value, JsonGenerator generator) throws IOException {
        if (value instanceof Map<?, ?> object) {
            generator.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                generator.writeFieldName(String.valueOf(entry.getKey()));
                write(entry.getValue(), generator);
            }
            generator.writeEndObject();
        } else if (value instanceof List<?> array) {
            generator.writeStartArray();
            for (Object element : array) {
                write(element, generator);
            }
            generator.writeEndArray();
        } else if (value instanceof byte[]
                || value instanceof Number number && !Double.isFinite(number.doubleValue())) {
            throw new BrokenRecord("has binary data, NaN or an infinity, which JSON would change; use --output");
        } else {
            generator.writeObject(value);
        }
    }
}
