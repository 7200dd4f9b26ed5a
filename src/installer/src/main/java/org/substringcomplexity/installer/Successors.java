package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Works out which template makes each future index of the pattern. A pattern stands here for a name that has a unique
 * text at each {@code *}, which only the patterns that cover it match. So a template that wins for any name also wins
 * for one of the {@link #kindsIn kinds}.
 *
 * @param isOwn tells the install's own index template, which does not count
 */
record Successors(Cluster cluster, Layout layout, Predicate<JsonNode> isOwn) {
    /** Returns the patterns, and what each has in common with each template. */
    List<String> kindsIn(Patterns patterns) {
        Stream<String> shared = Stream.of(Kind.TEMPLATE, Kind.LEGACY)
                .flatMap(kind -> cluster.all(kind).values().stream())
                .flatMap(template -> patterns.common(Patterns.ofTemplate(template)).parts().stream());
        return Stream.concat(patterns.parts().stream(), shared).distinct().toList();
    }

    /** An index that exists by the very name needs no template. */
    private Patterns future() {
        List<String> existing = Index.names(cluster.indices(), index -> true);
        return layout.patterns().filter(part -> !existing.contains(part));
    }

    private Optional<String> winner(String name) {
        return cluster.names(Kind.TEMPLATE, template -> !isOwn.test(template) && covers(template, name)).stream()
                .max(Comparator.comparingLong(template -> Cluster.priorityOf(cluster.get(Kind.TEMPLATE, template))));
    }

    private static boolean covers(JsonNode template, String name) {
        return Patterns.ofTemplate(template).cover(name);
    }

    /** Returns the names for which each index template wins. */
    Map<String, Patterns> byTemplate() {
        Map<String, Patterns> won = new TreeMap<>();
        for (String kind : kindsIn(future())) {
            winner(kind).ifPresent(template -> won.merge(template, new Patterns(List.of(kind)), Patterns::and));
        }
        return won;
    }

    /** Returns the parts of the pattern that have names under no index template. */
    Patterns underNone() {
        return future().filter(part -> winner(part).isEmpty());
    }

    /** Returns whether a template wins for a whole part of the pattern, or for a name that is in use. */
    boolean isMain(String template) {
        return Stream.concat(
                        future().parts().stream(), cluster.indices().stream().map(Index::stream))
                .anyMatch(name -> winner(name).equals(Optional.of(template)));
    }

    /**
     * Returns whether a managed template only takes some unused names from one that is made for the pattern. Stock
     * templates cross in this way, as {@code logs-apm.app.*-*} does {@code logs-*.otel-*}, and such names are theirs.
     */
    boolean isAside(String template, Patterns won) {
        return !isMain(template)
                && Cluster.isManaged(cluster.get(Kind.TEMPLATE, template))
                && cluster.templates().stream()
                        .filter(isOwn.negate())
                        .map(Patterns::ofTemplate)
                        .filter(layout.patterns()::cover)
                        .reduce(new Patterns(List.of()), Patterns::and)
                        .cover(won);
    }

    /** Returns the user's legacy templates that make an index of some patterns. */
    List<String> legacyUnder(Patterns patterns) {
        List<String> kinds = kindsIn(patterns);
        return cluster.names(
                Kind.LEGACY,
                template -> kinds.stream().anyMatch(kind -> legacyFor(kind).contains(template)));
    }

    /** Returns the user's legacy templates for a name, of which the later override the earlier. */
    List<JsonNode> legacyFor(String name) {
        return cluster.names(Kind.LEGACY, template -> covers(template, name)).stream()
                .filter(legacy -> !legacy.equals(layout.name()) && winner(name).isEmpty())
                .map(legacy -> cluster.get(Kind.LEGACY, legacy))
                .sorted(Comparator.comparingLong(legacy -> legacy.path("order").asLong()))
                .toList();
    }
}
