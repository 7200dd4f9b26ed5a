package org.substringcomplexity.distribution;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Test;
import org.substringcomplexity.testing.Json;
import org.substringcomplexity.testing.Words;

/** The highlighter on the real node, against the processor's loop and the stock highlighter's manners. */
public class HighlighterIT {
    private static final String OKAY = "Well then okay okay okay";
    private static final List<String> PIECES =
            List.of("😀", "👩‍👩‍👧 ", "<b>", "&amp;", "\"", "é", "日本", " ", "\n", "17 ", ". ");

    private Rest rest;

    @Before
    public void connect() throws Exception {
        rest = Rest.onEmptyNode();
    }

    private void index(Object... values) {
        rest.index(
                "docs",
                Stream.of(values)
                        .map(value -> Json.tree(Map.of("m", value)).toString())
                        .toList());
    }

    private static String search(String type, String field, String options) {
        return "{'size':200,'sort':'_doc','highlight':{'type':'" + type + "','pre_tags':['«'],'post_tags':['»'],"
                + options + "'fields':{'" + field + "':{}}}}";
    }

    /** Returns the fragments of each hit. */
    private List<List<String>> highlights(String type, String field, String options) {
        return rest.call("POST /docs/_search?allow_partial_search_results=false", search(type, field, options))
                .at("/hits/hits")
                .valueStream()
                .map(hit -> hit.path("highlight")
                        .path(field)
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList())
                .toList();
    }

    private List<String> fragments(String options) {
        return highlights("substring_complexity", "m", options).get(0);
    }

