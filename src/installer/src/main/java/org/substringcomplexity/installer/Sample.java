package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.substringcomplexity.installer.support.JsonText;
import org.substringcomplexity.reader.EmbeddedJson;
import org.substringcomplexity.reader.Speaker;

/** What some documents hold, by path. */
final class Sample {
    private static final int FIELDS_SHOWN = 8;

    /** The characters at each path that has a value other than an object. */
    private final Map<String, Long> leaves = new TreeMap<>();

    /** The paths of decimals that a double may spell otherwise, and whether one has more digits than it holds. */
    private final Map<String, Boolean> respelled = new TreeMap<>();

    private final Set<String> chats = new TreeSet<>();
    private final Set<String> roles = new TreeSet<>();

    /** @param hits those of a search */
    Sample(List<JsonNode> hits) {
        hits.forEach(hit -> hit.path("_source").properties().forEach(field -> add(field.getKey(), field.getValue())));
    }

    private void add(String path, JsonNode value) {
        if (value.isObject()) {
            value.properties().forEach(field -> add(path + "." + field.getKey(), field.getValue()));
        } else if (value.isArray()) {
            noteTurns(path, value);
            value.forEach(element -> add(path, element));
        } else if (!value.isNull()) {
            if (value.isBigDecimal()) {
                noteDecimal(path, value.decimalValue());
            }
            String text = value.isTextual() ? value.textValue() : "";
            leaves.merge(path, (long) text.length(), Long::sum);
            if (EmbeddedJson.opens(text)) {
                JsonNode inner = JsonText.parse(JsonText.MAPPER.reader(), text);
                noteTurns(path, inner.isArray() ? inner : List.of(inner));
            }
        }
    }

    /** A double that was printed with needless digits, as 0.1 is by {@code %.17g}, loses nothing. */
    private void noteDecimal(String path, BigDecimal written) {
        double kept = written.doubleValue();
        if (Double.isInfinite(kept)) {
            respelled.put(path, true);
        } else if (!Double.toString(kept).equals(written.toPlainString())) {
            boolean losesDigits = BigDecimal.valueOf(kept).compareTo(written) != 0
                    && new BigDecimal(kept, new MathContext(written.precision())).compareTo(written) != 0;
            respelled.merge(path, losesDigits, Boolean::logicalOr);
        }
    }

    /**
     * Returns the cause if any pipeline would spoil numbers, as the server reads them as doubles and writes the source
     * anew. Where a number is indexed as a string, 1.10 is not 1.1.
     */
    Optional<String> rounding(Index index) {
        List<String> paths = respelled.keySet().stream()
                .filter(path -> respelled.get(path) || Mappings.indexesAsString(index.mapping(), path))
                .toList();
        return paths.isEmpty()
                ? Optional.empty()
                : Optional.of("any pipeline makes the server write decimal numbers as doubles, which would change those"
                        + " in " + Indices.listed(paths) + ". Use the field type, which leaves _source as it is, or add"
                        + " --allow-rounding if that does no harm");
    }

    private void noteTurns(String path, Iterable<JsonNode> array) {
        for (JsonNode element : array) {
            String role = element.isObject() ? Speaker.of(JsonText.MAPPER.convertValue(element, Map.class)) : null;
            if (role != null && chats.stream().noneMatch(chat -> path.startsWith(chat + "."))) {
                chats.add(path);
                roles.add(role);
            }
        }
    }

    boolean hasChatsIn(String field) {
        return chats.contains(field);
    }

    /** Returns whether a document has something of the user's where the values would go. */
    boolean takesTheTarget() {
        return Mappings.takesTheTarget(leaves.keySet());
    }

    /** Returns sentences that name the fields with the most text, and those with chats. */
    String advice() {
        List<String> texts = leaves.keySet().stream()
                .filter(path -> leaves.get(path) > 0 && chats.stream().noneMatch(chat -> Layout.isWithin(path, chat)))
                .sorted(Comparator.comparing(path -> -leaves.get(path)))
                .limit(FIELDS_SHOWN)
                .toList();
        String ofTexts = "\nThe most text is in " + texts + ". Name one with --field, without --role.";
        String ofChats = "\nChats are in " + Indices.listed(chats) + ". Name one with --field, and one of "
                + Indices.listed(roles) + " with --role.";
        String advice = (texts.isEmpty() ? "" : ofTexts) + (chats.isEmpty() ? "" : ofChats);
        return advice.isEmpty() ? "\nNo field holds text or a chat." : advice;
    }
}
