package org.substringcomplexity.reader;

import static org.substringcomplexity.reader.Chat.Part.CONTENT;
import static org.substringcomplexity.reader.Chat.Part.REASONING;
import static org.substringcomplexity.reader.Chat.Part.TOOL_CALLS;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the texts of turns by their structure, as docs/reference/texts.md has it. Stored values depend on which texts
 * these are, and on their order. A server's documents do not keep the order of an object's keys, so nothing here does.
 */
public final class ChatTurns {
    /** As a model writes them. A part's name stands for its other keys, which come in order of name. */
    private static final List<Object> ORDER = List.of(
            "reasoning_content",
            "reasoning",
            "thinking",
            REASONING,
            "content",
            "value",
            "parts",
            CONTENT,
            "tool_calls",
            "function_call",
            TOOL_CALLS);

    /** The bytes of an entry in a hash table, and of its slot in a list. */
    private static final int ENTRY = 96;

    /** The keys of an object with no more than these are not charged: they are soon dropped, and depth is limited. */
    private static final int FEW_KEYS = 16;

    private static final Comparator<Object> BY_NAME =
            (a, b) -> String.valueOf(a).compareTo(String.valueOf(b));

    private final Chat chat;
    private final FieldPath path;
    private final EmbeddedJson json;
    private final Consumer<Span> others;
    private final List<Span> texts = new ArrayList<>();

    /** The first so many of the texts, once a further key has needed them. */
    private Set<@Nullable Object> given = Set.of();

    private int hashed;

    /** @param others hears of the turns' other strings that may be the model's, such as ids and copies of texts */
    public ChatTurns(Chat chat, FieldPath path, EmbeddedJson json, Consumer<Span> others) {
        this.chat = chat;
        this.path = path;
        this.json = json;
        this.others = others;
    }

    /** Returns a turn's texts, in order, or none if it is of another role. The list is good until the next call. */
    public List<Span> spansOf(Place place, int depth) {
        Map<?, ?> item = (Map<?, ?>) Objects.requireNonNull(place.get());
        texts.clear();
        hashed = 0;
        Object innerKey = Speaker.keyOfInner(item);
        Map<?, ?> inner = innerKey == null ? item : (Map<?, ?>) item.get(innerKey);
        Map<?, ?> turn = bodyKey(item) == null && bodyKey(inner) != null ? inner : item;
        Object role = Speaker.named(turn);
        boolean named = chat.role().equals("any")
                || role instanceof String name && (answers(name) || answers(Speaker.usual(name)));
        if (named || answers(Speaker.of(inner))) {
            Chat.Part part = Objects.requireNonNullElse(
                    Speaker.partOf(turn),
                    Objects.requireNonNullElse(Name.of(turn.get("type")).part(), CONTENT));
            boolean call = takes(TOOL_CALLS) && "function_call".equals(role == null ? turn.get("type") : role);
            addTurn(turn == item ? place : place.member(innerKey), turn, part, named && !call && takes(CONTENT), depth);
        }
        return texts;
    }

    private boolean answers(@Nullable String speaker) {
        return chat.role().equalsIgnoreCase(speaker);
    }

    private boolean takes(Chat.Part part) {
        return chat.parts().contains(part);
    }

    private static @Nullable String bodyKey(Map<?, ?> turn) {
        for (String key : TurnWords.BODY.entries()) {
            if (turn.get(key) != null) {
                return key;
            }
        }
        return null;
    }

    /** Servers often send a text again under a further key, which then gives nothing. */
    private void addTurn(Place place, Map<?, ?> turn, Chat.Part part, boolean plain, int depth) {
        String body = bodyKey(turn);
        for (Object key : asWritten(turn)) {
            int before = texts.size();
            if (plain && key.equals(body)) {
                addBody(place.member(key), part, key.equals("parts"), depth);
            } else {
                addMember(place, turn, key, part, true, depth);
            }
            if (before > 0
                    && texts.size() > before
                    && !key.equals(body)
                    && !Name.of(key).is(TurnWords.WHOLE_CALL)) {
                dropIfCopies(before);
            }
        }
    }

    private void dropIfCopies(int from) {
        given = hashed == 0 ? new HashSet<>() : given;
        json.account.adjust((long) ENTRY * (from - hashed));
        texts.subList(hashed, from).forEach(text -> given.add(text.place().get()));
        hashed = from;
        List<Span> added = texts.subList(from, texts.size());
        if (added.stream().allMatch(text -> given.contains(text.place().get()))) {
            added.forEach(others);
            added.clear();
        }
    }

