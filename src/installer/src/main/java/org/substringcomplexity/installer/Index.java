package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
        return answer.propertyStream()
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> {
                    String name = entry.getKey();
                    JsonNode index = entry.getValue();
                    String stream = index.path("data_stream").asText();
                    // A lifecycle that shrinks or mounts an index gives it a prefix, and keeps its name as an alias.
                    String former = index.path("aliases")
                            .propertyStream()
                            .map(Map.Entry::getKey)
                            .filter(alias -> name.endsWith(alias) && pattern.cover(alias))
                            .findFirst()
                            .orElse(name);
                    return new Index(
                            name,
                            stream.isEmpty() ? former : stream,
                            index.path("mappings"),
                            index.at("/settings/index"),
                            blocks.path(name),
                            !stream.isEmpty() && generation(name) < newest.get(stream));
                })
                .toList();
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
                .flatMap(JsonNode::valueStream)
                .anyMatch(each -> each.asText().equals(level));
        // A user who may not read the cluster's state still sees this setting.
        return blocked || settings.at("/blocks/read_only").asBoolean()
                ? Optional.of("it is read-only"
                        + blockSetting().map(key -> "; lift " + key).orElse(""))
                : Optional.empty();
    }

    /** Returns a setting that blocks it. A block that is in none cannot be lifted. */
    Optional<String> blockSetting() {
        return settings.path("blocks")
                .propertyStream()
                .filter(block -> block.getValue().asBoolean())
                .map(block -> "index.blocks." + block.getKey())
                .findFirst();
    }
}
