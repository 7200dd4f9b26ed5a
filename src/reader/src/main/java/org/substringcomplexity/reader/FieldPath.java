package org.substringcomplexity.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.memory.TooLarge;

/**
 * A dotted path through JSON objects and arrays, followed as a mapping would: through nested objects, dotted keys and
 * arrays alike. It goes on into a string that holds JSON. A number picks one element of an array, from its
 * end if negative, and any other step visits them all.
 */
public record FieldPath(String path) {
    /** JSON parsers stop at this depth, but a script can make a list that holds itself. */
    private static final int DEEPEST_NESTING = EmbeddedJson.DEEPEST_NESTING;

    /** Stands in errors for the path of a walk that follows none. */
    public static final FieldPath ANYWHERE = new FieldPath("*");

    private static final Pattern INDEX = Pattern.compile("-?[0-9]{1,9}");

    /** What a path leads to in one document. */
    static final class Matches {
        private final EmbeddedJson json;
        private int stringsOpen;

        final List<Span> spans = new ArrayList<>();

        /** Whether all the elements of some array were visited. */
        boolean throughArray;

        /** Whether a key such as {@code path.x} was passed, which is one way to write an object. */
        boolean dottedChild;

        private Matches(EmbeddedJson json) {
            this.json = json;
        }
    }

    /** Returns whether no step of a path is empty. */
    public static boolean isWellFormed(String path) {
        return !(path.isBlank() || path.startsWith(".") || path.endsWith(".") || path.contains(".."));
    }

    /** Returns the places that hold something other than null, in order. */
    Matches findIn(Object root, EmbeddedJson json) {
        Matches matches = new Matches(json);
        descend(Place.root(root), path, 0, matches);
        return matches;
    }

    /** Returns whether writing one path would overwrite the other. */
    public boolean overlaps(FieldPath other) {
        return path.equals(other.path) || isBelow(path, other.path) || isBelow(other.path, path);
    }

    /** Removes whatever spells this path or a part of it, with dots at any depth, other than the value just written. */
    public void removeOtherSpellings(Object root, Object written) {
        removeBelow(root, path, written);
    }

    /**
     * Returns whether the path can be written: in every spelling, only objects and elements of arrays are on its way.
     *
     * @param forObject whether anything but an object or null at its end is in the way too
     */
    public boolean isOpenIn(Object root, boolean forObject) {
        return isOpen(root, path, forObject);
    }

    public void checkDepth(int depth) {
        if (depth > DEEPEST_NESTING) {
            throw TooLarge.of("field [" + path + "] is nested more than [" + DEEPEST_NESTING + "] levels deep");
        }
    }

    private void descend(Place place, String rest, int depth, Matches matches) {
        Object node = place.get();
        checkDepth(depth);
        if (node instanceof Map<?, ?> object) {
            for (int dot = rest.indexOf('.'); dot >= 0; dot = rest.indexOf('.', dot + 1)) {
                descend(place.member(rest.substring(0, dot)), rest.substring(dot + 1), depth + 1, matches);
            }
            if (object.get(rest) != null) {
                Span.read(place.member(rest), Chat.Part.CONTENT).addTo(matches.spans, matches.json.account);
            } else if (matches.spans.isEmpty()) {
                matches.dottedChild |= object.keySet().stream().anyMatch(key -> isBelow(String.valueOf(key), rest));
            }
        } else if (node instanceof List<?> array) {
            descendArray(place, array, rest, depth + 1, matches);
        } else if (node instanceof String text && matches.stringsOpen < EmbeddedJson.DEEPEST) {
            Object tree = matches.json.parseStart(text);
            if (tree != null) {
                matches.stringsOpen++;
                descend(place.parsed(tree), rest, depth + 1, matches);
                matches.stringsOpen--;
            }
        }
    }

    private void descendArray(Place place, List<?> array, String rest, int depth, Matches matches) {
        int dot = rest.indexOf('.');
        String step = dot < 0 ? rest : rest.substring(0, dot);
        if (!INDEX.matcher(step).matches()) {
            matches.throughArray = true;
            for (int i = 0; i < array.size(); i++) {
                descend(place.child(i, array.get(i)), rest, depth, matches);
            }
            return;
        }
        int index = indexIn(array, step);
        if (index >= 0 && dot >= 0) {
            descend(place.child(index, array.get(index)), rest.substring(dot + 1), depth, matches);
        } else if (index >= 0 && array.get(index) != null) {
            Span.read(place.child(index, array.get(index)), Chat.Part.CONTENT)
                    .addTo(matches.spans, matches.json.account);
        }
    }

    private static boolean isOpen(@Nullable Object node, String rest, boolean forObject) {
        int dot = rest.indexOf('.');
        if (node instanceof List<?> array) {
            String step = dot < 0 ? rest : rest.substring(0, dot);
            // The servers write to no index that counts from the end.
            int index = INDEX.matcher(step).matches() && !step.startsWith("-") ? indexIn(array, step) : -1;
            return index >= 0
                    && (dot < 0
                            ? !forObject || array.get(index) instanceof Map
                            : isOpen(array.get(index), rest.substring(dot + 1), forObject));
        }
        if (!(node instanceof Map<?, ?> object)) {
            return false;
        }
        for (; dot >= 0; dot = rest.indexOf('.', dot + 1)) {
            String key = rest.substring(0, dot);
            if (object.containsKey(key) && !isOpen(object.get(key), rest.substring(dot + 1), forObject)) {
                return false;
            }
        }
        return !forObject || object.get(rest) == null || object.get(rest) instanceof Map;
    }

    private static void removeBelow(@Nullable Object node, String rest, Object written) {
        if (node instanceof Map<?, ?> object) {
            for (Object key : object.keySet().toArray()) {
                String name = String.valueOf(key);
                if (isBelow(rest, name)) {
                    removeBelow(object.get(key), rest.substring(name.length() + 1), written);
                } else if ((name.equals(rest) || isBelow(name, rest)) && object.get(key) != written) {
                    object.remove(key);
                }
            }
        } else if (node instanceof List<?> array) {
            int dot = rest.indexOf('.');
            String step = dot < 0 ? "" : rest.substring(0, dot);
            int index = INDEX.matcher(step).matches() ? indexIn(array, step) : -1;
            if (index >= 0) {
                removeBelow(array.get(index), rest.substring(dot + 1), written);
            }
        }
    }

    /** Returns the element that a number names, or a negative index if the array is too short. */
    private static int indexIn(List<?> array, String step) {
        int number = Integer.parseInt(step);
        return number < 0 ? array.size() + number : number < array.size() ? number : -1;
    }

    private static boolean isBelow(String path, String ancestor) {
        return path.startsWith(ancestor) && path.startsWith(".", ancestor.length());
    }
}
