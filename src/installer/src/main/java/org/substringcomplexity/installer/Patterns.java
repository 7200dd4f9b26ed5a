package org.substringcomplexity.installer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.substringcomplexity.installer.support.JsonText;

/** Patterns of names, in which {@code *} is any text. */
record Patterns(List<String> parts) {
    static Patterns of(String list) {
        return new Patterns(List.of(list.split(",")));
    }

    static Patterns ofTemplate(JsonNode template) {
        return new Patterns(JsonText.texts(template.path("index_patterns")));
    }

    /** Returns the start of a template for them. */
    ObjectNode toTemplate() {
        return JsonText.object("index_patterns", JsonText.MAPPER.valueToTree(parts));
    }

    Patterns filter(Predicate<String> wanted) {
        return new Patterns(parts.stream().filter(wanted).toList());
    }

    /** Returns the patterns of both, without those that others cover. */
    Patterns and(Patterns others) {
        List<String> all = new ArrayList<>(parts);
        for (String part : others.parts) {
            if (!new Patterns(all).cover(part)) {
                all.removeIf(earlier -> matches(part, earlier));
                all.add(part);
            }
        }
        return new Patterns(all);
    }

    /** Returns patterns for exactly the names that both match. */
    Patterns common(Patterns others) {
        Stream<String> all =
                parts.stream().flatMap(ours -> others.parts.stream().flatMap(theirs -> common("", ours, theirs)));
        return new Patterns(List.of()).and(new Patterns(all.toList()));
    }

    /** @param start what both have matched so far, of which the two patterns are the rests */
    private static Stream<String> common(String start, String first, String second) {
        if (matches(first, second) || matches(second, first)) {
            return Stream.of((start + (matches(first, second) ? second : first)).replaceAll("\\*+", "*"));
        }
        if (!overlap(first, second)) {
            return Stream.empty();
        }
        boolean firstIsOpen = first.startsWith("*");
        if (!firstIsOpen && !second.startsWith("*")) {
            return common(start + first.charAt(0), first.substring(1), second.substring(1));
        }
        // The star ends here, or takes what the other begins with.
        String open = firstIsOpen ? first : second;
        String other = firstIsOpen ? second : first;
        return Stream.concat(
                common(other.startsWith("*") ? start + "*" : start, open.substring(1), other),
                common(start + other.charAt(0), open, other.substring(1)));
    }

    /** Returns whether they match a name, or every name that a pattern does. */
    boolean cover(String name) {
        return parts.stream().anyMatch(part -> matches(part, name));
    }

    boolean cover(Patterns others) {
        return others.parts.stream().allMatch(this::cover);
    }

    boolean overlap(Patterns others) {
        return parts.stream().anyMatch(ours -> others.parts.stream().anyMatch(theirs -> overlap(ours, theirs)));
    }

    static boolean matches(String pattern, String name) {
        return name.matches("\\Q" + pattern.replace("*", "\\E.*\\Q") + "\\E");
    }

    static boolean overlap(String first, String second) {
        String[] a = first.split("\\*", -1);
        String[] b = second.split("\\*", -1);
        if (a.length == 1 || b.length == 1) {
            return a.length == 1 ? matches(second, first) : matches(first, second);
        }
        // With a star on each side, any middle parts can be strung together.
        String endOfA = a[a.length - 1];
        String endOfB = b[b.length - 1];
        return (a[0].startsWith(b[0]) || b[0].startsWith(a[0])) && (endOfA.endsWith(endOfB) || endOfB.endsWith(endOfA));
    }

    /** Returns them as {@code --index-pattern} takes them. */
    @Override
    public String toString() {
        return String.join(",", parts);
    }
}