    private static String words(Random random, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Words.spell(Words.random(random, 1 + random.nextInt(6), 26), 'a')
                        + PIECES.get(random.nextInt(PIECES.size())))
                .collect(Collectors.joining());
    }

    @Test
    public void markedTextIsTheProcessorsLoopAndTheRestIsTheValue() {
        Random random = new Random(43);
        List<List<String>> documents = Stream.generate(() -> Stream.generate(() -> words(random, random.nextInt(30))
                                + words(random, 1 + random.nextInt(4))
                                        .repeat(1 + random.nextInt(2) * random.nextInt(20))
                                + words(random, random.nextInt(2) * random.nextInt(30)))
                        .limit(1 + random.nextInt(3))
                        .toList())
                .limit(150)
                .toList();
        index(documents.toArray());
        rest.call("PUT /_ingest/pipeline/p", "{'processors':[{'substring_complexity':{'field':'m','loop':true}}]}");
        List<List<String>> whole = highlights("substring_complexity", "m", "'number_of_fragments':0,");
        List<List<String>> html = highlights("substring_complexity", "m", "'number_of_fragments':0,'encoder':'html',");
        int loops = 0;
        for (int id = 0; id < documents.size(); id++) {
            Iterator<String> fragments = whole.get(id).iterator();
            for (String value : documents.get(id)) {
                JsonNode loop = rest.call(
                                "POST /_ingest/pipeline/p/_simulate",
                                "{'docs':[{'_source':" + Json.tree(Map.of("m", value)) + "}]}")
                        .findValue("loop");
                if (loop.get("score").asDouble() > 1) {
                    String fragment = fragments.next();
                    int start = value.offsetByCodePoints(0, loop.get("start").asInt());
                    int end = value.offsetByCodePoints(0, loop.get("end").asInt());
                    assertEquals(value, fragment.replaceAll("[«»]", ""));
                    assertTrue(
                            fragment,
                            Pattern.compile("«([^»]*)»")
                                    .matcher(fragment)
                                    .results()
                                    .anyMatch(mark -> mark.group(1).equals(value.substring(start, end))
                                            && fragment.substring(0, mark.start())
                                                            .replaceAll("[«»]", "")
                                                            .length()
                                                    == start));
                    loops++;
                }
            }
            assertFalse(fragments.hasNext());
            assertEquals(
                    whole.get(id).stream()
                            .map(text -> text.replace("&", "&amp;")
                                    .replace("<", "&lt;")
                                    .replace(">", "&gt;")
                                    .replace("\"", "&quot;"))
                            .toList(),
                    html.get(id));
        }
        assertTrue(loops + " loops", loops > 60);
        for (List<String> fragments : highlights("substring_complexity", "m", "'fragment_size':9,'no_match_size':9,")) {
            fragments.forEach(
                    text -> assertTrue(text, text.length() <= 13 && !text.matches("(?s).*[?\uFFFD\\p{Cs}].*")));
        }
    }

    @Test
    public void fragmentsAreTheWorstLoopsWithTheEndsOfTheirFirstCopies() {
        index(List.of(
                "First:" + " go on,".repeat(12) + " but then;" + " no more!".repeat(30) + " Fine.", "Sound.", OKAY));
        String first = ": go on,« go on, »";
        String worst = "no more!« no more»";
        assertEquals(List.of(first, worst, "hen okay« okay ok»"), fragments("'fragment_size':16,"));
        assertEquals(List.of(worst), fragments("'fragment_size':16,'number_of_fragments':1,"));
        assertEquals(worst, fragments("'fragment_size':16,'order':'score',").get(0));
        assertEquals(
                "Well then okay« okay okay»",
                fragments("'number_of_fragments':0,").get(1));
    }

    @Test
    public void withoutALoopOrATextItDoesAsPlainDoes() {
        rest.call(
                "PUT /docs",
                "{'mappings':{'_source':{'excludes':['lost','stored']},"
                        + "'properties':{'stored':{'type':'keyword','store':true},'place':{'type':'geo_point'}}}}");
        rest.index(
                "docs",
                List.of(
                        "{'m':'A <b> sound text','n':1111111111111111111,'on':'2026-01-01','place':'1,1',"
                                + "'o':{'p':true},'lost':'" + OKAY + "','stored':'" + OKAY + "'}",
                        "{}"));
        for (String field : List.of("m", "n", "on", "place", "o", "lost", "absent")) {
            assertEquals(field, highlights("plain", field, ""), highlights("substring_complexity", field, ""));
        }
        assertEquals(highlights("plain", "m", "'no_match_size':13,").get(0), fragments("'no_match_size':13,"));
        assertEquals(List.of("A &lt;b&gt;"), fragments("'no_match_size':7,'encoder':'html',"));
        assertEquals(
                List.of("Well then okay« okay okay»"),
                highlights("substring_complexity", "stored", "").get(0));
    }

    @Test
    public void limitsOnOffsetsHold() {
        rest.call("PUT /docs", "{'settings':{'highlight.max_analyzed_offset':30}}");
        index(OKAY + " and so the story went on");
        for (String type : List.of("plain", "substring_complexity")) {
            rest.assertRefused(400, "index.highlight.max_analyzed_offset", "POST /docs/_search", search(type, "m", ""));
        }
        String option = Tested.ELASTICSEARCH ? "max_analyzed_offset" : "max_analyzer_offset";
        assertEquals(
                List.of("Well then okay« okay okay» and so the story went on"),
                fragments("'number_of_fragments':0,'" + option + "':24,"));
    }

    @Test
    public void textAndTagsAreChargedToTheBreaker() {
        index("again and ".repeat(50_000), OKAY);
        String setting = "{'transient':{'breaker.substring_complexity.limit':%s}}";
        rest.call("PUT /_cluster/settings", setting.formatted("'1mb'"));
        try {
            String search = search("substring_complexity", "m", "");
            rest.assertRefused(400, "breaker.substring_complexity.limit", "POST /docs/_search?q=_id:0", search);
            rest.call("POST /docs/_search?q=_id:1", search);
            rest.assertRefused(
                    400,
                    "breaker.substring_complexity.limit",
                    "POST /docs/_search?q=_id:1",
                    search.replace("«", "x".repeat(200_000)));
        } finally {
            rest.call("PUT /_cluster/settings", setting.formatted("null"));
        }
        assertEquals(1, fragments("").size());
        assertEquals(
                0,
                rest.call("GET /_nodes/stats/breaker")
                        .findValue("substring_complexity")
                        .get("estimated_size_in_bytes")
                        .asInt());
    }
}
