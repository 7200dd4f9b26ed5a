package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Programs;

/** The processor and the command cut the same random chats alike, and neither cuts a call's arguments. */
public class CutsIT {
    private static final List<String> WORDS =
            List.of("the ferry leaves at nine so bring a coat <td> </td> é 7".split(" "));

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private final Random random = new Random(37);

    private String sentence() {
        return String.join(
                        " ",
                        random.ints(3 + random.nextInt(8), 0, WORDS.size())
                                .mapToObj(WORDS::get)
                                .toList()) + ". ";
    }

    private String text(int loopsInTen) {
        String text = sentence()
                + sentence().repeat(random.nextInt(10) < loopsInTen ? 3 + random.nextInt(30) : 1)
                + (random.nextBoolean() ? sentence() : "");
        return random.nextInt(5) == 0 ? Json.tree(List.of(Map.of("said", text))).toString() : text;
    }

    private JsonNode chat(int id) {
        Map<String, Object> call = Map.of("function", Map.of("arguments", Map.of("command", text(2))));
        return Json.tree(Map.of(
                "id",
                id,
                "messages",
                List.of(
                        Map.of("role", "user", "content", text(5)),
                        Map.of(
                                "role",
                                "assistant",
                                "reasoning",
                                text(5),
                                "content",
                                text(5),
                                "tool_calls",
                                List.of(call)))));
    }

    @Test
    public void bothLeaveTheSameText() throws Exception {
        List<JsonNode> chats = IntStream.range(0, 300).mapToObj(this::chat).toList();
        Path file = Files.write(
                folder.getRoot().toPath().resolve("chats.jsonl"),
                chats.stream().map(JsonNode::toString).toList());
        Path clean = file.resolveSibling("clean");
        Programs.run(
                        Programs.JAVA_BIN.resolve("java"),
                        "-jar",
                        Programs.BUILD.resolve("substring-complexity-cli.jar"),
                        "--trim-loops",
                        file,
                        "--output",
                        clean)
                .succeeded();
        Rest rest = Rest.onEmptyNode();
        rest.call(
                "PUT /_ingest/pipeline/cut",
                "{'processors':[{'substring_complexity':{'field':'messages','role':'assistant',"
                        + "'parts':['content','reasoning','tool_calls'],'loop':true,"
                        + "'separately':true,'trimmed_field':'messages'}}]}");
        List<JsonNode> processed = rest.call(
                        "POST /_ingest/pipeline/cut/_simulate",
                        Json.tree(Map.of(
                                        "docs",
                                        chats.stream()
                                                .map(chat -> Map.of("_source", chat))
                                                .toList()))
                                .toString())
                .findValues("messages");

        int cut = 0;
        List<String> written = Files.readAllLines(clean.resolve("chats.jsonl"));
        for (String line : written) {
            int id = Json.parse(line).get("id").asInt();
            assertEquals(Json.parse(line).get("messages"), processed.get(id));
            cut += chats.get(id).equals(Json.parse(line)) ? 0 : 1;
        }
        assertTrue(cut + " of " + written.size(), cut > 50 && written.size() < 260);
        for (int id = 0; id < chats.size(); id++) {
            assertEquals(chats.get(id).findValue("command"), processed.get(id).findValue("command"));
        }
    }
}
