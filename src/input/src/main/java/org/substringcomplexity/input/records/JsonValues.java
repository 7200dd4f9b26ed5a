package org.substringcomplexity.input.records;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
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
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.input.stream.Utf8Stream;

/**
 * Turns JSON into maps, lists, strings and numbers, as a pipeline has them, and back. Data binding would start slowly.
 */
public final class JsonValues {
    /** Real records are a few levels deep. */
    private static final int DEEPEST_NESTING = 500;

    static final JsonFactory FACTORY = factory(Integer.MAX_VALUE);

    private JsonValues() {}

    /** Python writes NaN and Infinity bare, so they are allowed. */
    public static JsonFactory factory(int longestString) {
        return JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .disable(JsonFactory.Feature.CHARSET_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(longestString)
                        .maxNestingDepth(DEEPEST_NESTING)
                        .build())
                .build();
    }

    /** @throws IllegalArgumentException unless the bytes are one object */
    static Map<String, Object> parseObject(byte[] json) {
        try (JsonParser parser = FACTORY.createParser(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IllegalArgumentException("not a JSON object; each record must be one");
            }
            Map<String, Object> object = readObject(parser);
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException("not valid JSON Lines: more follows the object on its line");
            }
            return object;
        } catch (IOException e) {
            Utf8Stream.decode(json, json.length);
            throw new IllegalArgumentException(explain(e), e);
        }
    }

    /** Returns null unless the text is one object or array. */
    public static @Nullable Object parseOrNull(String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            JsonToken first = parser.nextToken();
            Object tree = first != null && first.isStructStart() ? read(parser, first) : null;
            return parser.nextToken() == null ? tree : null;
        } catch (IOException notJson) {
            return null;
        }
    }

    /** Jackson's own messages quote the input. */
    public static String explain(IOException failure) {
        if (failure instanceof StreamConstraintsException) {
            return failure.getMessage().contains("nesting")
                    ? "nested more than " + DEEPEST_NESTING + " levels deep"
                    : "has a number or a key that is too long";
        }
        if (String.valueOf(failure.getMessage()).startsWith("Invalid UTF-8")) {
            return "not valid UTF-8; name the file's encoding with --encoding, such as --encoding windows-1252";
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
            throw new IllegalArgumentException("cannot be written as JSON", e);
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
            throw new IllegalArgumentException(
                    "has binary data, NaN or an infinity, which JSON would change; use --output");
        } else {
            generator.writeObject(value);
        }
    }
}
