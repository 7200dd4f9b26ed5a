package org.substringcomplexity.tools.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;

/**
 * Elasticsearch's answers, from which both reports are made.
 *
 * @param overview the aggregations of {@code overview.json}
 * @param extremes the least and the most dense documents
 * @param ranges the hits of the range queries on density
 * @param overTime buckets with the number of looping documents
 * @param sample a random sample, without text
 * @param looping the looping documents, worst first, up to {@link #MOST_LISTED}
 */
record Findings(
        long documents,
        long loopingCount,
        JsonNode overview,
        List<Listing> extremes,
        List<Listing> ranges,
        List<JsonNode> overTime,
        List<Hit> highestScores,
        List<Hit> sample,
        List<Hit> looping) {
    static final String INDEX = "complexity-demo";

    static final String COMPRESSIBLE_QUERY = "{\"range\":{\"complexity.density\":{\"lt\":1.3}}}";
    static final String LOOP_QUERY = "{\"range\":{\"complexity.loop.score\":{\"gt\":1}}}";

    private static final String DENSE_QUERY = "{\"range\":{\"complexity.density\":{\"gt\":2.5}}}";

    /** A shorter text has a density of 0 by definition. */
    private static final String TWO_SYMBOLS = "{\"range\":{\"complexity.length\":{\"gte\":2}}}";

    private static final int SOURCES_LISTED = 12;
    private static final int MOST_LISTED = 5000;

    /** Documents can have megabytes each. */
    private static final int PAGE = 20;

    private static final String WORST_FIRST =
            "\"sort\":[{\"complexity.loop.score\":\"desc\"},{\"complexity.ratio\":\"asc\"},\"_doc\"]";

    /** A few documents under a heading. The title and the note hold no user's text. */
    record Listing(String title, String note, List<Hit> hits) {}

    /** The sizes are in bytes, and are those of all its texts together. */
    record Source(String name, long documents, long looping, long text, long compressed) {
        /** Returns the numbers in this order, and then the percent that compressing saves, for a format. */
        Object[] figures() {
            return new Object[] {documents, looping, text, compressed, text == 0 ? 0 : 100 - 100.0 * compressed / text};
        }
    }

    static Findings query(JsonClient client) {
        JsonNode overview = search(client, JsonText.object(JsonText.resource(Findings.class, "overview.json")));
        long span = overview.at("/aggregations/last/value").asLong()
                - overview.at("/aggregations/first/value").asLong();
        JsonNode overTime = search(client, JsonText.object("""
                {"size": 0, "aggs": {"time": {
                  "date_histogram": {"field": "@timestamp", "fixed_interval": "%sm", "min_doc_count": 1},
                  "aggs": {"looping": {"filter": %s}}}}}
                """.formatted(
                        Math.max(1, Math.round(span / 24.0 / 60_000)), LOOP_QUERY)));
        JsonNode sample = search(client, JsonText.object("""
                {"size": 1000, "_source": ["name", "complexity"],
                 "query": {"function_score": {"random_score": {"seed": 1, "field": "_seq_no"}}}}"""));
        ObjectNode loops = JsonText.object("{\"query\":" + LOOP_QUERY + "}");
        return new Findings(
                overview.at("/hits/total/value").asLong(),
                client.call("POST", "/" + INDEX + "/_count", loops).get("count").asLong(),
                overview.get("aggregations"),
                List.of(
                        new Listing(
                                "Least dense documents",
                                "They repeat themselves most.",
                                hits(firstFew(client, TWO_SYMBOLS, "density", "asc"))),
                        new Listing(
                                "Most dense documents",
                                "They are the hardest to compress.",
                                hits(firstFew(client, TWO_SYMBOLS, "density", "desc")))),
                List.of(
                        range(client, "compressible text", COMPRESSIBLE_QUERY),
                        range(client, "dense text, such as encoded blobs", DENSE_QUERY)),
                overTime.at("/aggregations/time/buckets").valueStream().toList(),
                hits(search(client, JsonText.object("{\"size\":10," + WORST_FIRST + "}"))),
                hits(sample),
                pageThrough(client, loops));
    }

    private static Listing range(JsonClient client, String finds, String query) {
        JsonNode found = firstFew(client, query, "length", "desc");
        long count = found.at("/hits/total/value").asLong();
        return new Listing(
                "Range query for " + finds,
                String.format(Locale.ROOT, "%s finds %,d. The longest come first.", query, count),
                hits(found));
    }

    private static JsonNode firstFew(JsonClient client, String query, String value, String order) {
        return search(client, JsonText.object("""
                {"size": 5, "track_total_hits": true, "query": %s, "sort": [{"complexity.%s": "%s"}, "_doc"]}
                """.formatted(query, value, order)));
    }

    private static List<Hit> pageThrough(JsonClient client, ObjectNode query) {
        ObjectNode request =
                JsonText.object("{\"size\":" + PAGE + "," + WORST_FIRST + "}").setAll(query);
        List<Hit> all = new ArrayList<>();
        while (all.size() < MOST_LISTED) {
            JsonNode page = search(client, request);
            all.addAll(hits(page));
            if (page.at("/hits/hits").size() < PAGE) {
                break;
            }
            request.set("search_after", page.at("/hits/hits/" + (PAGE - 1) + "/sort"));
        }
        return all;
    }

    private static JsonNode search(JsonClient client, JsonNode request) {
        return client.call("POST", "/" + INDEX + "/_search?allow_partial_search_results=false", request);
    }

    private static List<Hit> hits(JsonNode response) {
        return response.at("/hits/hits").valueStream().map(Hit::from).toList();
    }

    /** Returns the phrase of a bucket, or words for one that would not be seen. */
    static String phrase(JsonNode bucket) {
        String phrase = bucket.get("key").asText();
        return phrase.isBlank() ? "(white space)" : phrase;
    }

    double median(String value) {
        return overview.at("/median_" + value + "/values/0/value").asDouble();
    }

    List<JsonNode> buckets(String aggregation) {
        return overview.at("/" + aggregation + "/buckets").valueStream().toList();
    }

    /** Returns the costliest of the 200 largest sources, in that order. */
    List<Source> sources() {
        return buckets("sources").stream()
                .map(source -> new Source(
                        source.get("key").asText(),
                        source.get("doc_count").asLong(),
                        source.at("/looping/doc_count").asLong(),
                        source.at("/together/length").asLong(),
                        source.at("/together/compressed_bytes").asLong()))
                .sorted(Comparator.comparingLong(Source::compressed).reversed())
                .limit(SOURCES_LISTED)
                .toList();
    }
}
