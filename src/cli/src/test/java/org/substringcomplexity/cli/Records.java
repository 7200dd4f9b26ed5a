package org.substringcomplexity.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.substringcomplexity.testing.Json;

/** Makes random records of chats, calls, data and JSON in strings, with the keys that real ones have. None loops. */
public final class Records {
    private static final List<String> KEYS = List.of(
            ("text message content messages conversations output response answer chosen rejected prompt target metadata"
                            + " test id title value parts thinking reasoning reasoning_content tool_calls function_call"
                            + " function arguments args input code data summary toolUse toolResult citations image")
                    .split(" "));
    private static final List<String> ROLES =
            List.of("assistant", "assistant", "gpt", "model", "user", "tool", "doctor");
    private static final List<String> TYPES =
            List.of("text", "reasoning", "tool_use", "function_call", "function_call_output", "ai", "human", "image");

    private final Random random;
    private int strings;

    public Records(Random random) {
        this.random = random;
    }

    public Map<String, Object> next() {
        return object(0);
    }

    private Map<String, Object> object(int depth) {
        Map<String, Object> object = new LinkedHashMap<>();
        if (random.nextInt(depth == 0 ? 8 : 2) == 0) {
            object.put(random.nextInt(4) == 0 ? "from" : "role", pick(ROLES));
            object.put(random.nextBoolean() ? "content" : pick(KEYS), value(depth + 1));
        }
        if (random.nextInt(4) == 0) {
            object.put("type", pick(TYPES));
        }
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            object.put(pick(KEYS), value(depth + 1));
        }
        return object;
    }

    private Object value(int depth) {
        int kind = random.nextInt(depth > 4 ? 5 : 11);
        if (kind < 5) {
            // Some strings come twice, as a text does under a further key.
            return kind == 0 ? "label" + strings++ : "Text number " + (kind == 1 ? strings : ++strings) + ".";
        }
        if (kind < 7) {
            return object(depth);
        }
        List<Object> array = new ArrayList<>();
        for (int left = random.nextInt(4); left > 0; left--) {
            array.add(random.nextInt(4) == 0 ? value(depth + 1) : object(depth + 1));
        }
        return kind == 7 ? Json.tree(array).toString() : array;
    }

    private String pick(List<String> names) {
        return names.get(random.nextInt(names.size()));
    }
}
