package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.substringcomplexity.installer.support.JsonText;

/**
 * Looks in documents for what mappings do not show: a field of the user's where the values go, and numbers that a
 * pipeline would round.
 */
record Survey(Cluster cluster, Trial trial, boolean mayRound) {
    /** Returns {@link Lessons#harms}. If the sample shows one anywhere, each index gets a sample of its own. */
    Map<String, String> harms(List<JsonNode> sample) {
        Map<String, List<JsonNode>> byIndex = sample.stream()
                .collect(Collectors.groupingBy(hit -> hit.get("_index").asText()));
        Map<String, String> harms = harmsIn(index -> byIndex.getOrDefault(index.name(), List.of()));
        if (!harms.isEmpty()) {
            harms.putAll(harmsIn(index -> draw(index, Trial.ALL)));
        }
        List<String> blind = Index.names(
                cluster.indices(), index -> !isInstalled(index) && !Mappings.mapsEveryField(index.mapping()));
        if (!blind.isEmpty()) {
            trial.report()
                    .accept("Warning: " + Indices.listed(blind) + " keep fields without mapping them, and a sample"
                            + " cannot show that no document has a field " + Layout.TARGET + " of its own. A backfill"
                            + " spares such a document. In a new one that field is replaced, or gets a 400.");
        }
        return harms;
    }

    private Map<String, String> harmsIn(Function<Index, List<JsonNode>> documents) {
        Map<String, String> harms = new TreeMap<>();
        for (Index index : cluster.indices()) {
            List<JsonNode> hits = documents.apply(index);
            Sample sample = new Sample(hits);
            if (sample.takesTheTarget() || !isInstalled(index) && hasOwnValues(index, hits)) {
                harms.put(index.stream(), Lessons.OWN_FIELD);
            } else if (!mayRound) {
                sample.rounding(index).ifPresent(cause -> harms.put(index.stream(), cause));
            }
        }
        return harms;
    }

    private boolean isInstalled(Index index) {
        return cluster.runs(index.settings()) || Mappings.isOfAnInstall(index.mapping());
    }

    /** A user's field may have the names of ours. It is ours only if it holds the δ that the pipeline would give. */
    private boolean hasOwnValues(Index index, List<JsonNode> hits) {
        List<JsonNode> holders = new ArrayList<>(hits);
        if (!Mappings.values(index.mapping()).isEmpty()) {
            holders.addAll(draw(index, JsonText.object(Rewrite.ANY)));
        }
        holders.removeIf(hit -> JsonText.keys(hit.get("_source")).stream()
                .noneMatch(key -> Layout.isWithin(key, Layout.TARGET)
                        && hit.get("_source").hasNonNull(key)));
        boolean mistyped = !Mappings.mistyped(index.mapping()).isEmpty();
        return holders.isEmpty() ? mistyped : !holders.stream().allMatch(this::hasOurDelta);
    }

    private boolean hasOurDelta(JsonNode hit) {
        JsonNode stored = hit.get("_source").path(Layout.TARGET).path("delta");
        JsonNode pipeline = Edition.FULL.pipeline(trial.layout().with("properties", "delta"));
        return stored.isNumber()
                && stored.asDouble()
                        == trial.simulate(pipeline, hit).values().path("delta").asDouble(-1);
    }

    private List<JsonNode> draw(Index index, JsonNode filter) {
        return trial.indices().draw(index.name(), filter, Trial.CANDIDATES, JsonText.object());
    }
}
