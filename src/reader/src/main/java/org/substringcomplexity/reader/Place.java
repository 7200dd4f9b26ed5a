package org.substringcomplexity.reader;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.substringcomplexity.MemoryAccount;

/** A value of a document, and the way to it. Two are equal if the same keys lead to them in the same document. */
public final class Place {
    /** The key of the tree that a string of JSON holds. */
    private static final Object PARSED = new Object();

    private static final int BYTES = 56;
    private static final int LONGEST_KEY_SHOWN = 40;

    private final @Nullable Place parent;

    /** An object's key, or an array's index. */
    private final Object key;

    private final @Nullable Object value;

    /** That of the keys on the way. A container's identity hash would cost a call into the JVM. */
    private final int hash;

    private boolean charged;

    /** Found once for each place, so that many values in deep arrays do not each walk up to the root. */
    private @Nullable Zone zone;

    /** What the keys on the way have shown. */
    private enum Zone {
        OUTSIDE,
        CALL,
        ARGUMENTS
    }

    private Place(@Nullable Place parent, Object key, @Nullable Object value) {
        this.parent = parent;
        this.key = key;
        this.value = value;
        hash = (parent == null ? 0 : 31 * parent.hash) + key.hashCode();
    }

    public static Place root(Object document) {
        return new Place(null, "", document);
    }

    public Place child(Object childKey, @Nullable Object childValue) {
        return new Place(this, childKey, childValue);
    }

    /** Call it on an object. */
    public Place member(Object name) {
        return child(name, ((Map<?, ?>) Objects.requireNonNull(value)).get(name));
    }

    /** Returns the place of the tree that this string was parsed to, or this one if there is none. */
    public Place parsed(@Nullable Object tree) {
        return tree == null ? this : child(PARSED, tree);
    }

    public @Nullable Object get() {
        return value;
    }

    public boolean isRoot() {
        return parent == null;
    }

    public boolean isElement() {
        return parent != null && parent.value instanceof List;
    }

    /** Returns the key that it stands under, which an array's elements and a string's tree share with their holder. */
    public Name name() {
        return parent == null || parent.value instanceof Map ? Name.of(key) : parent.name();
    }

    /** Returns whether it is a member of the document itself, under this key in any case. */
    public boolean isColumn(String name) {
        return parent != null && parent.isRoot() && name.equalsIgnoreCase(key.toString());
    }

    /** Returns whether a key for a call is on its way, and further down one for arguments. */
    boolean isInArguments() {
        return zone() == Zone.ARGUMENTS;
    }

    private Zone zone() {
        if (zone == null) {
            Zone outer = parent == null ? Zone.OUTSIDE : parent.zone();
            if (outer == Zone.OUTSIDE) {
                zone = Name.of(key).part() == Chat.Part.TOOL_CALLS ? Zone.CALL : outer;
            } else {
                zone = Name.of(key).is(TurnWords.ARGUMENTS) ? Zone.ARGUMENTS : outer;
            }
        }
        return zone;
    }

    /** Returns the string whose JSON it is in, or null. */
    public @Nullable Place host() {
        return key == PARSED || parent == null ? parent : parent.host();
    }

    /** Changes the document, and not what {@link #get} returns. */
    @SuppressWarnings("unchecked") // a document's maps and lists hold any value
    void set(Object newValue) {
        Object container = Objects.requireNonNull(parent).value;
        if (container instanceof Map) {
            ((Map<Object, Object>) container).put(key, newValue);
        } else {
            ((List<Object>) container).set((Integer) key, newValue);
        }
    }

    /** Charges for keeping it, and with it the places on its way, each once. */
    Place keep(MemoryAccount account) {
        for (Place step = this; step != null && !step.charged; step = step.parent) {
            account.adjust(BYTES);
            step.charged = true;
        }
        return this;
    }

    /** @param indexed whether it has the numbers of arrays' elements */
    public String path(boolean indexed) {
        Deque<String> steps = new ArrayDeque<>();
        for (Place step = this; step.parent != null; step = step.parent) {
            if (step.parent.value instanceof Map || indexed && step.key != PARSED) {
                steps.addFirst(shortened(String.valueOf(step.key)));
            }
        }
        return String.join(".", steps);
    }

    /** Returns a key as a message shows it. */
    public static String shortened(String key) {
        return key.length() > 2 * LONGEST_KEY_SHOWN ? key.substring(0, LONGEST_KEY_SHOWN) + "…" : key;
    }

    private @Nullable Object container() {
        return parent == null ? null : parent.value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Place that
                && hash == that.hash
                && container() == that.container()
                && key.equals(that.key);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
