package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.tools.node.Server;

/**
 * Runs a text's {@code console} blocks in order. A {@code json} block right after one must be part of the last answer.
 * A block that starts with "# Needs" runs only where the stock modules are, and one with "# Only on" on that server.
 */
public final class ConsoleBlocks {
    private static final Pattern BLOCK =
            Pattern.compile("```console\n(.*?)```(?:\\s*```json\n(.*?)```)?", Pattern.DOTALL);

    private ConsoleBlocks() {}

    /** Returns how many answers it has checked. */
    public static int run(JsonClient client, Path page, String text) {
        int answersChecked = 0;
        Matcher block = BLOCK.matcher(text);
        while (block.find()) {
            if (runsHere(block.group(1))) {
                JsonNode answer = runAll(client, page, block.group(1));
                if (block.group(2) != null) {
                    assertPartOf(page + ": " + answer, Json.parse(block.group(2)), answer);
                    answersChecked++;
                }
            }
        }
        return answersChecked;
    }

    private static boolean runsHere(String block) {
        return block.startsWith("# Needs")
                ? Tested.STOCK_MODULES
                : !block.startsWith("# Only on") || block.startsWith("# Only on " + Server.ofBuild());
    }

    private static JsonNode runAll(JsonClient client, Path page, String requests) {
        JsonNode answer = Json.parse("{}");
        for (String request : requests.replaceAll("(?m)^#.*\n", "").split("(?m)^(?=(GET|PUT|POST|DELETE) )")) {
            String[] parts = request.split("[ \n]", 3);
            byte[] body = (parts[2].isBlank() ? "" : parts[2].strip() + "\n").getBytes(StandardCharsets.UTF_8);
            answer = JsonClient.require(
                    page + ": " + parts[1], client.send(parts[0], "/" + parts[1], "application/json", body));
            assertFalse(page + ": " + answer, answer.path("errors").asBoolean());
        }
        return answer;
    }

    private static void assertPartOf(String context, JsonNode shown, JsonNode actual) {
        if (shown.isObject()) {
            shown.properties().forEach(entry -> assertPartOf(context, entry.getValue(), actual.path(entry.getKey())));
        } else if (shown.isArray()) {
            assertEquals(context, shown.size(), actual.size());
            for (int i = 0; i < shown.size(); i++) {
                assertPartOf(context, shown.get(i), actual.get(i));
            }
        } else {
            assertEquals(context, shown, actual);
        }
    }
}
