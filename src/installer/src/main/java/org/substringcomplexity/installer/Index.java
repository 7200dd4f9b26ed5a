package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.substringcomplexity.installer.support.JsonText;

/**
 * An index as it was read.
 *
 * @param stream what a template matched: its data stream, the name that it had before it was renamed, or its own
 * @param settings those under {@code index}
 * @param blocks the server's list of them, as some are in no setting, and servers differ in what a setting blocks
 * @param rolledOver whether its data stream writes to a later one
 */
record Index(String name, String stream, JsonNode mapping, JsonNode settings, JsonNode blocks, boolean rolledOver) {
    /**
     * Reads the answer to a GET of indices, and sorts them by name.
     *
     * @param blocks those of the cluster's state, by index
     */
    static List<Index> listIn(JsonNode answer, JsonNode blocks, Patterns pattern) {
        Map<String, Long> newest = new HashMap<>();
        answer.forEachEntry(
                (name, index) -> newest.merge(index.path("data_stream").asText(), generation(name), Math::max));
        List<Index> all = new ArrayList<>();
        for (String name : new TreeSet<>(JsonText.keys(answer))) {
            JsonNode index = answer.get(name);
            String stream = index.path("data_stream").asText();
            // A lifecycle that shrinks or mounts an index gives it a prefix, and keeps its name as an alias.
            Stream<String> former =
                    JsonText.keys(index.path("aliases")).stream().filter(name::endsWith);
            String matched =
                    stream.isEmpty() ? former.filter(pattern::cover).findFirst().orElse(name) : stream;
            boolean old = !stream.isEmpty() && generation(name) < newest.get(stream);
            all.add(new Index(
                    name, matched, index.path("mappings"), index.at("/settings/index"), blocks.path(name), old));
        }
        return all;
    }

    private static long generation(String name) {
        String ending = name.substring(name.lastIndexOf('-') + 1);
        return ending.matches("[0-9]{1,18}") ? Long.parseLong(ending) : Long.MAX_VALUE;
    }

    boolean takesWrites() {
        return !rolledOver && block("write").isEmpty();
    }

    /** Returns what keeps its mapping and settings from changing. */
    Optional<String> metadataBlock() {
        return block("metadata_write");
    }

    /** Returns the cause and cure of a block at one of the server's levels. */
    Optional<String> block(String level) {
        boolean blocked = blocks.findValues("levels").stream()
                .anyMatch(levels -> JsonText.texts(levels).contains(level));
        String cause =
                "it is read-only" + blockSetting().map(key -> "; lift " + key).orElse("");
        // A user who may not read the cluster's state still sees this setting.
        return blocked || settings.at("/blocks/read_only").asBoolean() ? Optional.of(cause) : Optional.empty();
    }

    /** Returns a setting that blocks it. A block that is in none cannot be lifted. */
    Optional<String> blockSetting() {
        Map<String, String> all = JsonText.flattened("index.blocks", settings.path("blocks"));
        return all.keySet().stream().filter(key -> all.get(key).equals("true")).findFirst();
    }

    static List<String> names(List<Index> indices, Predicate<Index> wanted) {
        return indices.stream().filter(wanted).map(Index::name).toList();
    }
}
