package org.substringcomplexity.installer.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The tools' one JSON mapper. */
public final class JsonText {
    public static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .build())
                    .build())
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private JsonText() {}

    public static ObjectNode object() {
        return MAPPER.createObjectNode();
    }

    public static ObjectNode object(String key, JsonNode value) {
        return object().set(key, value);
    }

    public static List<String> keys(JsonNode object) {
        return object.propertyStream().map(Map.Entry::getKey).toList();
    }

    public static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    /** Returns a copy of an object, or an empty one for anything else. */
    public static ObjectNode copy(JsonNode node) {
        return node instanceof ObjectNode object ? object.deepCopy() : object();
    }

    /** Parses an object that the project itself wrote. */
    public static ObjectNode object(String json) {
        return (ObjectNode) parse(MAPPER.reader(), json);
    }

    /** Returns a missing node for a text that is not JSON. */
    public static JsonNode parse(ObjectReader reader, String text) {
        try {
            return reader.readTree(text);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    /** Returns UTF-8, with any unpaired surrogate escaped. */
    public static byte[] bytes(JsonNode json) {
        try {
            return MAPPER.writeValueAsBytes(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Returns whether one value holds all of another. A server adds keys to what it stores, and quotes some values. */
    public static boolean covers(JsonNode whole, JsonNode part) {
        if (part.isObject()) {
            return part.propertyStream().allMatch(entry -> covers(whole.path(entry.getKey()), entry.getValue()));
        }
        if (part.isArray()) {
            return whole.size() == part.size()
                    && IntStream.range(0, part.size()).allMatch(i -> covers(whole.path(i), part.get(i)));
        }
        return whole.isValueNode() && whole.asText().equals(part.asText());
    }

    /** Returns each plain value and each array that is not empty, as text, by its path with dots. */
    public static Map<String, String> flattened(String path, JsonNode value) {
        Map<String, String> leaves = new TreeMap<>();
        value.forEachEntry((key, inner) -> leaves.putAll(flattened(path + "." + key, inner)));
        if (value.isValueNode() || value.isArray() && !value.isEmpty()) {
            leaves.put(path, value.isArray() ? value.toString() : value.asText());
        }
        return leaves;
    }

    /** Reads a text that is packaged beside a class. */
    public static String resource(Class<?> neighbour, String name) {
        try (InputStream input = Objects.requireNonNull(neighbour.getResourceAsStream(name), name)) {
            return new String(input.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
