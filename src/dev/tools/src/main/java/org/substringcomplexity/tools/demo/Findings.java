package org.substringcomplexity.tools.demo;

import static org.substringcomplexity.terminal.Terminal.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.substringcomplexity.installer.support.JsonClient;
import org.substringcomplexity.installer.support.JsonText;

/** The server's answers, from which both reports are made. */
final class Findings {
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

    final long documents;
    final long loopingCount;
    /** The aggregations of {@code overview.json}. */
    final JsonNode overview;
    /** The least and the most dense documents. */
    final List<Listing> extremes;
    /** The hits of the range queries on density. */
    final List<Listing> ranges;
    /** Buckets with the number of looping documents. */
    final List<JsonNode> overTime;

    final List<Hit> highestScores;
    /** Random documents that are not empty, without their text. */
    final List<Hit> sample;
    /** The worst come first. */
    final List<Hit> looping = new ArrayList<>();

    private final JsonClient client;

    /** A few documents under a heading. The title and the note hold no user's text. */
    record Listing(String title, String note, List<Hit> hits) {}

    Findings(JsonClient client) {
        this.client = client;
        JsonNode answer = search(JsonText.resource(Findings.class, "overview.json"));
        documents = answer.at("/hits/total/value").asLong();
        overview = answer.get("aggregations");
        long span = overview.at("/last/value").asLong()
                - overview.at("/first/value").asLong();
        JsonNode byTime = search("""
                {"size": 0, "aggs": {"time": {
                  "date_histogram": {"field": "@timestamp", "fixed_interval": "%sm", "min_doc_count": 1},
                  "aggs": {"looping": {"filter": %s}}}}}
                """.formatted(Math.max(1, Math.round(span / 24.0 / 60_000)), LOOP_QUERY));
        overTime = byTime.at("/aggregations/time/buckets").valueStream().toList();
        loopingCount = overTime.stream()
                .mapToLong(bucket -> bucket.at("/looping/doc_count").asLong())
                .sum();
        List<Hit> drawn = hits(search("""
                {"size": 1000, "_source": ["name", "complexity"],
                 "query": {"function_score": {"random_score": {"seed": 1, "field": "_seq_no"}}}}"""));
        sample = drawn.stream().filter(hit -> hit.number("length") > 0).toList();
        extremes = List.of(
                extreme("Least dense documents", "They repeat themselves most.", "asc"),
                extreme("Most dense documents", "They are the hardest to compress.", "desc"));
        ranges = List.of(
                range("compressible text", COMPRESSIBLE_QUERY),
                range("dense text, such as encoded blobs", DENSE_QUERY));
        highestScores = hits(search("{\"size\":10," + WORST_FIRST + "}"));
        for (String after = ""; looping.size() < Math.min(MOST_LISTED, loopingCount); ) {
            JsonNode page = search("{\"size\":" + PAGE + ",\"query\":" + LOOP_QUERY + "," + WORST_FIRST + after + "}");
            looping.addAll(hits(page));
            after = ",\"search_after\":" + page.at("/hits/hits/" + (PAGE - 1) + "/sort");
        }
    }

    private Listing extreme(String title, String note, String order) {
        return new Listing(title, note, hits(firstFew(TWO_SYMBOLS, "density", order)));
    }

    private Listing range(String finds, String query) {
        JsonNode found = firstFew(query, "length", "desc");
        String note =
                format("%s finds %,d.", query, found.at("/hits/total/value").asLong());
        return new Listing("Range query for " + finds, note + " The longest come first.", hits(found));
    }

    private JsonNode firstFew(String query, String value, String order) {
        return search("""
                {"size": 5, "track_total_hits": true, "query": %s, "sort": [{"complexity.%s": "%s"}, "_doc"]}
                """.formatted(query, value, order));
    }

    private JsonNode search(String body) {
        return client.call("POST", "/" + INDEX + "/_search?allow_partial_search_results=false", JsonText.object(body));
    }

    private static List<Hit> hits(JsonNode response) {
        return response.at("/hits/hits").valueStream().map(Hit::from).toList();
    }

    /** Returns a bucket's row: its phrase, or words for one that would not be seen, and its documents. */
    static List<?> phrase(JsonNode bucket) {
        String phrase = bucket.get("key").asText();
        long documents = bucket.get("doc_count").asLong();
        return List.of(phrase.isBlank() ? "(white space)" : phrase, documents);
    }

    double median(String value) {
        return overview.at("/median_" + value + "/values/0/value").asDouble();
    }

    List<JsonNode> buckets(String aggregation) {
        return overview.at("/" + aggregation + "/buckets").valueStream().toList();
    }

    /** Returns the costliest of the 200 largest sources, in that order. */
    List<JsonNode> sources() {
        return buckets("sources").stream()
                .sorted(Comparator.comparingLong(
                        source -> -source.at("/together/compressed_bytes").asLong()))
                .limit(SOURCES_LISTED)
                .toList();
    }

    /** Returns a source's row: its name, documents and looping ones, its bytes and compressed ones, and the saving. */
    static List<?> sizes(JsonNode source) {
        long documents = source.get("doc_count").asLong();
        long looping = source.at("/looping/doc_count").asLong();
        long text = source.at("/together/length").asLong();
        long compressed = source.at("/together/compressed_bytes").asLong();
        double saving = text == 0 ? 0 : 100 - 100.0 * compressed / text;
        return List.of(source.get("key").asText(), documents, looping, text, compressed, saving);
    }
}
