package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.Options;
import org.substringcomplexity.SubstringComplexity;
import org.substringcomplexity.testing.BruteForceLoop;
import org.substringcomplexity.testing.Json;

/** Density, phrases and turns that are judged separately, which every part that has them must give alike. */
public class LoopOptionsIT {
    private static final String SOUND =
            "The two trains meet after three hours, since together they cover ninety miles.";
    private static final String LOOPING = "So: " + "check the sum. Wait, ".repeat(12) + "che";
    private static final String PHRASE = "Wait, check the sum. ";
    private static final String CHAT = "'field':'m','role':'assistant','separately':true,'loop':true";

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    private JsonNode processed(String options, String source) {
        return rest.call(
                        "POST /_ingest/pipeline/_simulate",
                        "{'pipeline':{'processors':[{'substring_complexity':{" + options + "}}]},'docs':[{'_source':"
                                + source + "}]}")
                .requiredAt("/docs/0/doc/_source");
    }

    private JsonNode scripted(String type, String name, String params, String source) {
        rest.send("DELETE /plain", null);
        rest.call("PUT /plain", "{'mappings':{'dynamic':false}}");
        rest.index("plain", List.of(source));
        return rest.call("POST /plain/_search", Scripts.search(type, name, params, "'fields':['v']"))
                .at("/hits/hits/0/fields/v/0");
    }

    private static String chatOf(List<String> answers) {
        return Json.tree(Map.of(
                        "m",
                        answers.stream()
                                .flatMap(answer -> List.of(
                                        Map.of("role", "assistant", "content", answer),
                                        Map.of("role", "user", "content", "Go on."))
                                        .stream())
                                .toList()))
                .toString();
    }

    @Test
    public void densityIsStoredOnlyWhenItIsNamed() {
        // Sixteen symbols with δ = 4.
        String source = "{'m':'abcdabcdabcdabcd'}";
        assertEquals(
                Json.parse("{'density':1.0}"),
                processed("'field':'m','properties':'density'", source).get("complexity"));
        assertEquals(
                0,
                processed("'field':'m','properties':'density'", "{'m':'a'}")
                        .at("/complexity/density")
                        .asDouble(-1),
                0);
        assertFalse(processed("'field':'m'", source).get("complexity").has("density"));
        assertEquals(1, scripted("double", "density", "'field':'m'", source).asDouble(), 0);
        rest.call(
                "PUT /typed",
                "{'mappings':{'properties':{'m':{'type':'text','fields':{'old':{'type':'substring_complexity'},"
                        + "'new':{'type':'substring_complexity','properties':['density']}}}}}}");
        rest.index("typed", List.of("{'m':'mississippi'}", source));
        assertEquals("1", rest.matching("typed", "{'term':{'m.new.density':1.0}}"));
        assertEquals("0", rest.matching("typed", "{'range':{'m.new.density':{'gt':1.2579,'lt':1.258}}}"));
        assertEquals("", rest.matching("typed", "{'exists':{'field':'m.old.density'}}"));
    }

    @Test
    public void theWorstTurnIsPlacedInTheJoinedTextAndCutByItself() {
        List<String> answers = List.of(SOUND, SOUND, SOUND, LOOPING, "Done.");
        JsonNode result =
                processed(CHAT + ",'phrase_field':'complexity.loop.phrase','trimmed_field':'t'", chatOf(answers));
        BruteForceLoop alone = BruteForceLoop.of(List.of(LOOPING.split("")), false);
        int offset = 3 * (SOUND.length() + 1);
        assertEquals(
                Json.tree(Map.of(
                        "score",
                        alone.score(),
                        "start",
                        offset + alone.start(),
                        "end",
                        offset + alone.end(),
                        "period",
                        PHRASE.length(),
                        "phrase",
                        PHRASE)),
                result.at("/complexity/loop"));
        assertEquals(
                SubstringComplexity.of(answers, Options.DEFAULT).delta(),
                result.at("/complexity/delta").asDouble(),
                0);
        assertEquals(
                Json.tree(List.of(SOUND, SOUND, SOUND, "So: check the sum. Wait, check the sum.", "Done.")),
                result.get("t"));
        assertEquals(
                alone.score(),
                scripted("double", "loop.score", CHAT, chatOf(answers)).asDouble(),
                0);
        assertEquals(
                PHRASE,
                scripted("keyword", "loop.phrase", CHAT, chatOf(answers)).asText());
    }

    @Test
    public void aStuckChatScoresAQuarterOfItsCopies() {
        int size = SOUND.length() + 1;
        JsonNode result =
                processed(CHAT + ",'phrase_field':'p','trimmed_field':'t'", chatOf(Collections.nCopies(6, SOUND)));
        assertEquals(
                Json.tree(Map.of("score", 1.5, "start", size, "end", 6 * size - 1, "period", size)),
                result.at("/complexity/loop"));
        assertEquals(SOUND + "\n", result.get("p").asText());
        assertEquals(6, result.get("t").size());
        assertEquals(
                0,
                scripted("double", "loop.score", CHAT, chatOf(Collections.nCopies(4, SOUND)))
                        .asDouble(-1),
                0);
    }

    @Test
    public void aTextWithoutALoopLosesAnEarlierPhrase() {
        String options = "'field':'m','loop':true,'phrase_field':'a.p'";
        assertEquals(
                PHRASE, processed(options, "{'m':'" + LOOPING + "'}").at("/a/p").asText());
        assertEquals(
                List.of(), processed(options, "{'m':'Fine.','a':{'p':'old'}}").findValues("p"));
    }

    @Test
    public void wrongCombinationsAreRefusedByName() {
        Map.of(
                        "'separately':true", "[separately] needs [loop]",
                        "'phrase_field':'p'", "[phrase_field] needs [loop]",
                        "'loop':true,'unit':'byte','phrase_field':'p'", "[unit] to be [char]",
                        "'loop':true,'phrase_field':'m'", "would overwrite the field [m]",
                        "'loop':true,'phrase_field':'complexity'", "would overwrite the field [complexity]",
                        "'loop':true,'phrase_field':'complexity.loop'",
                                "would overwrite the field [complexity.loop.score]",
                        "'loop':true,'phrase_field':'t','trimmed_field':'t'", "would overwrite the field [t]")
                .forEach((options, message) -> rest.assertRefused(
                        400,
                        message,
                        "PUT /_ingest/pipeline/p",
                        "{'processors':[{'substring_complexity':{'field':'m'," + options + "}}]}"));
        rest.index("plain", List.of("{'m':'a'}"));
        rest.assertRefused(
                400,
                "[separately] needs",
                "POST /plain/_search",
                "{'sort':" + Scripts.sort("delta", "'field':'m','separately':true") + "}");
    }
}
