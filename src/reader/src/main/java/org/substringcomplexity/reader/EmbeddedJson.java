package org.substringcomplexity.reader;

import java.util.AbstractList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;

/**
 * The JSON in one document's strings. Each is parsed once, so that its tree's strings keep their identity.
 *
 * <p>Every reader of the document has this, so it also has their account. They charge it before they allocate anything
 * that grows with the document. Sizes are upper bounds, with or without compressed pointers.
 */
public final class EmbeddedJson {
    /** The most strings within strings that are parsed, as each level reads the same text again. */
    public static final int DEEPEST = 8;

    /** The most levels of objects and arrays, in a string or along a path. */
    static final int DEEPEST_NESTING = 1000;

    /** What may follow the last whole value of JSON that was cut short: part of a key, and a tracer's mark. */
    private static final int LONGEST_STUMP = 64;

    // The bytes of a tree's parts. A member's include its entry in the parser's set of keys.
    private static final int OBJECT = 224;
    private static final int ARRAY = 144;
    private static final int MEMBER = 144;
    private static final int VALUE = 52;
    private static final int STRING = 32;

    final MemoryAccount account;
    private final Function<String, @Nullable Object> parser;
    private @Nullable Map<String, Object> trees;

    /** @param parser gives an object or an array, and null for any other text */
    public EmbeddedJson(Function<String, @Nullable Object> parser, MemoryAccount account) {
        this.parser = parser;
        this.account = account;
    }

    /** Returns the tree that this very string has been parsed to, if any. */
    public @Nullable Object known(String text) {
        return trees == null ? null : trees.get(text);
    }

    /** Returns whether any string has been parsed. */
    boolean any() {
        return trees != null;
    }

    /** Returns null unless the text is one object or array. */
    public @Nullable Object parse(String text) {
        Object tree = known(text);
        return tree != null || !opens(text) ? tree : remember(text, text);
    }

    /** Also takes JSON that is cut short, as far as it goes. */
    public @Nullable Object parseStart(String text) {
        Object tree = parse(text);
        if (tree != null || !opens(text)) {
            return tree;
        }
        long twoCopies = 2L * Character.BYTES * text.length();
        account.adjust(twoCopies);
        String whole = completed(text);
        tree = whole == null ? null : remember(text, whole);
        account.adjust(-twoCopies);
        return tree;
    }

    /** Returns a view of a list in which each string that has a tree gives way to it, as turns in strings must. */
    public static List<?> withTrees(List<?> list, Function<String, @Nullable Object> treeOf) {
        return new AbstractList<@Nullable Object>() {
            @Override
            public @Nullable Object get(int index) {
                Object tree = list.get(index) instanceof String text ? treeOf.apply(text) : null;
                return tree == null ? list.get(index) : tree;
            }

            @Override
            public int size() {
                return list.size();
            }
        };
    }

    private @Nullable Object remember(String text, String json) {
        Cost cost = account == MemoryAccount.UNLIMITED ? new Cost(0, 0, 0) : costOf(json);
        // Not every server's parser has a limit of its own, and an overflow of the stack ends the node.
        if (cost.depth > DEEPEST_NESTING) {
            return null;
        }
        account.adjust(cost.tree + cost.buffers);
        Object tree = parser.apply(json);
        account.adjust(-cost.buffers - (tree == null ? cost.tree : 0));
        if (tree != null) {
            trees = trees == null ? new IdentityHashMap<>() : trees;
            trees.put(text, tree);
        }
        return tree;
    }

    /** A tree's bytes and depth, and the bytes that its parser needs for a while: two copies of the longest string. */
    private record Cost(long tree, long buffers, int depth) {}

    /** Tells the cost by the punctuation, and so bounds it also for what a parser builds before it meets a fault. */
    private static Cost costOf(String json) {
        long tree = MEMBER + VALUE + (long) Character.BYTES * json.length();
        int longest = 0;
        int open = 0;
        int depth = 0;
        boolean commented = false;
        int at = 0;
        while (at < json.length()) {
            char next = json.charAt(at++);
            switch (next) {
                case '{', '[' -> {
                    tree += (next == '{' ? OBJECT : ARRAY) + VALUE;
                    depth = Math.max(depth, ++open);
                }
                case '}', ']' -> open -= commented ? 0 : 1;
                case ':' -> tree += MEMBER;
                case ',' -> tree += VALUE;
                // The servers allow comments, in which no sign opens or closes anything. So all the rest counts.
                case '/' -> commented = true;
                case '"' -> {
                    int end = commented ? json.length() : endOfString(json, at);
                    tree += STRING;
                    longest = Math.max(longest, end - at);
                    at = commented ? at : end + 1;
                }
                default -> {}
            }
        }
        return new Cost(tree, 2L * Character.BYTES * longest, depth);
    }

    /** A parser's refusal is slow, so most texts are told by their start. */
    public static boolean opens(String text) {
        int at = 0;
        while (at < text.length() && text.charAt(at) <= ' ') {
            at++;
        }
        return text.startsWith("{", at) || text.startsWith("[", at);
    }

    /** Closes what is open, or returns null if nothing is. The parser then finds any other fault. */
    private static @Nullable String completed(String json) {
        StringBuilder closers = new StringBuilder();
        int whole = 0;
        boolean isValue = true;
        int at = 0;
        while (at < json.length()) {
            char next = json.charAt(at++);
            if (next == '"') {
                at = endOfString(json, at);
                if (isValue && !json.startsWith("\"", at)) {
                    return json.substring(0, at) + '"' + closers.reverse();
                }
                at++;
                whole = isValue ? at : whole;
            } else if (next == ':') {
                isValue = true;
            } else if ("[{]},".indexOf(next) >= 0) {
                if (!staysOpen(closers, next)) {
                    return null;
                }
                whole = next == ',' ? at - 1 : at;
                isValue = closers.charAt(closers.length() - 1) == ']';
            }
        }
        return json.length() - whole > LONGEST_STUMP ? null : json.substring(0, whole) + closers.reverse();
    }

    private static boolean staysOpen(StringBuilder closers, char next) {
        switch (next) {
            case '[' -> closers.append(']');
            case '{' -> closers.append('}');
            case ']', '}' -> closers.setLength(closers.length() - 1);
            default -> {}
        }
        return !closers.isEmpty();
    }

    /** Returns where the closing quotation mark is, or else where the last whole character ends. */
    private static int endOfString(String json, int from) {
        int at = from;
        while (at < json.length() && json.charAt(at) != '"') {
            int size = json.charAt(at) != '\\' ? 1 : json.startsWith("u", at + 1) ? 6 : 2;
            if (at + size > json.length()) {
                break;
            }
            at += size;
        }
        return at;
    }
}
