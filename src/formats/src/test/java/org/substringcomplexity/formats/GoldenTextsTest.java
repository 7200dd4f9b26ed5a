package org.substringcomplexity.formats;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.Test;
import org.substringcomplexity.formats.records.NoText;
import org.substringcomplexity.formats.records.TextSelector;
import org.substringcomplexity.reader.Chat;
import org.substringcomplexity.reader.TurnWords;
import org.substringcomplexity.reader.WordList;
import org.substringcomplexity.testing.Json;

/**
 * The file holds what the jar of 0.3.0 read: its words and some options, and then records, each with its texts under
 * each of the options, or null for a refusal. Only the first two options guess. The others decide stored values, so
 * what they give must never change.
 */
public class GoldenTextsTest {
    private final List<JsonNode> lines;

    public GoldenTextsTest() throws IOException {
        try (InputStream file = GoldenTextsTest.class.getResourceAsStream("/texts-0.3.0.ndjson")) {
            lines = new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(Json::parse)
                    .toList();
        }
    }

    @Test
    public void frozenWordsAreThoseOfTheRelease() throws IllegalAccessException {
        Map<String, List<String>> rows = new TreeMap<>();
        for (Field row : TurnWords.class.getFields()) {
            rows.put(row.getName(), ((WordList) row.get(null)).entries());
        }
        assertEquals(lines.get(0).get("words"), Json.tree(rows));
    }

    @Test
    public void roleIsAPartOnlyIfThatIsWhatItNames() {
        JsonNode options = Json.parse("{'role':'assistant','parts':['content','reasoning','tool_calls']}");
        Map<String, Boolean> read = Map.of(
                "call center agent",
                false,
                "Thinking partner",
                false,
                "tool_call",
                true,
                "tool_use",
                true,
                "reasoning",
                true,
                "reasoning_content",
                true);
        read.forEach((role, expected) -> assertEquals(
                role,
                expected ? "[\"a b\"]" : "null",
                textsOf(Map.of("messages", List.of(Map.of("role", role, "content", "a b"))), options)));
    }

    @Test
    public void recordsGiveTheirTextsInOrder() {
        JsonNode options = lines.get(0).get("options");
        for (JsonNode line : lines.subList(1, lines.size())) {
            for (int i = 0; i < options.size(); i++) {
                Map<String, Object> record = Json.map(line.get("record").toString());
                assertEquals(
                        record + " with " + options.get(i),
                        line.get("texts").get(i).toString(),
                        textsOf(record, options.get(i)));
            }
        }
    }

    private static String textsOf(Map<String, Object> record, JsonNode options) {
        String role = options.path("role").textValue();
        List<String> fields =
                options.path("fields").valueStream().map(JsonNode::asText).toList();
        Set<Chat.Part> parts = options.has("parts")
                ? Chat.Part.parse(Json.map(options.toString()).get("parts"), role)
                : null;
        try {
            return Json.tree(TextSelector.of(fields, role, parts, options.has("loops"))
                            .valuesOf(record))
                    .toString();
        } catch (NoText refused) {
            return "null";
        }
    }
}