    /** In a role's own body, a bare value and a part's {@code text} are content, whatever else they are. */
    private void addBody(Place place, Chat.Part part, boolean ofGemini, int depth) {
        path.checkDepth(depth);
        if (place.get() instanceof List<?> array) {
            for (int i = 0; i < array.size(); i++) {
                addBody(place.child(i, array.get(i)), part, ofGemini, depth + 1);
            }
        } else if (place.get() instanceof Map<?, ?> object) {
            String key = object.get("text") == null && "text".equals(object.get("type")) ? "value" : "text";
            boolean plain = object.get(key) != null
                    && !(object.get(key) instanceof Map)
                    && !(ofGemini && partOf(object, CONTENT) == REASONING);
            if (plain) {
                addBody(place.member(key), part, ofGemini, depth + 1);
            }
            addObject(place, object, part, plain ? key : null, depth + 1);
        } else if (place.get() != null) {
            Span.read(place, part).addTo(texts, json.account);
        }
    }

    private static Chat.@Nullable Part partOf(Map<?, ?> object, Chat.Part outer) {
        return Boolean.TRUE.equals(object.get("thought"))
                ? REASONING
                : Name.of(object.get("type")).within(outer);
    }

    private void addObject(Place place, Map<?, ?> object, Chat.Part outer, @Nullable String done, int depth) {
        Chat.Part part = partOf(object, outer);
        for (Object key : part == null ? List.of() : asWritten(object)) {
            if (!key.equals(done)) {
                addMember(place, object, key, part, outer != TOOL_CALLS, depth);
            }
        }
    }

    /** @param outermost whether no call is around the object, so that its value may be a whole call */
    private void addMember(Place holder, Map<?, ?> object, Object key, Chat.Part outer, boolean outermost, int depth) {
        Place place = holder.member(key);
        Name name = Name.of(key);
        Chat.Part part = name.within(outer);
        boolean isValue = key.equals("content") || key.equals("value");
        boolean arguments = outer == TOOL_CALLS && name.is(TurnWords.ARGUMENTS);
        if (part == TOOL_CALLS && takes(part) && (arguments || name.is(TurnWords.WHOLE_CALL) || isValue && outermost)) {
            addCall(place, arguments, depth + 1);
        } else if (part != null) {
            boolean isData = isValue && Name.of(object.get("type")).is(TurnWords.MEDIA);
            add(place, part, part != TOOL_CALLS && name.is(TurnWords.TEXT) && !isData, depth + 1);
        }
    }

    /** Takes a call or its arguments, which may be JSON in a string. A string that is not JSON is a text. */
    private void addCall(Place place, boolean arguments, int depth) {
        Place value = place.parsed(place.get() instanceof String text ? json.parse(text) : null);
        add(value, TOOL_CALLS, arguments || value.get() instanceof String, depth);
    }

    private void add(Place place, Chat.Part part, boolean isText, int depth) {
        path.checkDepth(depth);
        if (place.get() instanceof List<?> array) {
            for (int i = 0; i < array.size(); i++) {
                add(place.child(i, array.get(i)), part, isText, depth + 1);
            }
        } else if (place.get() instanceof Map<?, ?> arguments && isText && part == TOOL_CALLS) {
            List<Object> keys = keysFor(arguments);
            keys.addAll(arguments.keySet());
            keys.sort(BY_NAME);
            for (Object key : keys) {
                add(place.member(key), part, true, depth + 1);
            }
        } else if (place.get() instanceof Map<?, ?> object) {
            addObject(place, object, part, null, depth);
        } else if (place.get() instanceof String && takes(part)) {
            if (isText) {
                Span.read(place, part).addTo(texts, json.account);
            } else {
                others.accept(Span.read(place, part));
            }
        }
    }

    /** Returns an empty list with room for an object's keys, having charged for sorting them. */
    private List<Object> keysFor(Map<?, ?> object) {
        json.account.adjust(object.size() > FEW_KEYS ? (long) ENTRY * object.size() : 0);
        return new ArrayList<>(object.size());
    }

    private List<Object> asWritten(Map<?, ?> object) {
        List<Object> keys = keysFor(object);
        for (Map.Entry<?, ?> member : object.entrySet()) {
            // Most objects then need no sorting. A label under [role], [type] or [id] is never a text.
            if (member.getValue() != null && !isTag(member.getKey(), member.getValue())) {
                keys.add(member.getKey());
            }
        }
        if (keys.size() > 1) {
            Map<Object, Integer> ranks = new HashMap<>();
            keys.forEach(key -> ranks.put(key, rank(key)));
            keys.sort(
                    (a, b) -> ranks.get(a).equals(ranks.get(b)) ? BY_NAME.compare(a, b) : ranks.get(a) - ranks.get(b));
        }
        return keys;
    }

    private static boolean isTag(Object key, Object value) {
        return (key.equals("role") || key.equals("type") || key.equals("id"))
                && value instanceof String text
                && text.indexOf(' ') < 0;
    }

    private static int rank(Object key) {
        int rank = ORDER.indexOf(key);
        return rank >= 0
                ? rank
                : ORDER.indexOf(Objects.requireNonNullElse(Name.of(key).part(), CONTENT));
    }
}
